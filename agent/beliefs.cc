#include "agent/beliefs.h"

#include "agent/planning/shared_information.h"

namespace pacswarm {

PACSWARM_FLATTEN Packed6 Beliefs::SharedInformation(int target) const {
  Packed6 sum;
  pacswarm::SumSharedInformation<Double2>(*this, target, sum);
  return sum;
}

}  // namespace pacswarm

// A way to turn measurements into a track. Prediction is common to all.
#ifndef PACSWARM_AGENT_FILTER_H_
#define PACSWARM_AGENT_FILTER_H_

#include <memory>

#include "common/model/gaussian.h"
#include "common/model/kinds.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

// Measurements are those of the scenario's sensor, taken from `position`: for a
// radar, range, azimuth and polar angle. Neither call may allocate, and both
// must give finite results at any geometry.
class Filter {
 public:
  virtual ~Filter() = default;

  virtual Gaussian Start(const Vector3& position,
                         const Vector3& measurement) const = 0;
  // `track` has been predicted to the measurement's tick.
  virtual void Update(const Vector3& position, const Vector3& measurement,
                      Gaussian& track) const = 0;
  // A filter is used with the radar alone, unless it goes through the Sensor
  // interface and says so here.
  virtual bool TakesAnySensor() const { return false; }

  // Whether a Schmidt-Kalman filter takes its place under navigation errors. If
  // not, it gets the same calls as ever, and must allow for those errors
  // itself.
  virtual bool YieldsToSchmidt() const { return false; }
};

// The filter that `filter.kind` names, or null. For the kind NAME, the file
// agent/filters/NAME.cc defines filters::NAME::Make with this signature,
// and may declare FilterTraits. `scenario` lasts only for the call.
std::unique_ptr<Filter> MakeFilter(const proto::Scenario& scenario);

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_FILTER_H_

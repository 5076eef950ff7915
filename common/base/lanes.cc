#include "common/base/lanes.h"

#if defined(PACSWARM_FOUR_LANES) && __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#endif

namespace pacswarm {

#ifdef CPU_FEATURE_ACTIVE
const bool kHasAvx2 = CPU_FEATURE_ACTIVE(AVX2);
#else
const bool kHasAvx2 = false;
#endif

}  // namespace pacswarm

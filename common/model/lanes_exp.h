// exp(x) in SIMD lanes, for x from -700 to 0, to 4e-13 relative. Every peer's
// term in the loss needs it, and a call of SLEEF's would cost more than the
// rest of that term. It only adds and multiplies, so it too gives the same bits
// everywhere.
#ifndef PACSWARM_COMMON_MODEL_LANES_EXP_H_
#define PACSWARM_COMMON_MODEL_LANES_EXP_H_

#include <cstdint>
#include <numbers>

#include "common/base/lanes.h"

namespace pacswarm {

template <typename T>
T LowBitsAsExponent(const T& x) {
  if constexpr (kIsTwin<T>) {
    return {LowBitsAsExponent(x.low), LowBitsAsExponent(x.high)};
  } else {
    using Bits [[gnu::vector_size(sizeof(T))]] = uint64_t;
    return reinterpret_cast<T>(reinterpret_cast<Bits>(x) << 52);
  }
}

template <typename T>
T LanesExp(const T& x) {
  // Adding this rounds to a whole number k, and leaves k + 1023 in the low
  // bits.
  constexpr double kShift = 0x1.8p52 + 1023;
  const T shifted = x * std::numbers::log2e + kShift;
  const T r = x - (shifted - kShift) * std::numbers::ln2;
  // exp(r) by its series, in Estrin's order.
  const T r2 = r * r;
  const T r4 = r2 * r2;
  const T low = (1.0 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
  const T middle =
      (1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040));
  const T high = (1.0 / 40320 + r * (1.0 / 362880)) + r2 * (1.0 / 3628800);
  return (low + r4 * (middle + r4 * high)) * LowBitsAsExponent(shifted);
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_LANES_EXP_H_

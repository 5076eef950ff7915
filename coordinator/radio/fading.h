// Fast fading multiplies each packet's power by a gain with Nakagami's
// distribution and a mean of 1. The packet is heard if that gain exceeds the
// mean loss of propagation.h.
#ifndef PACSWARM_COORDINATOR_RADIO_FADING_H_
#define PACSWARM_COORDINATOR_RADIO_FADING_H_

#include "common/base/maths.h"
#include "common/base/random.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

class Fading {
 public:
  explicit Fading(const proto::Link& link) : m_(link.fading()) {}

  double DrawGain(RandomStream& random) const {
    if (m_ == 0) return 1;
    return has_small_m_ ? -Log(DrawProduct(random)) / m_
                        : random.Gamma(m_) / m_;
  }
  // Whether a gain that is drawn here exceeds `loss`. False for NaN.
  bool DrawAudible(double loss, RandomStream& random) const {
    if (!has_small_m_) return DrawGain(random) > loss;
    return IsBelowDecay(m_ == 1 ? random.Uniform() : DrawProduct(random),
                        m_ * loss);
  }

 private:
  // Minus its logarithm is a sum of m exponential draws, each from 21 bits of
  // one number.
  double DrawProduct(RandomStream& random) const {
    uint64_t bits = random.Bits();
    double product = 1;
    for (int i = 0; i < m_; ++i, bits >>= 21)
      product *= (static_cast<int>(bits & 0x1fffff) + 0.5) * 0x1p-21;
    return product;
  }

  double m_;  // 0 for no fading.
  bool has_small_m_ = m_ == 1 || m_ == 2 || m_ == 3;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RADIO_FADING_H_

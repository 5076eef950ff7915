// How a signal weakens and how long it travels between the radios of a medium.
//
// Radios are numbered from 0 within the medium, and the station comes last.
// With y = (distance / range_scale)^n, the mean power is 1 / y times the
// sensitivity. Fading multiplies it by a gain with Nakagami's distribution and
// a mean of 1.
#ifndef PACSWARM_COORDINATOR_RADIO_PROPAGATION_H_
#define PACSWARM_COORDINATOR_RADIO_PROPAGATION_H_

#include <cmath>
#include <span>

#include "common/base/maths.h"
#include "common/base/random.h"
#include "coordinator/radio/medium.h"

namespace pacswarm {

class Propagation {
 public:
  explicit Propagation(const Medium::Options& options)
      : first_agent_(options.first_agent),
        radios_(options.agents),
        station_(options.station),
        scale_squared_(options.link.range_scale() * options.link.range_scale()),
        exponent_(options.link.path_loss_exponent()),
        fading_(options.link.fading()),
        speed_(options.link.propagation_speed()) {}

  // `positions` is of all the run's agents, and must last until the next call.
  void BeginTick(std::span<const double> positions) {
    positions_ = positions.data() + 3 * first_agent_;
  }

  // The radios, and the station if there is one.
  int receivers() const { return radios_ + (station_ ? 1 : 0); }
  int IdOf(int receiver) const {
    return receiver < radios_ ? first_agent_ + receiver : station_->id;
  }

  // NaN if either has left the run.
  double SquaredDistance(int sender, int receiver) const {
    const double* to = receiver < radios_ ? positions_ + 3 * receiver
                                          : station_->position.data();
    double squared = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const double apart = to[axis] - positions_[3 * sender + axis];
      squared += apart * apart;
    }
    return squared;
  }

  Duration TravelTime(double squared_distance) const {
    return speed_ > 0 && !std::isnan(squared_distance)
               ? FromSeconds(std::sqrt(squared_distance) / speed_)
               : Duration(0);
  }

  double DrawGain(RandomStream& random) const {
    if (fading_ == 0) return 1;
    return has_small_m_ ? -Log(DrawProduct(random)) / fading_
                        : random.Gamma(fading_) / fading_;
  }

  // Whether the power reaches the sensitivity. False for NaN, and for 0 / 0.
  bool IsAudible(double squared_distance, double gain) const {
    return gain > Raise(squared_distance / scale_squared_);
  }

  // The same for a gain that is drawn here.
  bool DrawAudible(double squared_distance, RandomStream& random) const {
    if (!has_small_m_) return IsAudible(squared_distance, DrawGain(random));
    return IsBelowDecay(fading_ == 1 ? random.Uniform() : DrawProduct(random),
                        fading_ * Raise(squared_distance / scale_squared_));
  }

  // In a unit that serves only to compare. Nearer than 1 counts as 1.
  double Power(double squared_distance, double gain) const {
    return gain / Raise(std::max(squared_distance, 1.0));
  }

 private:
  // Minus its logarithm is a sum of m exponential draws, each from 21 bits of
  // one number.
  double DrawProduct(RandomStream& random) const {
    uint64_t bits = random.Bits();
    double product = 1;
    for (int i = 0; i < fading_; ++i, bits >>= 21)
      product *= (static_cast<int>(bits & 0x1fffff) + 0.5) * 0x1p-21;
    return product;
  }
  double Raise(double square) const {
    return exponent_ == 2 ? square : Pow(square, exponent_ / 2);
  }

  int first_agent_;
  int radios_;
  std::optional<Station> station_;
  double scale_squared_;
  double exponent_;
  double fading_;
  bool has_small_m_ = fading_ == 1 || fading_ == 2 || fading_ == 3;
  double speed_;  // 0 if travel takes no time.
  const double* positions_ = nullptr;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RADIO_PROPAGATION_H_

// Where the radios of a medium are, and how long a signal takes between them.
#ifndef PACSWARM_COORDINATOR_RADIO_RADIO_PATHS_H_
#define PACSWARM_COORDINATOR_RADIO_RADIO_PATHS_H_

#include <cmath>
#include <span>

#include "coordinator/radio/medium.h"

namespace pacswarm {

class RadioPaths {
 public:
  // `options` must outlive it.
  explicit RadioPaths(const Medium::Options& options)
      : options_(options), speed_(options.link.propagation_speed()) {}

  // `positions` is of all the run's agents, and must last until the next call.
  void BeginTick(std::span<const double> positions) {
    positions_ = positions.data();
  }

  // Between two radios, by their indices in the medium.
  RadioPath Between(int sender, int receiver, Duration time) const {
    const int from_id = options_.first_agent + sender;
    const int to_id = options_.IdOf(receiver);
    const Vector3 from = Vector3::Map(positions_ + 3 * from_id);
    const Vector3 to = Vector3::Map(receiver < options_.agents
                                        ? positions_ + 3 * to_id
                                        : options_.station->position.data());
    const Vector3 squares = (to - from).cwiseAbs2();
    return {from_id, to_id, from, to, squares.x() + squares.y() + squares.z(),
            time};
  }

  Duration TravelTime(const RadioPath& path) const {
    return speed_ > 0 && !std::isnan(path.squared_distance)
               ? FromSeconds(std::sqrt(path.squared_distance) / speed_)
               : Duration(0);
  }

 private:
  const Medium::Options& options_;
  double speed_;  // 0 if travel takes no time.
  const double* positions_ = nullptr;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_RADIO_RADIO_PATHS_H_

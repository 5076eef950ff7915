// Fixes as a track file has them, before they are cleaned and moved to the
// origin.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_TRAJECTORY_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_TRAJECTORY_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace pacswarm {

struct Fix {
  int64_t time_ns = 0;  // On the file's own clock.
  // East, north and up, or latitude, longitude and altitude; in metres and
  // degrees.
  std::array<double, 3> position{};
  uint32_t line = 0;   // A file of 2 GiB cannot have more.
  bool locked = true;  // False if the file says that the receiver had no fix.
};

struct Trajectory {
  std::string name;
  std::vector<Fix> fixes;
};

// Measures between fixes. For degrees it is good to about 1%, which is enough
// to weigh evidence.
class FixGeometry {
 public:
  explicit FixGeometry(bool global) : global_(global) {}

  bool global() const { return global_; }

  // East, north and up from `a` to `b`, in metres.
  std::array<double, 3> Step(const Fix& a, const Fix& b) const;
  double Metres(const Fix& a, const Fix& b) const;

  // In metres a second. Fixes at one time count as a nanosecond apart.
  double Speed(const Fix& a, const Fix& b) const;

  // The speed of the first step from `start` in `direction` that goes anywhere,
  // or 0 if that is to the zeros of a dropout. A log may hold each position for
  // many rows.
  double NextSpeed(const std::vector<Fix>& fixes, ptrdiff_t start,
                   int direction) const;

 private:
  bool global_;
};

// How far apart they are in time, and at least a nanosecond.
double SecondsBetween(const Fix& a, const Fix& b);

inline bool IsEarlier(const Fix& a, const Fix& b) {
  return a.time_ns < b.time_ns;
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_TRAJECTORY_H_

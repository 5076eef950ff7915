#include "common/input/trajectories/trajectory.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace pacswarm {

std::array<double, 3> FixGeometry::Step(const Fix& a, const Fix& b) const {
  constexpr double kMetresInDegree = 111'195;
  std::array<double, 3> step{};
  for (int i = 0; i < 3; ++i) step[i] = b.position[i] - a.position[i];
  if (!global_) return step;
  const double latitude =
      (a.position[0] + b.position[0]) * (std::numbers::pi / 360);
  const double east =
      std::abs(step[1]) < 180 ? step[1] : std::remainder(step[1], 360);
  // A series in place of the cosine, which maths libraries round differently.
  const double square = latitude * latitude;
  const double cosine =
      1 - square / 2 * (1 - square / 12 * (1 - square / 31.3));
  return {east * cosine * kMetresInDegree, step[0] * kMetresInDegree, step[2]};
}

double FixGeometry::Metres(const Fix& a, const Fix& b) const {
  const auto [east, north, up] = Step(a, b);
  return std::sqrt(east * east + north * north + up * up);
}

double FixGeometry::Speed(const Fix& a, const Fix& b) const {
  return Metres(a, b) / SecondsBetween(a, b);
}

double FixGeometry::NextSpeed(const std::vector<Fix>& fixes, ptrdiff_t start,
                              int direction) const {
  constexpr int kMostHeld = 1000;
  for (ptrdiff_t i = start + direction;
       i >= 0 && i < std::ssize(fixes) && std::abs(i - start) <= kMostHeld;
       i += direction) {
    if (fixes[i].position != fixes[start].position) {
      return fixes[i].position == std::array<double, 3>{}
                 ? 0
                 : Speed(fixes[i - direction], fixes[i]);
    }
  }
  return 0;
}

double SecondsBetween(const Fix& a, const Fix& b) {
  const uint64_t later = std::max(a.time_ns, b.time_ns);
  const uint64_t earlier = std::min(a.time_ns, b.time_ns);
  return std::max<uint64_t>(later - earlier, 1) * 1e-9;
}

}  // namespace pacswarm

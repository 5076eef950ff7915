// What the parts of the tracker without labels work on.
#ifndef PACSWARM_AGENT_TRACKING_UNLABELLED_HYPOTHESIS_H_
#define PACSWARM_AGENT_TRACKING_UNLABELLED_HYPOTHESIS_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "agent/beliefs.h"
#include "agent/tracking/schmidt.h"

namespace pacswarm {

// When something was detected, and when the agent came to know of it. What is
// late on the radio has not gone missing, so both must be long ago for a
// track to have timed out.
struct Stamp {
  bool IsOlderThan(int ticks, const Stamp& now) const {
    return now.taken - taken > ticks && now.arrived - arrived > ticks;
  }
  void Renew(const Stamp& other) {
    *this = {std::max(taken, other.taken), std::max(arrived, other.arrived)};
  }

  int taken = kNever;
  int arrived = kNever;
};

// A detection, with its geometry worked out once.
struct Plot {
  Stamp stamp() const { return {source.tick, arrived}; }

  int64_t id;  // It rises with the tick, and then with the agent.
  Source source;
  int arrived;
  Vector3 from;
  Vector3 measurement;
  std::optional<Bearing> bearing;
  PositionFix fix;  // Unless it is a bearing.
  // Of one false alarm here: in each unit of volume, or for a bearing in each
  // square sigma.
  double density = 0;
  // Of a bearing, navigation errors included: the most in any direction, and
  // that of the point from which it starts.
  double angle_variance = 0;
  double shift_variance = 0;
};

// The plots of one picture. There is at least one.
using Picture = std::span<const Plot>;

// That some plots are all of one target: a track, tentative or confirmed.
struct Hypothesis {
  struct Viewer {
    int agent = -1;
    int tick = kNever;
    Vector3 point = Vector3::Zero();  // Where it saw the track then.
  };

  // Puts off its timeouts.
  void Renew(const Plot& plot) {
    if (!plot.bearing) {
      fixed.Renew(plot.stamp());
    } else if (plot.source.agent != last_agent) {
      fixed.Renew(seen);
    }
    seen.Renew(plot.stamp());
    last_agent = plot.source.agent;
  }

  // Notes that it was given `plot`.
  void SeenIn(const Plot& plot) {
    const Source& source = plot.source;
    pictures |= 1;
    auto viewer = std::ranges::find(viewers, source.agent, &Viewer::agent);
    if (viewer == viewers.end())
      viewer = std::ranges::min_element(viewers, {}, &Viewer::tick);
    *viewer = {source.agent, source.tick,
               plot.bearing
                   ? plot.from + (state.position() - plot.from).norm() *
                                     plot.bearing->along
                   : plot.fix.position};
  }

  int64_t key = 0;  // The id of its first plot.
  Gaussian state;
  Considered considered;
  Stamp seen;
  // The last time that a range, or a second camera, told its distance.
  Stamp fixed;
  int last_agent = -1;
  // A bit for each of the last pictures, the newest lowest: whether it had a
  // plot there.
  uint64_t pictures = 0;
  std::array<Viewer, 4> viewers = {};  // The sensors that saw it last.
  // The logarithm of the odds that it is a target.
  double score = 0;
};

// A tentative track. Several may share a plot, and at most one of those is
// real.
struct Candidate : Hypothesis {
  // One of the first sensors that saw it.
  struct Witness {
    int agent = -1;
    // What a camera's plots after its first have added to `score`.
    double repeats = 0;
  };

  bool Holds(int64_t plot) const { return std::ranges::count(plots, plot) > 0; }

  double peak = 0;  // The most that its score was.
  int start_tick = 0;
  int hits = 0;
  bool has_range = false;
  std::array<Witness, 4> witnesses = {};
  std::array<int64_t, 8> plots = {-1, -1, -1, -1,
                                  -1, -1, -1, -1};  // The ids of its latest.
};

// All that the tracker knows after a tick.
struct TrackerState {
  Stamp time;
  std::vector<Hypothesis> tracks;  // The confirmed ones, oldest first.
  std::vector<Candidate> candidates;
  // Of each sensor's latest picture, the plots that no confirmed track took.
  std::vector<Plot> loose;
  int64_t dropped = 0;  // Tracks for which there was no room, so far.
};

// The squared Mahalanobis distance between the positions of two tracks.
inline double Separation(const Gaussian& a, const Gaussian& b) {
  const Vector3 apart = a.position() - b.position();
  const Matrix3 spread =
      a.covariance.topLeftCorner<3, 3>() + b.covariance.topLeftCorner<3, 3>();
  return apart.dot(Inverse3(spread) * apart);
}

// Whether that is below `gate`. It is quick for tracks that are far apart.
inline bool AreWithin(double gate, const Gaussian& a, const Gaussian& b) {
  return (a.position() - b.position()).squaredNorm() <
             gate * (a.spread_squared() + b.spread_squared()) &&
         Separation(a, b) < gate;
}

// Two tracks within this may well be of one target.
inline constexpr double kSameTargetGate = 16;

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_UNLABELLED_HYPOTHESIS_H_

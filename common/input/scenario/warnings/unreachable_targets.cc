#include "common/input/scenario/warnings/unreachable_targets.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/base/figures.h"
#include "common/base/maths.h"
#include "common/base/words.h"
#include "common/input/scenario/warnings/extent.h"
#include "common/model/proto_arrays.h"
#include "common/model/vehicle.h"

namespace pacswarm {

namespace {

// In sensor range scales. At that distance, 2% of the ticks bring a detection.
constexpr double kSightDistance = 2;
// Points in a cube lie two thirds of its side apart on average, so this side
// puts most of them out of sight of each other.
constexpr double kLargestCube = 4;
// A recorded target outruns a vehicle once it is this far ahead of it.
constexpr double kMostLeadSeconds = 5;

// Chases each track at `speed`, along the axes in which `axes` is 1. Returns
// the top speed of those that get away, or 0. Unlike the speed between two
// fixes, the lead of a target does not grow with the noise in its file.
double EscapeSpeed(const Scenario& scenario, const Vector3& axes,
                   double speed) {
  const double range_scale = scenario.options.sensor().range_scale();
  const double most_lead =
      std::clamp(kMostLeadSeconds * speed, range_scale / 20, range_scale / 2);
  double fastest = 0;
  for (const proto::Tracks::Track& trajectory :
       scenario.trajectories->tracks()) {
    Vector3 lead = Vector3::Zero();
    for (int i = 1, end = FixesInRun(trajectory, scenario.options); i < end;
         ++i) {
      const double seconds = ToSeconds(
          Duration(trajectory.time_ns(i) - trajectory.time_ns(i - 1)));
      const Vector3 move =
          axes.cwiseProduct(VectorAt(trajectory.position(), i) -
                            VectorAt(trajectory.position(), i - 1));
      lead += move;
      const double left = std::max(0.0, lead.norm() - speed * seconds);
      lead = left * lead.normalized();
      if (left > most_lead) fastest = std::max(fastest, move.norm() / seconds);
    }
  }
  return fastest;
}

std::optional<std::string> RecordedOutrunWarning(const Scenario& scenario) {
  const proto::Agents& agents = scenario.options.agents();
  if (const double top = EscapeSpeed(scenario, {1, 1, 0}, agents.speed());
      top > 0) {
    return absl::StrCat(
        "the targets outrun the agents: targets.file moves at "
        "up to ",
        Figure(top), " m/s, and agents.speed is ", Figure(agents.speed()));
  }
  if (!agents.has_max_climb_rate()) return std::nullopt;
  const double top = EscapeSpeed(scenario, {0, 0, 1}, agents.max_climb_rate());
  if (top == 0) return std::nullopt;
  return absl::StrCat(
      "the targets outclimb the agents: targets.file climbs or "
      "sinks at up to ",
      Figure(top), " m/s, and agents.max_climb_rate is ",
      Figure(agents.max_climb_rate()));
}

// Agents see what passes near their start, or near a target that they follow.
// Each track stands here as the box around it, so no warning is a false one.
std::optional<std::string> RecordedOutOfSightWarning(const Scenario& scenario) {
  const proto::Scenario& options = scenario.options;
  std::vector<std::pair<const proto::Tracks::Track*, Box>> unseen;
  for (const proto::Tracks::Track& trajectory :
       scenario.trajectories->tracks()) {
    const Box box = TrajectoryBox(trajectory, FixesInRun(trajectory, options));
    if (box.bounded()) unseen.emplace_back(&trajectory, box);
  }

  const Box start = StartBox(options);
  const double sight = kSightDistance * options.sensor().range_scale();
  for (std::vector<Box> seen = {start}; !seen.empty();) {
    const Box from = seen.back();
    seen.pop_back();
    std::erase_if(unseen, [&](const auto& entry) {
      if (from.DistanceTo(entry.second) > sight) return false;
      seen.push_back(entry.second);
      return true;
    });
  }
  if (unseen.empty()) return std::nullopt;
  const proto::Tracks::Track& first = *unseen.front().first;
  return absl::StrCat(
      unseen.size(), " of ", Counted(options.targets().count(), "target"),
      " may never come within sight: ", Quoted(first.name()), " appears ",
      MetresText(
          (VectorAt(first.position(), 0) - (start.min + start.max) / 2).norm()),
      " from where the agents start, and sensor.range_scale is ",
      Figure(options.sensor().range_scale()));
}

}  // namespace

std::optional<std::string> OutrunWarning(const Scenario& scenario) {
  if (!FollowsTargets(scenario.options)) return std::nullopt;
  if (scenario.trajectories) return RecordedOutrunWarning(scenario);
  const proto::Scenario& options = scenario.options;
  const proto::Targets& targets = options.targets();
  const proto::Agents& agents = options.agents();
  if (targets.motion() == proto::Targets::CONSTANT_VELOCITY) {
    const double seconds =
        ToSeconds(options.steps() * Duration(options.period()));
    const double typical =
        std::sqrt(2 * (Square(options.filter().initial_speed_sigma()) +
                       options.filter().velocity_noise() * seconds));
    if (typical <= agents.speed()) return std::nullopt;
    return absl::StrCat(
        "the targets outrun the agents: filter.velocity_noise and "
        "filter.initial_speed_sigma take them to a speed of about ",
        Figure(typical), ", and agents.speed is ", Figure(agents.speed()));
  }
  if (targets.speed() > agents.speed()) {
    return absl::StrCat("the targets outrun the agents: targets.speed is ",
                        Figure(targets.speed()), ", and agents.speed is ",
                        Figure(agents.speed()));
  }
  // On average, a random walk climbs or sinks at half its limit.
  const Box bounds = Box::Of(targets.bounds());
  if (bounds.max.z() - bounds.min.z() > options.sensor().range_scale() &&
      agents.has_max_climb_rate() &&
      targets.max_climb_rate() / 2 > agents.max_climb_rate()) {
    return absl::StrCat(
        "the targets outclimb the agents: targets.max_climb_rate is ",
        Figure(targets.max_climb_rate()), ", and agents.max_climb_rate is ",
        Figure(agents.max_climb_rate()));
  }
  return std::nullopt;
}

std::optional<std::string> OutOfSightWarning(const Scenario& scenario) {
  const proto::Scenario& options = scenario.options;
  if (options.sensor().has_file()) return std::nullopt;
  const double range_scale = options.sensor().range_scale();
  const std::string scale_text =
      ", and sensor.range_scale is " + Figure(range_scale);
  const Box targets = TargetBox(scenario);
  const double beyond_fence = FenceOf(options.agents()).DistanceTo(targets);
  if (beyond_fence > kSightDistance * range_scale) {
    return absl::StrCat(
        "the targets are out of sight from anywhere in "
        "agents.bounds: they are ",
        Figure(beyond_fence), " beyond it", scale_text);
  }
  // A cue leads the agents to the targets.
  if (options.sensor().has_cue_sigma() && HasLabels(options))
    return std::nullopt;
  if (scenario.trajectories &&
      (!options.agents().start().empty() ||
       options.start_cube() <= kLargestCube * range_scale)) {
    return RecordedOutOfSightWarning(scenario);
  }
  const Box start = StartBox(options);
  const double apart =
      scenario.trajectories
          ? options.start_cube()
          : (targets.max.cwiseMax(start.max) - targets.min.cwiseMin(start.min))
                .maxCoeff();
  if (apart <= kLargestCube * range_scale &&
      start.DistanceTo(targets) <= kSightDistance * range_scale) {
    return std::nullopt;
  }
  return absl::StrCat(
      "most agents start out of sight of the targets: start_cube, agents.start "
      "and targets.bounds spread them over ",
      Figure(apart), scale_text);
}

}  // namespace pacswarm

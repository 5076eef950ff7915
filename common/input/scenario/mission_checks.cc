#include "common/input/scenario/mission_checks.h"

#include "common/base/figures.h"
#include "common/model/history_size.h"
#include "common/model/mission.h"
#include "common/model/swarm.h"
#include "common/model/vehicle.h"

namespace pacswarm {

namespace {

// Each agent keeps a state of each track at every tick of its history, and the
// detections of those ticks that have reached it.
constexpr double kMaxStoredStates = 4e6;
constexpr double kMaxStoredDetections = 200e6;

std::string PointText(const Vector3& point) {
  return absl::StrCat("[", Figure(point.x()), ", ", Figure(point.y()), ", ",
                      Figure(point.z()), "]");
}

absl::Status CheckBounds(const proto::Bounds& bounds, const std::string& key,
                         const Origins& origins) {
  if (bounds.has_min() != bounds.has_max()) {
    return origins.ErrorAt({key + (bounds.has_min() ? ".min" : ".max")},
                           absl::StrCat(key, " needs both min and max"));
  }
  const Box box = Box::Of(bounds);
  if ((box.min.array() <= box.max.array()).all()) return absl::OkStatus();
  return origins.ErrorAt({key + ".min", key + ".max"},
                         absl::StrCat("min ", PointText(box.min),
                                      " lies beyond max ", PointText(box.max)));
}

absl::Status CheckRoomToTurn(const Vehicle& vehicle, const Box& fence,
                             const Origins& origins) {
  const double width = (fence.max - fence.min).head<2>().minCoeff();
  // A little more than one circle, or there would be no start from which to
  // find it.
  const double needed = 2.05 * vehicle.turn_radius();
  if (width >= needed) return absl::OkStatus();
  return origins.ErrorAt(
      {"agents.vehicle", "agents.turn_radius", "agents.bounds"},
      absl::StrCat("a fixed wing with this agents.turn_radius needs ",
                   Figure(needed), " to turn round, but agents.bounds is only ",
                   Figure(width), " wide"));
}

absl::Status CheckStarts(const proto::Scenario& scenario,
                         const Vehicle& vehicle, const Origins& origins) {
  const proto::Agents& agents = scenario.agents();
  if (agents.start().empty()) return absl::OkStatus();
  const Swarm swarm(scenario);
  if (agents.start_size() > 1 && agents.start_size() != swarm.vehicles()) {
    return origins.ErrorAt(
        {"agents.start", "agents.per_group", "agents.groups"},
        absl::StrCat("agents.start has ", agents.start_size(),
                     " positions for ", swarm.vehicles(),
                     " agents; give one for each, or a single one for a launch "
                     "pad that they share"));
  }
  const VehicleLimits limits(scenario);
  for (int agent = 0; agent < swarm.vehicles(); ++agent) {
    const Vector3 start = *swarm.StartOf(agent);
    const auto error = [&](const char* what) {
      return origins.ErrorAt(
          {"agents.start", "agents.bounds"},
          absl::StrCat("agents.start puts agent ", agent, " at ",
                       PointText(start), ", ", what));
    };
    if (!limits.FenceFrom(start).Contains(start)) {
      return error("beyond agents.bounds");
    }
    if (start.z() < limits.fence.min.z() &&
        (limits.climb == 0 || limits.step == 0)) {
      return error(
          "below agents.bounds, and its agents.max_climb_rate or "
          "agents.speed is 0");
    }
    if (!vehicle.Start(start, 0)) {
      return error(
          "too near a corner of agents.bounds for its agents.turn_radius");
    }
  }
  return absl::OkStatus();
}

absl::Status CheckHistory(const proto::Scenario& scenario,
                          const Origins& origins) {
  const int64_t ticks = HistoryTicks(scenario);
  if (ticks < DelayTicks(scenario)) {
    return origins.ErrorAt({"sensor.delay", "filter.history", "filter.fusion"},
                           "sensor.delay is longer than filter.history, so "
                           "every detection would be too old");
  }
  const HistorySize size = HistorySizeOf(Swarm(scenario));
  const auto limit = [&](const char* what, double count, double most) {
    if (count <= most) return absl::OkStatus();
    return origins.ErrorAt(
        {"filter.fusion", "filter.history", "sensor.delay", "period",
         "agents.per_group", "agents.groups", "targets.count"},
        absl::StrCat(
            "the agents would keep up to ", Figure(count), " ", what,
            ", and the limit is ", Figure(most), "; lower ",
            SharesMeasurements(scenario) ? "filter.history" : "sensor.delay",
            ", or the size of the swarm"));
  };
  RETURN_IF_ERROR(
      limit("past states of tracks", size.states, kMaxStoredStates));
  return limit("detections", size.detections, kMaxStoredDetections);
}

}  // namespace

absl::Status CheckOrigin(const proto::Targets& targets,
                         const Origins& origins) {
  const proto::Targets::Origin& origin = targets.origin();
  if (origin.has_latitude() == origin.has_longitude() &&
      (origin.has_latitude() || !origin.has_altitude())) {
    return absl::OkStatus();
  }
  return origins.ErrorAt(
      {"targets.origin", "targets.origin.latitude", "targets.origin.longitude",
       "targets.origin.altitude"},
      "an origin needs both latitude and longitude");
}

absl::Status CheckMission(const proto::Scenario& scenario,
                          const Origins& origins) {
  const proto::Agents& agents = scenario.agents();
  RETURN_IF_ERROR(CheckBounds(agents.bounds(), "agents.bounds", origins));
  RETURN_IF_ERROR(
      CheckBounds(scenario.targets().bounds(), "targets.bounds", origins));
  const auto vehicle = MakeVehicle(agents, Duration(scenario.period()));
  RETURN_IF_ERROR(CheckRoomToTurn(*vehicle, Box::Of(agents.bounds()), origins));
  RETURN_IF_ERROR(CheckStarts(scenario, *vehicle, origins));
  if (TraitsOf(scenario.filter()).needs_radar &&
      !TraitsOf(scenario.sensor()).from_paper) {
    return origins.ErrorAt(
        {"sensor.kind", "filter.kind"},
        absl::StrCat("filter.kind ", scenario.filter().kind(),
                     " needs the radar's range, which sensor.kind ",
                     scenario.sensor().kind(), " does not give; use ekf2"));
  }
  return HistoryTicks(scenario) > 0 || SharesMeasurements(scenario)
             ? CheckHistory(scenario, origins)
             : absl::OkStatus();
}

}  // namespace pacswarm

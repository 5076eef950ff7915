#include "agent/make_agent.h"

#include <utility>

#include "agent/ground_station.h"
#include "agent/pac.h"
#include "common/base/status.h"
#include "common/model/mission.h"
#include "common/net/features.h"

namespace pacswarm {
namespace {

constexpr const char* kUnknownMethod =
    "its build lacks that filter.kind or planner.kind";

// A peer's detection goes through the agent's own kind of filter, made for the
// peer's sensor and vehicle. There is none for a type that it gets none from.
absl::StatusOr<Filters> MakeFilters(const Swarm& swarm, const AgentSpec& agent,
                                    const Methods& methods) {
  Filters filters;
  proto::Scenario view = agent.keys;
  for (const Swarm::Type& type : swarm.types()) {
    const proto::Sensor& sensor = type.keys->sensor();
    const bool own = !agent.is_station() && agent.type == std::ssize(filters);
    const bool used =
        own || SharesMeasurements(agent.keys) || !swarm.is_fleet();
    if (!Senses(*type.keys) || !used) {
      filters.emplace_back();
      continue;
    }
    *view.mutable_sensor() = sensor;
    *view.mutable_agents() = type.keys->agents();
    std::unique_ptr<Filter> filter = methods.filter(view);
    if (!filter) return Failure(kUnknownMethod);
    if (!TraitsOf(sensor).from_paper && !filter->TakesAnySensor()) {
      return Failure("its filter knows only the radar, and not sensor.kind ",
                     sensor.kind());
    }
    filters.push_back(std::move(filter));
  }
  return filters;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Agent>> MakeAgent(const Swarm& swarm, int id,
                                                 Stopwatch& stopwatch,
                                                 const Methods& methods) {
  if (!swarm.Has(id)) return Failure("its scenario has no agent ", id);
  RETURN_IF_ERROR(CheckModelKinds(swarm));
  const AgentSpec agent = swarm[id];
  ASSIGN_OR_RETURN(Filters filters, MakeFilters(swarm, agent, methods));
  if (agent.is_station())
    return std::make_unique<GroundStation>(swarm, id, stopwatch,
                                           std::move(filters));
  if (!Flies(agent.keys))
    return std::make_unique<Pac>(swarm, id, stopwatch, nullptr,
                                 std::move(filters));
  std::unique_ptr<Planner> planner = methods.planner(agent.keys);
  if (!planner) return Failure(kUnknownMethod);
  if (const absl::Status status = planner->PlannerStatus(); !status.ok()) {
    return Failure("its planner could not start: ", status.message());
  }
  return std::make_unique<Pac>(swarm, id, stopwatch, std::move(planner),
                               std::move(filters));
}

}  // namespace pacswarm

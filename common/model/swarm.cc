#include "common/model/swarm.h"

#include <cmath>
#include <utility>

#include "common/base/check.h"
#include "common/model/box.h"
#include "common/model/mission.h"

namespace pacswarm {

Swarm::Swarm(const proto::Scenario& scenario)
    : Swarm(scenario, {{&scenario, scenario.agents().per_group()}}) {}

Swarm::Swarm(const proto::Scenario& scenario, Types types)
    : scenario_(&scenario),
      types_(std::move(types)),
      groups_(scenario.agents().groups()) {
  for (const Type& type : types_) group_size_ += type.count;
  if (HasStation(scenario)) station_ = vehicles();
}

int Swarm::FindType(int& place) const {
  int type = 0;
  while (place >= types_[type].count) place -= types_[type++].count;
  return type;
}

AgentSpec Swarm::operator[](int id) const {
  PACSWARM_CHECK(Has(id));
  if (IsStation(id)) {
    return {id, AgentSpec::Role::kStation, groups_,   0,
            -1, Groups(0, groups_),        *scenario_};
  }
  const int group = id / group_size_;
  const int place = id % group_size_;
  int within_type = place;
  const int type = FindType(within_type);
  return {id,
          AgentSpec::Role::kVehicle,
          group,
          place,
          type,
          Groups(group),
          *types_[type].keys};
}

std::optional<Vector3> Swarm::StartOf(int id) const {
  const AgentSpec agent = (*this)[id];
  const auto& starts = agent.vehicle().start();
  if (starts.empty()) return std::nullopt;
  int index = agent.place;
  const int in_group = types_[FindType(index)].count;
  index += agent.group * in_group;
  if (starts.size() > 1) return ToVector(starts[index]);
  const int count = groups_ * in_group;
  const int columns = std::ceil(std::sqrt(count));
  const int rows = (count + columns - 1) / columns;
  const int row = index / columns;
  return ToVector(starts[0]) +
         agent.planner().min_separation() *
             Vector3(index % columns - (columns - 1) / 2.0,
                     row - (rows - 1) / 2.0, 0);
}

}  // namespace pacswarm

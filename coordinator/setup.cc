#include "coordinator/setup.h"

#include "common/base/random.h"

namespace pacswarm {
namespace {

// A client without the feature WITHIN_TICK rounds sensor.delay up. The part
// within a tick is the schedule's, so such a client need not know of it.
void KeepWholeTicksOfDelay(proto::Scenario& scenario) {
  const Duration part = DelayWithinTick(scenario);
  if (part == Duration(0)) return;
  scenario.mutable_sensor()->set_delay(scenario.sensor().delay() -
                                       part.count());
}

// For a client without the feature FORMATION, which knows that planner only by
// the name that it had in the first two releases.
void UseEarlierPlannerName(proto::Scenario& scenario) {
  const char* const earlier = TraitsOf(scenario.planner()).earlier_name;
  if (earlier != nullptr && KeyBeyondPaper(scenario) != nullptr)
    scenario.mutable_planner()->set_kind(earlier);
}

}  // namespace

proto::Frame WorldSetupFrame(const Scenario& scenario,
                             const std::string& run_key) {
  proto::Frame frame;
  proto::WorldSetup& setup = *frame.mutable_world_setup();
  *setup.mutable_scenario() = scenario.options;
  setup.mutable_scenario()->clear_link();
  KeepWholeTicksOfDelay(*setup.mutable_scenario());
  if (scenario.trajectories) *setup.mutable_tracks() = *scenario.trajectories;
  setup.set_run_key(run_key);
  return frame;
}

proto::Frame AgentSetupFrame(const proto::Scenario& view, uint64_t seed,
                             const AgentSpec& agent, const std::string& run_key,
                             ClientRegistry& clients) {
  const int id = agent.id;
  proto::Frame frame;
  proto::AgentSetup& setup = *frame.mutable_agent_setup();
  setup.set_id(id);
  setup.set_run_key(run_key);
  *setup.mutable_world() = *clients.world().address;

  *setup.mutable_scenario() = view;
  setup.mutable_scenario()->set_seed(
      RandomStream(seed, Purpose::kAgentSeed, id).Bits());
  if (!clients.agent(id).within_tick)
    KeepWholeTicksOfDelay(*setup.mutable_scenario());

  if (!clients.agent(id).knows_formation)
    UseEarlierPlannerName(*setup.mutable_scenario());
  if (agent.is_station()) return frame;  // The station sends nothing.
  const int size = agent.senders.size;
  for (int ahead = 1; ahead < size; ++ahead) {
    proto::AgentSetup::Peer& peer = *setup.add_peers();
    peer.set_id(agent.senders.IdAt((agent.place + ahead) % size));
    const auto& address = clients.agent(peer.id()).address;
    if (address && clients.agent(id).address)
      *peer.mutable_address() = *address;
  }
  return frame;
}

}  // namespace pacswarm

#include "coordinator/tick_accumulator.h"

#include <array>
#include <utility>
#include "common/base/flatten.h"
#include "common/model/proto_arrays.h"
#include "coordinator/digest.h"
#include "coordinator/protocol_1.h"

namespace pacswarm {

namespace {

void AddDecision(int agent, const Decision& decision, proto::Advance& advance) {
  if (decision.speed || decision.look_at) {
    proto::Advance::Extras& extras = *advance.add_extras();
    extras.set_index(advance.decided_size());
    if (decision.speed) extras.set_speed(*decision.speed);
    if (decision.look_at) Append(*decision.look_at, *extras.mutable_look_at());
  }
  advance.add_decided(agent);
  advance.add_decisions(decision.heading);
  advance.add_decisions(decision.climb);
}

}  // namespace

TickAccumulator::TickAccumulator(const Swarm& swarm)
    : agents_(swarm.size()),
      groups_(swarm.groups() + (swarm.station() ? 1 : 0)) {}

PACSWARM_FLATTEN void TickAccumulator::AddTurn(const TurnRecord& turn,
                                               proto::TurnDone& done) {
  groups_[turn.group].turns.push_back(turn);
  AddToDigest(turn, done, groups_[turn.group].digest);
  agents_[turn.agent].running.decision = DecisionOf(done);
  if (turn.turn == 0) TakeEstimates(turn, done);
}

void TickAccumulator::AddStationTurn(const TurnRecord& turn,
                                     proto::TurnDone& done) {
  AddToDigest(turn, done, groups_[turn.group].digest);
  TakeEstimates(turn, done);
  OnTurnEnd(turn.agent);
  agents_[turn.agent].ended.has_decision = false;
}

void TickAccumulator::TakeEstimates(const TurnRecord& turn,
                                    proto::TurnDone& done) {
  AgentResults& results = agents_[turn.agent];
  results.sensed = true;
  results.running.has_estimates = true;
  results.running.estimates_tick = turn.tick;
  results.running.estimates.Swap(done.mutable_estimates());
}

void TickAccumulator::OnTurnEnd(int agent) {
  Result& running = agents_[agent].running;
  Result& ended = agents_[agent].ended;
  ended.has_decision = true;
  ended.decision = running.decision;
  if (std::exchange(running.has_estimates, false)) {
    ended.has_estimates = true;
    ended.estimates_tick = running.estimates_tick;
    ended.estimates.Swap(&running.estimates);
  }
}

PACSWARM_FLATTEN void TickAccumulator::CloseTick(
    int tick, proto::Advance& advance, std::vector<TurnRecord>& turns) {
  advance.Clear();
  advance.set_tick(tick);
  for (int agent = 0; agent < std::ssize(agents_); ++agent) {
    AgentResults& results = agents_[agent];
    if (std::exchange(results.sensed, false)) advance.add_sensed(agent);
    if (std::exchange(results.dropped, false)) advance.add_dropped(agent);
    if (std::exchange(results.ended.has_decision, false)) {
      AddDecision(agent, results.ended.decision, advance);
    }
    if (std::exchange(results.ended.has_estimates, false)) {
      proto::Advance::Update& update = *advance.add_updates();
      update.set_agent(agent);
      update.set_tick(results.ended.estimates_tick);
      update.mutable_estimates()->Swap(&results.ended.estimates);
    }
  }
  turns.clear();
  for (GroupTick& group : groups_) {
    MixIntoDigest(std::array{std::exchange(group.digest, 0)}, digest_);
    turns.insert(turns.end(), group.turns.begin(), group.turns.end());
    group.turns.clear();
  }
}

void TickAccumulator::AddSnapshot(const proto::Snapshot& snapshot) {
  MixIntoDigest(snapshot.agents(), digest_);
  MixIntoDigest(snapshot.targets(), digest_);
}

}  // namespace pacswarm

#include "coordinator/token_sender.h"

#include <algorithm>

#include "common/base/flatten.h"
#include "common/base/status.h"

namespace pacswarm {

TokenSender::TokenSender(const RunContext& context, ClientRegistry& clients)
    : context_(context),
      clients_(clients),
      turns_taken_(context.scenario.swarm().size()),
      asked_at_(turns_taken_.size()) {}

void TokenSender::Start() {
  if (context_.in_process()) return;
  std::vector<bool> datagrams(context_.scenario.swarm().vehicles());
  for (int id = 0; id < std::ssize(datagrams); ++id) {
    datagrams[id] = clients_.agent(id).address.has_value();
  }
  repair_.emplace(context_.scenario.swarm(), datagrams);
}

PACSWARM_FLATTEN void TokenSender::Send(const TurnRecord& turn,
                                        const std::vector<MessagePtr>& heard) {
  ClientRegistry::Entry& agent = clients_.agent(turn.agent);
  proto::Turn& token = *frame_.mutable_turn();
  token.Clear();
  token.set_tick(turn.tick);
  token.set_turn(turn.turn);
  token.set_sequence(turn.sequence);
  token.set_time_ns(turn.start.count());
  if (turn.restart) token.set_restart(true);
  if (context_.in_process()) {
    context_.handed_over->clear();
    for (const MessagePtr& message : heard)
      context_.handed_over->push_back(&message->contents);
  } else if (agent.is_station) {
    for (const MessagePtr& message : heard)
      *token.add_broadcasts() = message->contents;
  } else {
    repair_->Pack(turn.agent, heard, turns_taken_, token);
  }
  asked_at_[turn.agent] = WireTime();
  clients_.Ask(agent, frame_);
}

absl::Status TokenSender::OnFetch(ClientRegistry::Entry& agent,
                                  const proto::Fetch& fetch) {
  const bool was_blocked = repair_->blocked_pairs() > 0;
  proto::Frame fetched;
  RETURN_IF_ERROR(repair_->Repair(agent.id, fetch, *fetched.mutable_fetched()));
  clients_.Ask(agent, fetched);
  if (!was_blocked && repair_->blocked_pairs() > 0) {
    context_.observer.OnNotice(
        absl::StrCat("UDP ", repair_->first_blocked(),
                     " seems to be blocked; going on over TCP wherever it is"));
  }
  return absl::OkStatus();
}

void TokenSender::OnAnswer(const proto::TurnDone& done, TurnRecord& turn) {
  ++turns_taken_[turn.agent];
  turn.cpu = Duration(done.cpu_ns());
  turn.wall = Duration(done.wall_ns());
  const Duration round_trip = WireTime() - asked_at_[turn.agent];
  turn.wire = std::max(round_trip - Duration(done.held_ns()), Duration(0));
}

void TokenSender::Summarize(proto::Summary& summary) const {
  summary.mutable_network()->set_repaired(repair_ ? repair_->repaired() : 0);
  summary.mutable_network()->set_blocked_pairs(
      repair_ ? repair_->blocked_pairs() : 0);
}

}  // namespace pacswarm

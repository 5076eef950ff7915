// Gives agents their turns over the real network, with the broadcasts that the
// model delivered to them, and times their answers.
#ifndef PACSWARM_COORDINATOR_TOKEN_SENDER_H_
#define PACSWARM_COORDINATOR_TOKEN_SENDER_H_

#include <optional>
#include <vector>

#include "coordinator/broadcast_repair.h"
#include "coordinator/client_registry.h"
#include "coordinator/run_context.h"
#include "coordinator/schedule/turn_record.h"

namespace pacswarm {

class TokenSender {
 public:
  // What the arguments refer to must outlive it.
  TokenSender(const RunContext& context, ClientRegistry& clients);

  // Everyone has joined.
  void Start();

  // A vehicle has a new process.
  void OnRejoin(int agent) { repair_->UseTcpFor(agent); }

  // `heard` must be held until the answer has come.
  void Send(const TurnRecord& turn, const std::vector<MessagePtr>& heard);
  // An error completes "agent 3 sent ...".
  absl::Status OnFetch(ClientRegistry::Entry& agent, const proto::Fetch& fetch);
  // Fills in the turn's real times.
  void OnAnswer(const proto::TurnDone& done, TurnRecord& turn);

  int64_t turns_taken(int agent) const { return turns_taken_[agent]; }
  void Summarize(proto::Summary& summary) const;

 private:
  Duration WireTime() const {
    return context_.in_process() ? Duration(0) : context_.clock.Wall();
  }

  const RunContext context_;
  ClientRegistry& clients_;
  std::optional<BroadcastRepair> repair_;
  std::vector<int64_t> turns_taken_;  // By agent.
  std::vector<Duration> asked_at_;    // The same.
  proto::Frame frame_;
};

}  // namespace pacswarm

#endif  // PACSWARM_COORDINATOR_TOKEN_SENDER_H_

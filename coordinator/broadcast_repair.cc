#include "coordinator/broadcast_repair.h"

#include <algorithm>

#include "common/base/status.h"
#include "common/net/wire_layout.h"

namespace pacswarm {

BroadcastRepair::BroadcastRepair(const Swarm& swarm,
                                 const std::vector<bool>& datagrams)
    : misses_(datagrams.size() * swarm.group_size()), named_(datagrams.size()) {
  for (int agent = 0; agent < std::ssize(datagrams); ++agent) {
    const IdRange senders = senders_.emplace_back(swarm[agent].senders);
    for (int sender = senders.first; senders.Contains(sender); ++sender) {
      if (!datagrams[agent] || !datagrams[sender]) {
        Misses(agent, sender) = kBlockedAfter;
      }
    }
  }
}

void BroadcastRepair::UseTcpFor(int agent) {
  const IdRange peers = senders_[agent];
  for (int peer = peers.first; peers.Contains(peer); ++peer)
    Misses(agent, peer) = Misses(peer, agent) = kBlockedAfter;
}

void BroadcastRepair::Pack(int agent, const std::vector<MessagePtr>& heard,
                           const std::vector<int64_t>& turns_taken,
                           proto::Turn& turn) {
  named_[agent].clear();
  for (const MessagePtr& message : heard) {
    const int misses = Misses(agent, message->sender);
    const int64_t age = turns_taken[message->sender] - message->sequence;
    if (misses >= kBlockedAfter || age > kKeptBroadcasts) {
      *turn.add_broadcasts() = message->contents;
      continue;
    }
    turn.add_senders(message->sender);
    turn.add_sequences(message->sequence);
    // It counts as having arrived until it is fetched.
    named_[agent].push_back({message.get(), misses});
  }
  for (const Named& named : named_[agent]) {
    Misses(agent, named.message->sender) = 0;
  }
}

absl::Status BroadcastRepair::Repair(int agent, const proto::Fetch& fetch,
                                     proto::Fetched& fetched) {
  const std::vector<Named> named = std::move(named_[agent]);
  named_[agent].clear();
  if (fetch.places().empty() || fetch.places_size() > std::ssize(named) ||
      std::ranges::any_of(fetch.places(), [&](int index) {
        return index < 0 || index >= std::ssize(named);
      })) {
    return Failure("a Fetch for broadcasts that its turn does not name");
  }
  for (const int index : fetch.places()) {
    const Message& message = *named[index].message;
    *fetched.add_broadcasts() = message.contents;
    ++repaired_;
    int& misses = Misses(agent, message.sender);
    if (misses >= kBlockedAfter) continue;
    misses = named[index].misses_before + 1;
    if (misses == kBlockedAfter && blocked_pairs_++ == 0) {
      first_blocked_ =
          absl::StrCat("from agent ", message.sender, " to agent ", agent);
    }
  }
  return absl::OkStatus();
}

}  // namespace pacswarm

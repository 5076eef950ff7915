#include "coordinator/client_registry.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_join.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/net/features.h"

namespace pacswarm {

namespace {

constexpr size_t kMaxSuccessors = 10'000;

}  // namespace

std::string ClientRegistry::Entry::Name() const {
  const std::string role = is_world     ? "the world"
                           : is_station ? "the station"
                           : id < 0     ? "an agent"
                                        : absl::StrCat("agent ", id);
  return host.empty() ? role : absl::StrCat(role, " (on ", host, ")");
}

ClientRegistry::ClientRegistry(Transport& transport, Swarm swarm,
                               std::string secret, Duration deadline)
    : transport_(transport),
      swarm_(std::move(swarm)),
      secret_(std::move(secret)),
      deadline_(deadline),
      agents_(swarm_.size()) {}

int ClientRegistry::AgentsPresent() const {
  return entries_.size() - (world_ != nullptr ? 1 : 0);
}

bool ClientRegistry::CanBeStation(const proto::Hello& hello) const {
  return hello.has_id() ? swarm_.IsStation(hello.id())
                        : HasFeature(hello, proto::Hello::STATION);
}

absl::Status ClientRegistry::CheckVacancy(const proto::Hello& hello) const {
  if (hello.role() == proto::Hello::WORLD) {
    if (world_ != nullptr) return Failure("the run already has a world");
    if (!hello.has_address()) return Failure("a world must give its address");
    return absl::OkStatus();
  }
  if (hello.has_id()) {
    if (!swarm_.Has(hello.id())) {
      return Failure("there is no agent ", hello.id(), ": ids run from 0 to ",
                     agents_.size() - 1);
    }
    if (agents_[hello.id()] != nullptr) {
      return Failure("agent ", hello.id(), " has already joined");
    }
  }
  if (AgentsPresent() == std::ssize(agents_)) {
    const auto lost = std::ranges::find_if(agents_, [](const Entry* agent) {
      return agent != nullptr && agent->gone;
    });
    return Failure(
        "the run already has its ", agents_.size(), " agents",
        lost == agents_.end()
            ? ""
            : absl::StrCat(
                  "; to take the place of one that was lost, give --id ",
                  (*lost)->id));
  }
  // Someone must be left who can be the station.
  if (swarm_.station() && !CanBeStation(hello) &&
      std::ranges::count_if(entries_, [&](const Entry& entry) {
        return !entry.is_world && !entry.can_be_station;
      }) == swarm_.vehicles()) {
    return Failure("only the station, agent ", *swarm_.station(),
                   ", is still missing, and it needs the feature STATION");
  }
  return absl::OkStatus();
}

bool ClientRegistry::IsForLostPlace(const proto::Hello& hello) const {
  return hello.role() == proto::Hello::AGENT && hello.has_id() &&
         swarm_.Has(hello.id()) && agents_[hello.id()] != nullptr &&
         agents_[hello.id()]->gone && !waiting_.contains(hello.id());
}

absl::Status ClientRegistry::AdmitSuccessor(ConnectionId connection_id,
                                            const proto::Hello& hello) {
  RETURN_IF_ERROR(CheckFeatures(hello, swarm_));
  RETURN_IF_ERROR(CheckFeature(hello, proto::Hello::RETURNS,
                               "taking the place of a lost agent"));
  if (world_ != nullptr && !world_->knows_returns) {
    return Failure("agent ", hello.id(),
                   " cannot come back, because the world lacks the feature "
                   "RETURNS");
  }
  if (successors_.size() == kMaxSuccessors)
    return Failure("a run takes back at most ", kMaxSuccessors, " processes");
  Entry& entry = successors_.emplace_back();
  Welcome(connection_id, hello, entry);
  entry.id = hello.id();
  entry.is_station = entry.can_be_station;
  entry.address.reset();
  entry.waits = true;
  waiting_[entry.id] = &entry;
  return absl::OkStatus();
}

ClientRegistry::Entry& ClientRegistry::Succeed(int id, int tick) {
  agents_[id]->succeeded_at = tick;
  agents_[id] = waiting_.extract(id).mapped();
  agents_[id]->waits = false;
  return *agents_[id];
}

void ClientRegistry::Welcome(ConnectionId connection_id,
                             const proto::Hello& hello, Entry& entry) {
  entry.connection_id = connection_id;
  entry.is_world = hello.role() == proto::Hello::WORLD;
  entry.can_be_station = CanBeStation(hello);
  entry.within_tick = HasFeature(hello, proto::Hello::WITHIN_TICK);
  entry.knows_formation = HasFeature(hello, proto::Hello::FORMATION);
  entry.knows_returns = HasFeature(hello, proto::Hello::RETURNS);
  entry.host = Printable(hello.host_name(), 255);
  int& processors = processors_[entry.host];
  processors = std::max<int>(
      processors, std::clamp<size_t>(hello.processors(), 1, agents_.size()));
  if (hello.has_address()) entry.address = hello.address();
  by_connection_[connection_id] = &entry;
  transport_.Admit(connection_id);
  proto::Frame welcome;
  welcome.mutable_welcome()->set_deadline_ns(deadline_.count());
  transport_.Send(connection_id, welcome);
}

absl::Status ClientRegistry::Admit(ConnectionId connection_id,
                                   const proto::Frame& frame) {
  RETURN_IF_ERROR(CheckHello(frame, secret_));
  const proto::Hello& hello = frame.hello();
  if (IsForLostPlace(hello)) return AdmitSuccessor(connection_id, hello);
  RETURN_IF_ERROR(CheckVacancy(hello));
  RETURN_IF_ERROR(CheckFeatures(hello, swarm_));

  Entry& entry = entries_.emplace_back();
  Welcome(connection_id, hello, entry);
  if (entry.is_world) {
    world_ = &entry;
  } else if (hello.has_id()) {
    entry.id = hello.id();
    entry.is_station = entry.can_be_station;
    agents_[entry.id] = &entry;
  }
  if (!complete()) return absl::OkStatus();
  if (swarm_.station()) {
    Entry*& station = agents_[*swarm_.station()];
    for (auto last = entries_.rbegin(); station == nullptr; ++last) {
      if (last->can_be_station) station = &*last;
    }
    station->id = *swarm_.station();
    station->is_station = true;
  }
  int id = 0;
  for (Entry& client : entries_) {
    if (client.is_world || client.id >= 0) continue;
    while (agents_[id] != nullptr) ++id;
    client.id = id;
    agents_[id] = &client;
  }
  return absl::OkStatus();
}

std::string ClientRegistry::Awaited() const {
  std::vector<std::string> parts;
  if (world_ == nullptr) parts.emplace_back("the world");
  const int count = std::ssize(agents_);
  const int missing = count - AgentsPresent();
  std::set<int> unclaimed;
  for (int id = 0; id < count; ++id) {
    if (agents_[id] == nullptr) unclaimed.insert(id);
  }
  const std::string noun = missing == 1 ? "agent" : "agents";
  if (missing == std::ssize(unclaimed) && missing > 0) {
    parts.push_back(absl::StrCat(noun, " ", RangesText(unclaimed, ", ")));
  } else if (missing > 0) {
    parts.push_back(absl::StrCat(missing, " more ", noun));
  }
  const bool station_missing =
      swarm_.station() && missing > 0 && agents_[*swarm_.station()] == nullptr;
  return absl::StrJoin(parts, " and ") +
         (station_missing
              ? absl::StrCat(" (agent ", *swarm_.station(), " is the station)")
              : "");
}

ClientRegistry::Entry* ClientRegistry::Find(ConnectionId connection_id) {
  const auto found = by_connection_.find(connection_id);
  return found == by_connection_.end() ? nullptr : found->second;
}

void ClientRegistry::Ask(Entry& client, proto::Frame& frame) {
  client.reply_wait = Duration(0);
  transport_.Send(client.connection_id, frame);
}

std::optional<ClientRegistry::Timeout> ClientRegistry::Watch(Duration elapsed) {
  if (deadline_ == Duration(0)) return std::nullopt;
  since_ping_ += elapsed;
  const bool ping = since_ping_ >= deadline_ / 10;
  if (ping) since_ping_ = Duration(0);
  std::optional<Timeout> timeout;
  const auto watch = [&](Entry& client) {
    if (client.gone) return;
    client.silence += elapsed;
    if (client.reply_wait) *client.reply_wait += elapsed;
    if (client.silence >= deadline_) {
      timeout = {&client, "has been silent for " + FormatDuration(deadline_)};
    } else if (client.reply_wait >= deadline_ && !timeout) {
      timeout = {&client, "has not answered for " + FormatDuration(deadline_)};
    } else if (ping) {
      proto::Frame frame;
      frame.mutable_ping();
      transport_.Send(client.connection_id, frame);
    }
  };
  std::ranges::for_each(entries_, watch);
  std::ranges::for_each(successors_, watch);
  return timeout;
}

void ClientRegistry::Disconnect(Entry& client, const absl::Status& outcome) {
  if (std::exchange(client.gone, true)) return;
  by_connection_.erase(client.connection_id);
  if (client.waits) waiting_.erase(client.id);
  SendStop(transport_, client.connection_id, outcome);
}

void ClientRegistry::DisconnectAll(const absl::Status& outcome) {
  for (Entry& client : entries_) Disconnect(client, outcome);
  for (Entry& client : successors_) Disconnect(client, outcome);
}

}  // namespace pacswarm

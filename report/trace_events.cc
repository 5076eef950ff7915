#include "report/trace_events.h"

#include <set>

#include "absl/strings/str_format.h"
#include "common/base/status.h"

namespace pacswarm {
namespace {

class TraceWriter {
 public:
  explicit TraceWriter(const RecordedRun& run)
      : run_(run),
        swarm_(run.swarm),
        last_turns_(swarm_.groups()),
        heard_(run.agents()) {
    for (int agent = 0; agent < run.agents(); ++agent) {
      const int group = swarm_[agent].group;
      if (swarm_[agent].place == 0) {
        Name("process_name", group, TokenThread(group), "group", group);
        Name("thread_name", group, TokenThread(group), "token", group);
      }
      Name("thread_name", group, AgentThread(agent), "agent", agent);
    }
  }

  // `turn` is its agent, its ready, start and charged times, and token_lost.
  void AddTurn(int tick, std::span<const double> turn) {
    const int agent = turn[0];
    const int group = swarm_[agent].group;
    const double start = turn[2];
    Event("turn", 'X', group, AgentThread(agent), start,
          absl::StrFormat(R"("dur":%.3f,"args":{"tick":%d})", turn[3] / 1e3,
                          tick));
    const LastTurn last =
        std::exchange(last_turns_[group], {agent, start, start + turn[3]});
    if (run_.scenario.schedule() != proto::Scenario::TOKEN_RING ||
        last.agent < 0 || last.agent == agent) {
      return;
    }
    const bool lost = turn[4] != 0;
    Event(lost ? "token lost" : "hop", 'X', group, TokenThread(group), last.end,
          absl::StrFormat(R"("dur":%.3f,"args":{"from":%d,"to":%d})",
                          (turn[1] - last.end) / 1e3, last.agent, agent));
    if (lost) return;
    const std::string id = absl::StrCat(R"("cat":"token","id":)", ++arrows_);
    Event("token", 's', group, AgentThread(last.agent), last.start, id);
    Event("token", 'f', group, AgentThread(agent), start, id + R"(,"bp":"e")");
  }

  // Marks each peer that the agent heard before, and now does not.
  void AddHeard(int tick, int agent, const std::vector<int>& peers) {
    const std::set<int> now(peers.begin(), peers.end());
    for (const int peer : std::exchange(heard_[agent], now)) {
      if (now.contains(peer)) continue;
      Event("peer lost", 'i', swarm_[agent].group, AgentThread(agent),
            1.0 * tick * run_.scenario.period(),
            absl::StrCat(R"("s":"t","args":{"peer":)", peer, "}"));
    }
  }

  std::string Json() const { return "{\"traceEvents\":[" + events_ + "\n]}\n"; }

 private:
  struct LastTurn {
    int agent = -1;
    double start = 0;
    double end = 0;
  };

  // Viewers treat the id 0 specially, and want threads' ids to be unique.
  static int AgentThread(int agent) { return agent + 1; }
  int TokenThread(int group) const { return run_.agents() + group + 1; }

  void Event(const char* name, char phase, int group, int thread, double ns,
             const std::string& rest) {
    absl::StrAppendFormat(
        &events_, R"(%s{"name":"%s","ph":"%c","pid":%d,"tid":%d,"ts":%.3f,%s})",
        events_.empty() ? "\n" : ",\n", name, phase, TokenThread(group), thread,
        ns / 1e3, rest);
  }

  void Name(const char* what, int group, int thread, const char* noun,
            int number) {
    Event(what, 'M', group, thread, 0,
          absl::StrFormat(R"("args":{"name":"%s %d"})", noun, number));
  }

  const RecordedRun& run_;
  Swarm swarm_;
  std::vector<LastTurn> last_turns_;  // By group.
  std::vector<std::set<int>> heard_;  // By agent.
  int arrows_ = 0;
  std::string events_;
};

}  // namespace

absl::StatusOr<std::string> TraceEvents(const RecordedRun& run, int max_turns) {
  TraceWriter writer(run);
  int turns = 0;
  int last_tick = 0;
  RETURN_IF_ERROR(
      run.Read("turns.csv",
               {"agent", "ready_ns", "start_ns", "charged_ns", "token_lost"},
               {}, [&](const RecordedRun::Row& row) -> const char* {
                 if (!run.IsAgent(row.numbers[0])) return kNoSuchAgent;
                 if (turns == max_turns) return nullptr;
                 ++turns;
                 last_tick = row.tick;
                 writer.AddTurn(row.tick, row.numbers);
                 return nullptr;
               }));
  RETURN_IF_ERROR(
      run.ReadLinks([&](int tick, int agent, const std::vector<int>& peers) {
        if (tick <= last_tick) writer.AddHeard(tick, agent, peers);
      }));
  return writer.Json();
}

}  // namespace pacswarm

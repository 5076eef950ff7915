#include "report/turn_data.h"

#include <algorithm>
#include <deque>

#include "absl/strings/str_format.h"
#include "common/base/histogram.h"
#include "common/base/status.h"

namespace pacswarm {
namespace {

// More agents than this share their bars.
constexpr int kMostBars = 64;

// Keeps the first turns, and those around the longest wait for a token.
class Timeline {
 public:
  explicit Timeline(int group_size)
      : size_(std::clamp(12 * group_size, 24, 400)) {}

  // `turn` is its agent, its ready, start and charged times, and token_lost.
  void Add(std::span<const double> turn) {
    const double wait = turn[1] - last_end_;
    last_end_ = turn[2] + turn[3];
    recent_.push_back({turn[0], turn[1], turn[2], turn[3], turn[4]});
    if (std::ssize(first_) < size_) first_.push_back(recent_.back());
    if (std::ssize(recent_) > size_ / 2) recent_.pop_front();
    if (wait > longest_wait_) {
      longest_wait_ = wait;
      worst_ = recent_;
    } else if (std::ssize(worst_) < size_) {
      worst_.push_back(recent_.back());
    }
  }

  std::string Json() const {
    return PageObject({{"first", Json(first_)}, {"worst", Json(worst_)}});
  }

 private:
  using Turns = std::deque<std::array<double, 5>>;

  static std::string Json(const Turns& turns) {
    std::vector<std::string> texts;
    for (const auto& [agent, ready, start, charged, lost] : turns) {
      if (std::isnan(ready + start + charged + lost)) continue;
      texts.push_back(absl::StrFormat("[%.0f,%.0f,%.0f,%.0f,%.0f]", agent,
                                      ready, start, charged, lost));
    }
    return PageArray(texts);
  }

  int size_;
  Turns first_;
  Turns recent_;
  Turns worst_;
  double last_end_ = 0;
  double longest_wait_ = -1;
};

}  // namespace

absl::Status AddTurnData(const RecordedRun& run, JsonMembers& page) {
  const int per_bar = (run.agents() - 1) / kMostBars + 1;
  std::vector<Histogram> times((run.agents() - 1) / per_bar + 1);
  const IdRange first_group = run.swarm.Groups(0);
  Timeline timeline(first_group.size);
  RETURN_IF_ERROR(run.Read(
      "turns.csv",
      {"agent", "ready_ns", "start_ns", "charged_ns", "token_lost", "cpu_ns"},
      {}, [&](const RecordedRun::Row& row) -> const char* {
        const double agent = row.numbers[0];
        if (!run.IsAgent(agent)) return kNoSuchAgent;
        if (!(row.numbers[5] >= 0)) return "cpu_ns: expected a time";
        times[agent / per_bar].Add(row.numbers[5] / 1e3);
        if (first_group.Contains(agent)) timeline.Add(row.numbers);
        return nullptr;
      }));
  std::vector<std::string> bars;
  bars.reserve(times.size());
  for (const Histogram& time : times) {
    bars.push_back(PageNumbers(
        std::array{time.Quantile(0.5), time.Quantile(0.99), time.Quantile(1)}));
  }
  page.emplace_back("turnTimes", PageArray(bars));
  page.emplace_back("agentsPerBar", absl::StrCat(per_bar));
  page.emplace_back("timeline", timeline.Json());
  return absl::OkStatus();
}

}  // namespace pacswarm

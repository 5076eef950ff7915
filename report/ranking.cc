#include "report/ranking.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "common/base/maths.h"
#include "common/base/status.h"
#include "common/input/text/table_reader.h"

namespace pacswarm {

namespace {

using ValuesByRun = std::map<int64_t, double>;

struct Tally {
  // Whether so many wins would come by chance less than once in 40 times.
  bool IsClearWin() const {
    const int trials = wins + losses;
    double chance = 0;
    double log_term = -trials * std::numbers::ln2;
    for (int k = 0; k <= losses; ++k) {
      chance += Exp(log_term);
      log_term += Log((trials - k) / (k + 1.0));
    }
    return chance <= 0.025;
  }
  int wins = 0;
  int losses = 0;
};

// A win is a seed at which `sign` times the value is lower in `a` than in `b`.
Tally Compare(const ValuesByRun& a, const ValuesByRun& b, double sign) {
  Tally tally;
  for (const auto& [run, value] : a) {
    const auto other = b.find(run);
    if (other == b.end() || other->second == value) continue;
    ++(sign * value < sign * other->second ? tally.wins : tally.losses);
  }
  return tally;
}

std::optional<int> ClearWinner(const std::map<int, ValuesByRun>& points,
                               double sign) {
  if (points.size() < 2) return std::nullopt;
  // Only the survivor of a knockout can have beaten all the others.
  auto best = points.begin();
  for (auto next = std::next(best); next != points.end(); ++next) {
    const Tally tally = Compare(next->second, best->second, sign);
    if (tally.wins > tally.losses) best = next;
  }
  for (const auto& [point, values] : points) {
    if (point != best->first &&
        !Compare(best->second, values, sign).IsClearWin()) {
      return std::nullopt;
    }
  }
  return best->first;
}

}  // namespace

absl::StatusOr<Ranking> RankPoints(const std::filesystem::path& runs_csv,
                                   const std::string& metric) {
  ASSIGN_OR_RETURN(TableReader table,
                   TableReader::Open(runs_csv, {"point", "run", metric}));
  std::map<int, ValuesByRun> points;
  while (true) {
    ASSIGN_OR_RETURN(const bool more, table.Next());
    if (!more) return Ranking{ClearWinner(points, 1), ClearWinner(points, -1)};
    if (table.cell(2).empty()) continue;
    ASSIGN_OR_RETURN(const int64_t point, table.Integer(0));
    ASSIGN_OR_RETURN(const int64_t run, table.Integer(1));
    ASSIGN_OR_RETURN(points[point][run], table.Number(2));
  }
}

}  // namespace pacswarm

#include "study/budget/edge_search.h"

#include <algorithm>

#include "common/base/status.h"

namespace pacswarm {
namespace {

using Outcome = EdgeSearch::Outcome;
using Tried = std::vector<std::pair<double, Verdict>>;

// What holds along the range, with each stretch of like verdicts as one.
std::vector<bool> Stretches(const EdgeSearch& search, bool sure_only) {
  std::vector<bool> stretches;
  for (const auto& [value, verdict] : search.verdicts) {
    if (sure_only && !verdict.sure) continue;
    if (stretches.empty() || stretches.back() != verdict.holds) {
      stretches.push_back(verdict.holds);
    }
  }
  return stretches;
}

void Classify(EdgeSearch& search) {
  const std::vector<bool> all = Stretches(search, false);
  const std::vector<bool> sure = Stretches(search, true);
  if (all.size() == 1) {
    search.outcome = all[0] ? Outcome::kEverywhere : Outcome::kNowhere;
  } else if (sure.size() > 2) {
    search.outcome = Outcome::kNotMonotonic;
  } else if (sure.size() == 2 || all.size() == 2) {
    search.outcome = Outcome::kEdge;
    search.holds_below = sure.size() == 2 ? sure[0] : all[0];
  }
}

// The last of the first unbroken run of values that pass `test`, and the value
// after it.
struct Bracket {
  double inside;
  double outside;
};

using Test = bool (*)(Verdict);

std::optional<Bracket> FindBracket(const EdgeSearch& search, bool rising,
                                   Test test) {
  Tried tried(search.verdicts.begin(), search.verdicts.end());
  if (!rising) std::ranges::reverse(tried);
  for (size_t i = 0; i + 1 < tried.size(); ++i) {
    if (test(tried[i].second) && !test(tried[i + 1].second)) {
      return Bracket{tried[i].first, tried[i + 1].first};
    }
  }
  return std::nullopt;
}

bool Holds(Verdict verdict) { return verdict.holds; }
bool SurelyHolds(Verdict verdict) { return verdict.holds && verdict.sure; }
bool SurelyFails(Verdict verdict) { return !verdict.holds && verdict.sure; }

// Narrows one of the three brackets. False once none can be.
absl::StatusOr<bool> Narrow(const KeyRange& range, const Trial& trial,
                            EdgeSearch& search) {
  for (const Test test : {Holds, SurelyHolds, SurelyFails}) {
    const std::optional<Bracket> bracket =
        FindBracket(search, search.holds_below == (test != SurelyFails), test);
    if (!bracket) continue;
    if (const auto value = range.Between(bracket->inside, bracket->outside)) {
      ASSIGN_OR_RETURN(search.verdicts[*value], trial(*value));
      return true;
    }
  }
  return false;
}

}  // namespace

absl::StatusOr<EdgeSearch> SearchEdge(const KeyRange& range,
                                      const Trial& trial) {
  EdgeSearch search;
  for (const double value : range.Scan()) {
    ASSIGN_OR_RETURN(search.verdicts[value], trial(value));
  }
  Classify(search);
  if (search.outcome != Outcome::kEdge) return search;
  for (bool more = true; more;) {
    ASSIGN_OR_RETURN(more, Narrow(range, trial, search));
  }
  const bool below = search.holds_below;
  const Bracket edge = FindBracket(search, below, Holds).value();
  search.budget = edge.inside;
  search.first_failing = edge.outside;
  const auto lower =
      FindBracket(search, true, below ? SurelyHolds : SurelyFails);
  const auto upper =
      FindBracket(search, false, below ? SurelyFails : SurelyHolds);
  search.low = std::min(lower ? lower->inside : range.low, search.budget);
  search.high = std::max(upper ? upper->inside : range.high, search.budget);
  search.closed = lower && upper;
  return search;
}

}  // namespace pacswarm

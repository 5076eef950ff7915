// Finds where along a key's range a verdict changes. It scans the range, then
// halves its way to the edge, and to the nearest sure verdict on each side.
// Those two are the edge's interval: at any value outside them, the metrics'
// own 95% intervals rule out that the edge lies there.
#ifndef PACSWARM_STUDY_BUDGET_EDGE_SEARCH_H_
#define PACSWARM_STUDY_BUDGET_EDGE_SEARCH_H_

#include <functional>
#include <map>

#include "study/budget/key_range.h"
#include "study/statistics/verdict.h"

namespace pacswarm {

struct EdgeSearch {
  enum class Outcome {
    kEdge,
    kEverywhere,
    kNowhere,
    kNotMonotonic,  // Sure verdicts of the scan change more than once.
    kUndecided,     // Verdicts change more than once, but not sure ones.
  };

  Outcome outcome = Outcome::kUndecided;
  // Every value tried.
  std::map<double, Verdict> verdicts;

  // With an edge only.
  bool holds_below = true;
  // Coming from the side that holds, the last value before the first that
  // fails.
  double budget = 0;
  double first_failing = 0;
  double low = 0;
  double high = 0;
  // False if a side had no sure verdict, and gave the range's end instead.
  bool closed = false;
  // The length of a tick, if the edge is a step of it (see tick_step.h).
  std::optional<double> tick_step;
};

using Trial = std::function<absl::StatusOr<Verdict>(double value)>;

// Tries no value twice, and stops at the first error.
absl::StatusOr<EdgeSearch> SearchEdge(const KeyRange& range,
                                      const Trial& trial);

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_BUDGET_EDGE_SEARCH_H_

#include "study/result_warnings.h"

#include <set>

#include "common/base/figures.h"
#include "common/base/words.h"
#include "common/results/figure_warnings.h"
#include "study/plan.h"

namespace pacswarm {

namespace {

// Whether the runs that two points share all have equal digests.
bool SameDigests(const Journal::Entries& a, const Journal::Entries& b) {
  return std::ranges::all_of(a, [&](const auto& entry) {
    const auto other = b.find(entry.first);
    return other == b.end() ||
           other->second.head.digest == entry.second.head.digest;
  });
}

// The median over the runs, also of a share.
double MedianOf(const Sample& runs, const char* metric) {
  std::vector<double> values = MeasuredValues(runs, FindMetric(metric).value());
  return MedianEstimator(values.size()).Of(values).value;
}

}  // namespace

std::vector<std::string> IdleSweepWarnings(const proto::Study& study,
                                           const std::vector<int64_t>& points,
                                           const Journal& journal) {
  std::vector<std::string> warnings;
  int stride = points.size();
  for (const proto::Study::Sweep& sweep : study.sweeps()) {
    stride /= sweep.values_size();
    bool idle = sweep.values_size() > 1;
    for (int point = 0; idle && point < std::ssize(points); ++point) {
      if (point / stride % sweep.values_size() == 0) continue;
      idle = SameDigests(journal.At(points[point]),
                         journal.At(points[point - stride]));
    }
    if (!idle) continue;
    warnings.push_back(absl::StrCat(
        Printable(sweep.key()),
        " changed no position, estimate or decision: each seed has the same "
        "digest at every value tried (the digest is a checksum of a run's "
        "results)"));
  }
  return warnings;
}

std::vector<std::string> FigureWarnings(const proto::Study& study,
                                        const std::vector<int64_t>& points,
                                        const Journal& journal) {
  std::vector<std::string> warnings;
  for (const auto& [metric, most, text] : kFigureChecks) {
    std::vector<std::string> names;
    double worst = 0;
    for (int point = 0; point < std::ssize(points); ++point) {
      const double value = MedianOf(journal.SampleAt(points[point]), metric);
      if (!(value > most)) continue;
      names.push_back(PointName(study, point));
      worst = std::max(worst, value);
    }
    if (names.empty()) continue;
    const std::string where =
        study.sweeps().empty() ? ""
        : names.size() == 1
            ? absl::StrCat("at ", names[0], ", ")
            : absl::StrCat("at the worst of ", names.size(), " points (",
                           ListText(names, 4), "), ");
    warnings.push_back(where + text(worst));
  }
  return warnings;
}

std::vector<std::string> ComputeWarnings(const proto::Study& /*study*/,
                                         const std::vector<int64_t>& points,
                                         const Journal& journal) {
  // Less than this is lost in a machine's noise, and rarely matters.
  constexpr double kLeastMicroseconds = 1000;
  for (const int64_t point : points) {
    const Sample runs = journal.SampleAt(point);
    if (runs.empty()) continue;
    const double measured = MedianOf(runs, "turn_time_us.p50");
    const double charged = MedianOf(runs, "charged_us.mean");
    const double period =
        journal.At(point).begin()->second.head.period_ns / 1e3;
    if (measured > std::max({kLeastMicroseconds, 2 * charged, period / 20})) {
      return {absl::StrCat(
          "a turn took ", TimeFigure(measured / 1e6), " here, but is charged ",
          TimeFigure(charged / 1e6),
          " of simulated time, so the results are too optimistic; set "
          "compute.fixed to the time that one turn (an agent's round of "
          "filtering and planning) takes on the vehicle")};
    }
  }
  return {};
}

}  // namespace pacswarm

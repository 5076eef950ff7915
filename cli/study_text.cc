#include "cli/study_text.h"

#include <iostream>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "cli/summary_text.h"
#include "common/base/figures.h"
#include "common/base/words.h"
#include "common/results/cause_advice.h"
#include "study/requirement.h"

namespace pacswarm {
namespace {

constexpr size_t kMaxPointsShown = 100;

std::string EstimateText(const Estimate& estimate) {
  if (std::isnan(estimate.low)) return Figure(estimate.value);
  return absl::StrFormat("%s (%s to %s)", Figure(estimate.value),
                         Figure(estimate.low), Figure(estimate.high));
}

std::string Aligned(const std::vector<std::vector<std::string>>& lines) {
  std::vector<size_t> widths(lines.front().size());
  for (const std::vector<std::string>& line : lines) {
    for (size_t i = 0; i + 1 < line.size(); ++i) {
      widths[i] = std::max(widths[i], line[i].size());
    }
  }
  std::string text;
  for (const std::vector<std::string>& line : lines) {
    for (size_t i = 0; i < line.size(); ++i) {
      absl::StrAppendFormat(&text, "  %-*s", widths[i], line[i]);
    }
    absl::StripTrailingAsciiWhitespace(&text);
    text += "\n";
  }
  return text;
}

// Those that are required. Otherwise, where there is a station, it is what the
// mission is for.
std::vector<std::string> HeadlineMetrics(const StudyResult& result) {
  std::vector<std::string> required;
  for (const Requirement& requirement : result.study.requirements()) {
    if (std::ranges::count(required, requirement.metric()) == 0)
      required.push_back(requirement.metric());
  }
  if (!required.empty()) return required;
  const int error = FindMetric("station.median_error").value();
  if (std::ranges::any_of(result.rows, [&](const PointRow& row) {
        return !std::isnan(row.estimates[error].value);
      })) {
    return {"station.median_error", "station.p95_error", "station.untracked",
            "lost_targets"};
  }
  return {"median_distance", "median_error", "lost_targets", "lost_agents"};
}

std::vector<std::string> VerdictCells(const PointRow& row) {
  const auto value = [&](const char* metric) {
    return row.estimates[FindMetric(metric).value()].value;
  };
  const double delivery = value("link.delivery");
  const double delay_ms = value("link.delay_ms.p50");
  return {Figure(value("link.load")),
          std::isnan(delivery) ? "n/a" : Percent(delivery),
          std::isnan(delay_ms) ? "n/a" : TimeFigure(delay_ms / 1e3),
          row.verdict.verdict, row.verdict.cause};
}

// What each cause in the table means.
std::string VerdictLines(const StudyResult& result) {
  std::set<std::string> told = {""};
  std::string text;
  for (const PointRow& row : result.rows) {
    const bool undecided = row.verdict.verdict == "undecided";
    const std::string& word =
        undecided ? row.verdict.verdict : row.verdict.cause;
    if (!told.insert(word).second) continue;
    text +=
        SummaryLine(word, undecided ? "The 95% interval includes the required "
                                      "limit, or is missing. Try more --runs."
                                    : CauseAdvice(word));
  }
  return text.empty() ? "" : "\n" + text;
}

}  // namespace

std::string PointTable(const StudyResult& result,
                       const std::vector<std::string>& metrics) {
  if (result.rows.empty()) return "";
  const bool judged = !result.study.requirements().empty();
  std::vector<std::vector<std::string>> lines(1);
  for (const auto& sweep : result.study.sweeps())
    lines[0].push_back(Printable(sweep.key()));
  lines[0].emplace_back("runs");
  lines[0].insert(lines[0].end(), metrics.begin(), metrics.end());
  if (judged)
    lines[0].insert(lines[0].end(),
                    {"load", "delivery", "delay", "verdict", "cause"});
  for (const PointRow& row : result.rows) {
    if (lines.size() > kMaxPointsShown) break;
    std::vector<std::string>& line = lines.emplace_back();
    for (const std::string& value : PointValues(result.study, row.point))
      line.push_back(Printable(value));
    line.push_back(absl::StrCat(row.runs));
    for (const std::string& metric : metrics)
      line.push_back(EstimateText(row.estimates[FindMetric(metric).value()]));
    if (judged) std::ranges::move(VerdictCells(row), std::back_inserter(line));
  }
  return absl::StrCat(
      "\n", Aligned(lines), VerdictLines(result),
      "\n  In brackets, 95% intervals. study.csv has ",
      result.rows.size() > kMaxPointsShown ? "every point and " : "",
      "every metric.\n");
}

void PrintStudy(const StudyResult& result, const std::string& details) {
  const proto::Study& study = result.study;
  std::cout << absl::StrFormat(
      "Study %s: %d of %s, at %s, from seed %d\n", study.status(),
      study.runs_done(), Counted(PointCount(study) * study.runs(), "run"),
      Counted(PointCount(study), "point"), study.seed());
  for (const Requirement& requirement : study.requirements())
    std::cout << SummaryLine("Required", RequirementText(requirement));
  std::cout << details << PointTable(result, HeadlineMetrics(result));
}

}  // namespace pacswarm

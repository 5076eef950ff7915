#include "study/requirement.h"

#include <algorithm>

#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

bool Meets(const Requirement& requirement, double value) {
  if (value == requirement.limit()) return requirement.relation().size() == 2;
  return requirement.relation()[0] == '<' ? value < requirement.limit()
                                          : value > requirement.limit();
}

absl::Status CheckMetric(const std::string& name) {
  std::string nearest;
  for (const Metric& metric : Metrics()) {
    if (!metric.InStudyCsv()) continue;
    if (metric.name == name) return absl::OkStatus();
    if (nearest.empty() ||
        EditDistance(name, metric.name) < EditDistance(name, nearest)) {
      nearest = metric.name;
    }
  }
  return BadInput(
      "--require: ", Quoted(name), " is not a metric",
      IsNearMiss(EditDistance(name, nearest), name)
          ? "; did you mean " + nearest + "?"
          : "; the metrics are the columns of study.csv, such as "
            "median_distance, median_error, p95_error and lost_targets");
}

absl::Status CheckLimit(const Requirement& requirement) {
  const double limit = requirement.limit();
  if (IsShare(requirement) && (limit < 0 || limit > 1)) {
    return BadInput(
        "--require ", requirement.metric(),
        ": this metric is a fraction between 0 and 1, so 5% is 0.05; got ",
        FormatNumber(limit));
  }
  if (limit < 0 && requirement.metric() != "mean_true_loss") {
    return BadInput("--require ", requirement.metric(),
                    ": this metric is never below 0; got ",
                    FormatNumber(limit));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Requirement> ParseRequirement(const std::string& text) {
  const size_t at = text.find_first_of("<>");
  if (at == std::string::npos) {
    return BadInput("--require ", Printable(text),
                    ": expected 'METRIC<=VALUE' in quotes, such as "
                    "'median_error<=2'; you can also use >=, < or >");
  }
  Requirement requirement;
  requirement.set_metric(std::string(Trim(text.substr(0, at))));
  requirement.set_relation(text.substr(at, text[at + 1] == '=' ? 2 : 1));
  RETURN_IF_ERROR(CheckMetric(requirement.metric()));
  const std::string rest = text.substr(at + requirement.relation().size());
  const std::optional<double> limit = ParseNumber(Trim(rest));
  if (!limit) {
    return BadInput("--require ", requirement.metric(),
                    ": expected a number without a unit, got ", Quoted(rest),
                    "; write 2 for 2 m, and 0.05 for 5%");
  }
  requirement.set_limit(*limit);
  RETURN_IF_ERROR(CheckLimit(requirement));
  return requirement;
}

std::string RequirementText(const Requirement& requirement) {
  return absl::StrCat(requirement.metric(), " ", requirement.relation(), " ",
                      FormatNumber(requirement.limit()));
}

bool IsShare(const Requirement& requirement) {
  return Metrics()[FindMetric(requirement.metric()).value()].kind ==
         Metric::Kind::kShare;
}

bool IsNever(const Requirement& requirement) {
  return IsShare(requirement) &&
         ((requirement.relation() == "<=" && requirement.limit() == 0) ||
          (requirement.relation() == ">=" && requirement.limit() == 1));
}

std::optional<std::string> CannotFailWarning(const Requirement& requirement,
                                             const proto::Scenario& scenario) {
  const std::string& metric = requirement.metric();
  const double limit = requirement.limit();
  const std::string text = RequirementText(requirement) + " cannot fail: ";
  if (requirement.relation() == ">=" && limit == 0 &&
      metric != "mean_true_loss") {
    return text + metric + " is never below 0";
  }
  const auto allows = [&](double most) {
    return requirement.relation()[0] == '<' &&
           (limit > most || (limit == most && requirement.relation() == "<="));
  };
  if (IsShare(requirement) && allows(1))
    return text + "it is a fraction, so it is at most 1";
  if (metric.ends_with("_error") && allows(scenario.sensor().range_scale())) {
    return text + "errors are capped at sensor.range_scale, which is " +
           FormatNumber(scenario.sensor().range_scale());
  }
  return std::nullopt;
}

int RunsBreaking(const std::vector<Requirement>& requirements,
                 const Sample& runs) {
  return std::ranges::count_if(runs, [&](const RunValues* run) {
    return std::ranges::any_of(requirements, [&](const Requirement& wanted) {
      return !Meets(wanted, (*run)[FindMetric(wanted.metric()).value()]);
    });
  });
}

Verdict Judge(const std::vector<Requirement>& requirements, const Sample& runs,
              double tail, bool complete) {
  Verdict all{.holds = true, .sure = true};
  for (const Requirement& requirement : requirements) {
    const int metric = FindMetric(requirement.metric()).value();
    const Estimate estimate = EstimateOf(runs, metric, tail);
    const bool holds = Meets(requirement, estimate.value);
    bool sure = !std::isnan(estimate.low) &&
                Meets(requirement, estimate.low) == holds &&
                Meets(requirement, estimate.high) == holds;
    if (IsNever(requirement)) sure = complete || !holds;
    if (!holds && sure) return {.holds = false, .sure = true};
    all = {all.holds && holds, all.sure && sure};
  }
  return all;
}

}  // namespace pacswarm

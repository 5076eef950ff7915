#include "study/budget/key_range.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "common/base/maths.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/scenario/scenario.h"
#include "common/input/scenario/schema.h"

namespace pacswarm {
namespace {

constexpr int kScanSteps = 8;
constexpr double kWideFactor = 30;

// The number with the fewest digits within `slack` of `value`.
double RoundValue(KeyRange::Kind kind, double value, double slack) {
  for (int digits = 1; digits < 17; ++digits) {
    const double round = *ParseNumber(absl::StrFormat("%.*g", digits, value));
    if (std::abs(round - value) <= slack) {
      value = round;
      break;
    }
  }
  if (kind == KeyRange::Kind::kDuration) return ToSeconds(FromSeconds(value));
  return kind == KeyRange::Kind::kWhole ? std::round(value) : value;
}

}  // namespace

absl::StatusOr<KeyRange> KeyRange::Parse(const std::string& key,
                                         const std::string& between) {
  const absl::StatusOr<const Field*> field = FindKey(key);
  if (!field.ok()) return BadInput("--vary ", field.status().message());
  const proto::Rule& rule = RuleOf(**field);
  if (!rule.has_max()) {
    return BadInput("--vary ", Printable(key),
                    ": a budget needs a key that is a quantity or a duration; "
                    "to compare other values, use `pacswarm study --sweep`");
  }
  const std::vector<std::string> texts = absl::StrSplit(between, ',');
  if (texts.size() != 2) {
    return BadInput("--between: expected LO,HI, such as 0ms,100ms; got ",
                    Quoted(between));
  }
  std::vector<double> ends;
  for (const std::string& text : texts) {
    const absl::StatusOr<double> end =
        ParseNumericKey(key, std::string(Trim(text)));
    if (!end.ok()) return BadInput("--between ", end.status().message());
    ends.push_back(*end);
  }
  if (ends[0] == ends[1]) return BadInput("--between: the ends are the same");
  const Kind kind = rule.duration() ? Kind::kDuration
                    : (*field)->cpp_type() == Field::CPPTYPE_DOUBLE
                        ? Kind::kReal
                        : Kind::kWhole;
  return KeyRange{key, kind, std::ranges::min(ends), std::ranges::max(ends)};
}

std::string KeyRange::Text(double value) const {
  if (kind == Kind::kWhole) return absl::StrCat(std::llround(value));
  return kind == Kind::kReal ? FormatNumber(value)
                             : FormatDuration(FromSeconds(value));
}

std::vector<double> KeyRange::Scan() const {
  const bool wide = low > 0 && high >= kWideFactor * low;
  const auto at = [&](double step) {
    const double share = step / kScanSteps;
    return wide ? low * Pow(high / low, share) : std::lerp(low, high, share);
  };
  std::vector<double> values = {low};
  for (int step = 1; step < kScanSteps; ++step) {
    const double value = RoundValue(kind, at(step), at(step + 0.2) - at(step));
    if (value > values.back() && value < high) values.push_back(value);
  }
  values.push_back(high);
  return values;
}

std::optional<double> KeyRange::Between(double a, double b) const {
  if (a > b) std::swap(a, b);
  const double least_gap = a > 0 ? 0.01 * a : 1e-6 * high;
  if (kind != Kind::kWhole && b - a <= least_gap) return std::nullopt;
  const double middle = RoundValue(kind, std::midpoint(a, b), (b - a) / 8);
  if (middle <= a || middle >= b) return std::nullopt;
  return middle;
}

}  // namespace pacswarm

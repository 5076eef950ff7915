// The values of one numeric key between two ends. Durations are in seconds.
#ifndef PACSWARM_STUDY_BUDGET_KEY_RANGE_H_
#define PACSWARM_STUDY_BUDGET_KEY_RANGE_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace pacswarm {

struct KeyRange {
  enum class Kind { kReal, kWhole, kDuration };

  // `between` is "LO,HI", in either order.
  static absl::StatusOr<KeyRange> Parse(const std::string& key,
                                        const std::string& between);

  // A value as a scenario takes it.
  std::string Text(double value) const;
  // The same with its unit, for a person to read.
  std::string Shown(double value) const {
    return Text(value) + (unit.empty() ? "" : " " + unit);
  }

  // Both ends and a few values between, rising: evenly spaced, or by a constant
  // factor if the range is wide.
  std::vector<double> Scan() const;
  // A round value near the middle of `a` and `b`; none once they are within 1%
  // of each other, or a millionth of the range from an end at zero.
  std::optional<double> Between(double a, double b) const;

  std::string key;
  Kind kind = Kind::kReal;
  double low = 0;
  double high = 0;
  std::string unit = {};  // As KeyUnit gives it.
};

}  // namespace pacswarm

#endif  // PACSWARM_STUDY_BUDGET_KEY_RANGE_H_

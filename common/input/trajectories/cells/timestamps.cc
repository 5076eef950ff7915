#include "common/input/trajectories/cells/timestamps.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_replace.h"
#include "absl/time/time.h"
#include "common/base/maths.h"
#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

// Just inside what an int64 holds: the years 1679 to 2261.
constexpr long double kMaxNanoseconds = 9.2e18L;
constexpr int64_t kHalfDayNs = 12 * 3600 * 1'000'000'000LL;

constexpr absl::string_view kClocks[] = {"%Y-%m-%d %H:%M:%E*S",
                                         "%Y-%m-%d %H:%M:%E*S %Ez",
                                         "%Y-%m-%d %H:%M",
                                         "%Y-%m-%d %H:%M %Ez",
                                         "%Y-%m-%d",
                                         "%Y-%m-%d %Ez",
                                         "%Y-%m-%d %I:%M:%E*S %p",
                                         "%Y-%m-%d %I:%M:%E*S %p %Ez",
                                         "%Y-%m-%d %I:%M %p",
                                         "%Y-%m-%d %I:%M %p %Ez"};

// The three numbers of a cell that IsDate, and then the rest of it.
std::array<absl::string_view, 4> DateParts(absl::string_view cell) {
  std::array<absl::string_view, 4> parts;
  for (int i = 0; i < 3; ++i) {
    parts[i] = cell.substr(0, LeadingDigits(cell));
    cell.remove_prefix(parts[i].size() + (i < 2 ? 1 : 0));
  }
  parts[3] = cell;
  return parts;
}

// With its year first, and in four digits.
std::string IsoDate(const std::string& date, DateOrder order) {
  auto [year, month, day, rest] = DateParts(date);
  if (year.size() < 4 && order != proto::Targets::YMD) {
    std::swap(year, day);
    if (order == proto::Targets::MDY) std::swap(month, day);
  }
  const char* const century = year.size() != 2 ? "" : year < "69" ? "20" : "19";
  if (absl::StartsWith(rest, ". ")) rest.remove_prefix(1);
  return absl::StrCat(century, year, "-", month, "-", day, rest);
}

}  // namespace

bool IsDate(const std::string& cell) {
  const size_t first = LeadingDigits(cell);
  if (first == 0 || first > 4 || !absl::StrContains("-/.", cell[first]))
    return false;
  const size_t second =
      LeadingDigits(absl::string_view(cell).substr(first + 1));
  return second >= 1 && second <= 2 && cell[first + 1 + second] == cell[first];
}

bool IsTimeOfDay(const std::string& cell) {
  const size_t digits = LeadingDigits(cell);
  return digits >= 1 && digits <= 2 && cell[digits] == ':';
}

std::optional<DateOrder> ProvenOrder(const std::string& date) {
  const auto parts = DateParts(date);
  if (parts[0].size() == 4) return proto::Targets::YMD;
  int first = 0;
  int second = 0;
  if (parts[2].size() != 4 || !absl::SimpleAtoi(parts[0], &first) ||
      !absl::SimpleAtoi(parts[1], &second)) {
    return std::nullopt;
  }
  if (first > 12) return proto::Targets::DMY;
  if (second > 12) return proto::Targets::MDY;
  return std::nullopt;
}

absl::StatusOr<int64_t> TimeReader::Read(const std::string& cell,
                                         NumberReader& numbers) {
  if (IsDate(cell) || IsTimeOfDay(cell)) return ReadDate(cell);
  RETURN_IF_ERROR(Expect(Kind::kNumber, cell));
  return ReadNumber(cell, numbers);
}

absl::StatusOr<int64_t> TimeReader::ReadNumber(const std::string& cell,
                                               NumberReader& numbers) {
  std::optional<double> unit_ns = format_.unit_ns;
  absl::StatusOr<long double> number;
  if (const auto [digits, unit] = SplitUnit(cell);
      unit != nullptr && unit->quantity == Quantity::kSpan) {
    number = numbers.ReadWide(digits);
    if (!format_.unit_is_given) unit_ns = unit->size;
  } else {
    number = numbers.ReadWide(cell);
  }
  if (!number.ok()) return number.status();
  if (!unit_ns) {
    ASSIGN_OR_RETURN(unit_ns, InferUnit(*number, cell));
  }
  const long double time = RoundWide(*number * *unit_ns);
  if (std::abs(time) < kMaxNanoseconds) return std::llround(time);
  return BadInput(Quoted(cell), " is too large for its unit; ",
                  hints_.time_unit);
}

absl::StatusOr<double> TimeReader::InferUnit(long double number,
                                             const std::string& cell) {
  if (!format_.unit_error.empty()) return BadInput(format_.unit_error);
  if (number == 0) return 1;  // The same in every unit.
  // 1.6e12 may be milliseconds since 1970, or nanoseconds since a boot.
  const long double size = std::abs(number);
  const double unit = size < 9e9 ? 1e9 : 1;
  if ((size >= 9e9 && size < 1e17) || inferred_ns_.value_or(unit) != unit) {
    return BadInput("cannot tell the unit of ", Quoted(cell), "; ",
                    hints_.time_unit);
  }
  inferred_ns_ = unit;
  return unit;
}

absl::StatusOr<int64_t> TimeReader::ReadDate(const std::string& cell) {
  const bool dated = IsDate(cell);
  std::string text =
      dated ? IsoDate(cell, format_.date_order) : "1970-01-01 " + cell;
  absl::AsciiStrToUpper(&text);
  absl::StrReplaceAll(
      {{"UTC", "Z"}, {"GMT", "Z"}, {"T", " "}, {", ", " "}, {",", "."}}, &text);
  // Without a date, "12:30" may as well be minutes and seconds.
  const bool plain = dated || std::ranges::count(text, ':') >= 2;
  for (size_t tried = 0; plain && tried < std::size(kClocks); ++tried) {
    absl::Time time;
    if (absl::ParseTime(kClocks[clock_], text, &time, nullptr) &&
        std::abs(absl::ToUnixSeconds(time)) * 1e9L <= kMaxNanoseconds) {
      const Kind kind = clock_ % 2 == 1 ? Kind::kZonedDate : Kind::kDate;
      RETURN_IF_ERROR(Expect(dated ? kind : Kind::kTimeOfDay, cell));
      return absl::ToUnixNanos(time);
    }
    clock_ = (clock_ + 1) % std::size(kClocks);
  }
  const bool reordered = dated && LeadingDigits(cell) < 4;
  return BadInput("expected an ISO date, such as 2024-01-31 14:05:09.5, got ",
                  Quoted(cell),
                  reordered ? absl::StrCat("; ", hints_.date_order) : "");
}

absl::Status TimeReader::Expect(Kind kind, const std::string& cell) {
  if (!kind_) {
    kind_ = kind;
    example_ = cell;
  }
  if (kind_ == kind) return absl::OkStatus();
  return BadInput(Quoted(cell), " is not the same kind of time as the earlier ",
                  Quoted(example_));
}

absl::Status TimeReader::Finish(long double span_ns,
                                Diagnostics& diagnostics) const {
  if (kind_ == Kind::kTimeOfDay) {
    if (span_ns > kHalfDayNs) {
      return BadInput(
          "times of day over 12 hours apart may cross midnight; "
          "add a date column");
    }
    diagnostics.notes.emplace_back("times taken as on one day");
  }
  if (kind_ == Kind::kDate)
    diagnostics.notes.emplace_back("dates taken as UTC");
  if (kind_ == Kind::kZonedDate)
    diagnostics.notes.emplace_back("dates with their time zones");
  if (inferred_ns_) {
    diagnostics.notes.push_back(absl::StrCat(
        "times taken as ", inferred_ns_ == 1 ? "nanoseconds" : "seconds", " (",
        hints_.time_unit_key, ")"));
  }
  return absl::OkStatus();
}

}  // namespace pacswarm

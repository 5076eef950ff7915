#include "common/input/trajectories/cells/coordinates.h"

#include <cmath>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "common/base/maths.h"
#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

// Takes a hemisphere's letter off either end of `text`. Returns its sign, or 0.
int TakeHemisphere(Role role, std::string& text) {
  const absl::string_view letters = role == kLatitude ? "NS" : "EW";
  if (text.size() < 2) return 0;
  for (const size_t end : {text.size() - 1, size_t{0}}) {
    const size_t letter = letters.find(absl::ascii_toupper(text[end]));
    if (letter == letters.npos) continue;
    text = std::string(Trim(text.erase(end, 1)));
    return letter == 0 ? 1 : -1;
  }
  return 0;
}

// Degrees with a sign after them, and perhaps minutes and seconds.
std::optional<double> ReadSexagesimal(const std::string& text,
                                      NumberReader& numbers) {
  const std::vector<std::string> parts = absl::StrSplit(
      absl::StrReplaceAll(text,
                          {{"\u00b0", " "}, {"\u2032", " "}, {"\u2033", " "}}),
      absl::ByAnyChar(" '\""), absl::SkipEmpty());
  if (parts.empty() || parts.size() > 3) return std::nullopt;
  double degrees = 0;
  for (size_t i = 0; i < parts.size(); ++i) {
    const absl::StatusOr<double> part = numbers.Read(parts[i]);
    if (!part.ok() || (i > 0 && (*part < 0 || *part > 60))) return std::nullopt;
    degrees += std::abs(*part) / Pow(60, i);
  }
  return text[0] == '-' || text.starts_with("\u2212") ? -degrees : degrees;
}

}  // namespace

std::optional<std::array<std::string, 2>> SplitPair(const std::string& cell) {
  const std::vector<std::string> parts =
      absl::StrSplit(cell, absl::ByAnyChar(",; ()[]"), absl::SkipEmpty());
  if (parts.size() != 2) return std::nullopt;
  return std::array{parts[0], parts[1]};
}

absl::StatusOr<double> ReadCoordinate(const std::string& cell, Role role,
                                      const Unit& unit, bool unit_is_given,
                                      NumberReader& numbers) {
  const bool bare = !cell.empty() && absl::ascii_isdigit(cell.back()) &&
                    !absl::ascii_isalpha(cell[0]);
  if (bare) {
    const absl::StatusOr<double> number = numbers.Read(cell);
    if (number.ok()) return FromUnit(*number, unit);
    if (!absl::StrContains(cell, "\u00b0")) return number.status();
  }
  std::string text = cell;
  const bool angle = unit.quantity == Quantity::kAngle;
  const int sign = angle && SplitUnit(text).second == nullptr
                       ? TakeHemisphere(role, text)
                       : 0;
  std::optional<double> value;
  if (angle && absl::StrContains(text, "\u00b0")) {
    value = ReadSexagesimal(text, numbers);
  } else if (const auto [digits, own] = SplitUnit(text);
             own == nullptr || own->quantity == unit.quantity) {
    ASSIGN_OR_RETURN(const double number,
                     numbers.Read(own == nullptr ? text : digits));
    value = FromUnit(number, own == nullptr || unit_is_given ? unit : *own);
  }
  if (!value) return BadInput("expected a number, got ", Quoted(cell));
  return sign == 0 ? *value : sign * std::abs(*value);
}

}  // namespace pacswarm

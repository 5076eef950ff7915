#include "common/input/trajectories/cells/numbers.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

// Whether `text` is a whole number with `mark` between its thousands.
bool IsGrouped(absl::string_view text, char mark) {
  if (text.find_first_of("+-") == 0) text.remove_prefix(1);
  bool first = true;
  for (const absl::string_view group : absl::StrSplit(text, mark)) {
    const bool fits =
        first ? !group.empty() && group.size() <= 3 && group[0] != '0'
              : group.size() == 3;
    if (!fits || LeadingDigits(group) != group.size()) return false;
    first = false;
  }
  return true;
}

// Spaces between thousands, no-break or not, can mean nothing else.
void UngroupSpaces(std::string& text) {
  absl::StrReplaceAll({{"\u00a0", " "}, {"\u202f", " "}}, &text);
  const size_t end = text.find_first_of(".,");
  if (IsGrouped(text.substr(0, end), ' ')) std::erase(text, ' ');
}

absl::Status NotANumber(const std::string& cell) {
  return BadInput("expected a number, got ", Quoted(cell));
}

}  // namespace

size_t LeadingDigits(absl::string_view text) {
  return std::ranges::find_if_not(text, absl::ascii_isdigit) - text.begin();
}

bool IsMissing(absl::string_view cell) {
  if (!cell.empty() && absl::ascii_isdigit(cell.back())) return false;
  constexpr absl::string_view kWords[] = {"",     "nan",  "-nan", "na", "n/a",
                                          "#n/a", "null", "none", "-"};
  return std::any_of(std::begin(kWords), std::end(kWords), [&](auto word) {
    return absl::EqualsIgnoreCase(cell, word);
  });
}

std::pair<std::string, const Unit*> SplitUnit(const std::string& cell) {
  const size_t last = cell.find_last_of("0123456789");
  if (last >= cell.size() - 1) return {{}, nullptr};
  const Unit* const unit =
      FindUnit(absl::AsciiStrToLower(Trim(cell.substr(last + 1))));
  // After degrees, a lone "S" is a hemisphere.
  if (unit == nullptr || Trim(cell.substr(last + 1)) == "S")
    return {{}, nullptr};
  return {cell.substr(0, last + 1), unit};
}

std::optional<long double> RoughNumber(const std::string& cell) {
  const auto [digits, unit] = SplitUnit(cell);
  const auto number = NumberReader(std::nullopt, std::nullopt)
                          .ReadWide(unit == nullptr ? cell : digits);
  return number.ok() ? std::optional(*number) : std::nullopt;
}

absl::StatusOr<std::string> NumberReader::Plain(const std::string& cell) {
  std::string text = cell;
  if (text.starts_with("\u2212")) text.replace(0, 3, "-");
  if (text.find_first_of(" \xa0\xaf") != std::string::npos) UngroupSpaces(text);
  const size_t last = text.find_last_of(".,");
  if (last == std::string::npos) return text;
  const char mark = known_.value_or(text[last]);
  const char other = mark == '.' ? ',' : '.';
  if (absl::StrContains(text, other)) {
    const std::string whole = text.substr(0, text.find(mark));
    if (!IsGrouped(whole, other) || text.rfind(other) >= whole.size()) {
      if (!known_) return NotANumber(cell);
      return BadInput(Quoted(cell), " does not fit targets.decimal");
    }
    std::erase(text, other);
  }
  if (!seen_) {
    seen_ = mark;
    example_ = cell;
  }
  if (seen_ != mark) {
    return BadInput(Quoted(cell), " and the earlier ", Quoted(example_),
                    " have different marks; ", hint_);
  }
  if (!known_ && std::count(text.begin(), text.end(), mark) > 1) {
    return BadInput(Quoted(cell), " has several marks; ", hint_);
  }
  certain_ = certain_ || !IsGrouped(cell, mark);
  std::replace(text.begin(), text.end(), ',', '.');
  return text;
}

absl::StatusOr<double> NumberReader::Read(const std::string& cell) {
  if (PointIsSettled()) {
    if (const auto number = ParseNumber(cell)) return *number;
  }
  ASSIGN_OR_RETURN(const std::string text, Plain(cell));
  if (const auto number = ParseNumber(text)) return *number;
  return NotANumber(cell);
}

absl::StatusOr<long double> NumberReader::ReadWide(const std::string& cell) {
  ASSIGN_OR_RETURN(const std::string text, Plain(cell));
  if (const auto number = ParseWideNumber(text)) return *number;
  return NotANumber(cell);
}

absl::Status NumberReader::Finish(Diagnostics& diagnostics) const {
  if (known_ || !seen_ || seen_ == usual_) return absl::OkStatus();
  if (!certain_) {
    return BadInput("the mark in ", Quoted(example_),
                    " may be decimal or group thousands; ", hint_);
  }
  if (seen_ == ',') diagnostics.notes.emplace_back("decimal commas");
  return absl::OkStatus();
}

}  // namespace pacswarm

#include "common/input/link_logs/probe_outcomes.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "common/base/words.h"
#include "common/input/trajectories/cells/numbers.h"

namespace pacswarm {
namespace {

// In lower case, so that "Timed out." and "TimedOut" are the same.
std::string LettersOf(const std::string& cell) {
  std::string letters = absl::AsciiStrToLower(cell);
  std::erase_if(letters, std::not_fn(absl::ascii_isalpha));
  return letters;
}

bool NamesFailure(const std::string& letters) {
  return IsAmong(letters, "lost loss drop dropped fail failed failure error") ||
         absl::StrContains(letters, "timeout") ||
         absl::StrContains(letters, "timedout") ||
         absl::StrContains(letters, "unreachable");
}

std::optional<bool> AsTruth(const std::string& cell,
                            const std::string& letters) {
  if (IsAmong(letters, "true yes y")) return true;
  if (IsAmong(letters, "false no n")) return false;
  const std::optional<long double> number = RoughNumber(cell);
  if (number == 0 || number == 1) return number == 1;
  return std::nullopt;
}

// "#N/A", which other languages write as "#NV" or "#N/D".
bool IsNotAvailable(const std::string& cell) {
  return cell.starts_with("#N") && cell.size() <= 4;
}

}  // namespace

bool IsSpreadsheetError(const std::string& cell) {
  if (cell.size() < 3 || cell[0] != '#' || absl::StrContains(cell, ' ') ||
      std::ranges::any_of(cell, absl::ascii_islower)) {
    return false;
  }
  return cell.back() == '!' || cell.back() == '?' || IsNotAvailable(cell);
}

bool NamesLoss(const std::string& cell) {
  return NamesFailure(LettersOf(cell));
}

bool StandsForLoss(const std::string& cell) {
  if (!cell.empty() && absl::ascii_isdigit(cell.back())) return false;
  const std::string letters = LettersOf(cell);
  return IsMissing(cell) || IsNotAvailable(cell) || cell == "*" ||
         IsAmong(letters, "inf infinity") || NamesFailure(letters);
}

std::optional<bool> SaysLost(const std::string& cell, OutcomeColumn column) {
  if (IsMissing(cell)) return false;
  const std::string letters = LettersOf(cell);
  if (NamesFailure(letters)) return true;
  if (IsAmong(letters, "ok success succeeded received delivered reply"))
    return false;
  // A status of 0 is a success to some programs, and a failure to others.
  if (column == OutcomeColumn::kStatus && letters.empty()) return std::nullopt;
  const std::optional<bool> truth = AsTruth(cell, letters);
  if (!truth) return std::nullopt;
  return *truth == (column == OutcomeColumn::kLost);
}

}  // namespace pacswarm

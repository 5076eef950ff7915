// The numbers in a track file's cells. A reader sees a whole file, and is then
// asked whether the file bore out how it was read. Errors say only what is
// wrong: the caller knows where.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_NUMBERS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_NUMBERS_H_

#include <optional>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "common/input/trajectories/cells/key_hints.h"
#include "common/input/trajectories/cells/units.h"
#include "common/input/trajectories/diagnostics.h"

namespace pacswarm {

// Empty, "NaN", "NA" and the like.
bool IsMissing(absl::string_view cell);

// The number that `cell` holds with either decimal mark, and perhaps a unit.
// For weighing evidence, and not for fixes.
std::optional<long double> RoughNumber(const std::string& cell);

// Splits "300.5 m" into its number and its unit. The unit is null unless
// `cell` ends in a known one.
std::pair<std::string, const Unit*> SplitUnit(const std::string& cell);

class NumberReader {
 public:
  // With a known decimal `mark`, the other one may group thousands. `usual` is
  // the mark that needs no evidence, if any.
  NumberReader(std::optional<char> mark, std::optional<char> usual,
               const KeyHints& hints = {})
      : known_(mark), usual_(usual), hint_(hints.decimal) {}

  absl::StatusOr<double> Read(const std::string& cell);
  absl::StatusOr<long double> ReadWide(const std::string& cell);
  absl::Status Finish(Diagnostics& diagnostics) const;

 private:
  // Whether a cell that parses as it stands needs no closer look.
  bool PointIsSettled() const { return seen_ == '.' && certain_; }

  // `cell` with a decimal point, and no grouping.
  absl::StatusOr<std::string> Plain(const std::string& cell);

  std::optional<char> known_;
  std::optional<char> usual_;
  const char* hint_;
  std::optional<char> seen_;
  std::string example_;   // The first cell with `seen_`.
  bool certain_ = false;  // Some cell's mark could not have been grouping.
};

// How many digits `text` starts with.
size_t LeadingDigits(absl::string_view text);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_NUMBERS_H_

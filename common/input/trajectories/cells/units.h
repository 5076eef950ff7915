// The names and sizes of the units that track files use.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_UNITS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_UNITS_H_

#include <optional>

#include "absl/strings/string_view.h"

namespace pacswarm {

enum class Quantity { kNone, kSpan, kLength, kAngle };

struct Unit {
  Quantity quantity;
  double size;        // In nanoseconds, metres or degrees.
  const char* words;  // For a note.
  const char* names;  // As files and keys write it, split by spaces.
};

// `name` is in lower case. Words after the first are passed over, as in
// "ft msl". Null if the unit is unknown.
const Unit* FindUnit(absl::string_view name);

// The same, but null if the unit measures another quantity.
const Unit* FindUnit(absl::string_view name, Quantity quantity);

// `number` of `unit` in metres or degrees.
double FromUnit(double number, const Unit& unit);

// Whether `word` is one of `words`, which are split by spaces.
bool IsAmong(absl::string_view word, absl::string_view words);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_CELLS_UNITS_H_

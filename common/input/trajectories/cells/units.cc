#include "common/input/trajectories/cells/units.h"

#include <cmath>
#include <numbers>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_split.h"

namespace pacswarm {
namespace {

// Its size stands for the degrees alone, as the unit is not a plain factor.
constexpr double kDegreesAndMinutes = 0.01;

constexpr Unit kUnits[] = {
    {Quantity::kSpan, 1, "nanoseconds", "ns nsec nanos nanosecond nanoseconds"},
    {Quantity::kSpan, 1e3, "microseconds",
     "us \u00b5s \u03bcs usec micros microsecond microseconds"},
    {Quantity::kSpan, 1e6, "milliseconds",
     "ms msec millis millisecond milliseconds"},
    {Quantity::kSpan, 1e9, "seconds", "s sec secs second seconds"},
    {Quantity::kSpan, 60e9, "minutes", "min minutes"},
    {Quantity::kSpan, 3600e9, "hours", "h hours"},
    {Quantity::kLength, 1, "metres", "m metre metres meter meters"},
    {Quantity::kLength, 1000, "kilometres", "km kilometres kilometers"},
    {Quantity::kLength, 0.1, "decimetres", "dm decimetres decimeters"},
    {Quantity::kLength, 0.01, "centimetres", "cm centimetres centimeters"},
    {Quantity::kLength, 0.001, "millimetres", "mm millimetres millimeters"},
    {Quantity::kLength, 0.3048, "feet", "ft feet foot"},
    {Quantity::kAngle, 1, "degrees", "deg degree degrees \u00b0"},
    {Quantity::kAngle, 180 / std::numbers::pi, "radians", "rad radians"},
    {Quantity::kAngle, 1e-6, "1e-6 degrees", "e6 dege6 deg_e6 1e6 1e-6"},
    {Quantity::kAngle, 1e-7, "1e-7 degrees", "e7 dege7 deg_e7 1e7 1e-7"},
    {Quantity::kAngle, 180 / 0x1p31, "semicircles", "semicircle semicircles"},
    {Quantity::kAngle, kDegreesAndMinutes, "degrees and minutes", "ddmm"}};

}  // namespace

const Unit* FindUnit(absl::string_view name) {
  static const auto by_name = [] {
    absl::flat_hash_map<absl::string_view, const Unit*> units;
    for (const Unit& unit : kUnits) {
      for (const absl::string_view word : absl::StrSplit(unit.names, ' '))
        units[word] = &unit;
    }
    return units;
  }();
  const size_t space = name.find(' ');
  // "deg 1e7" and "m / s" are not what their first word says.
  if (name.find_first_of("0123456789/*", space) != name.npos) return nullptr;
  const auto found = by_name.find(name.substr(0, space));
  return found == by_name.end() ? nullptr : found->second;
}

const Unit* FindUnit(absl::string_view name, Quantity quantity) {
  const Unit* const unit = FindUnit(name);
  return unit != nullptr && unit->quantity == quantity ? unit : nullptr;
}

double FromUnit(double number, const Unit& unit) {
  if (unit.quantity != Quantity::kAngle || unit.size != kDegreesAndMinutes)
    return number * unit.size;
  const double degrees = std::trunc(number / 100);
  return degrees + (number - 100 * degrees) / 60;
}

bool IsAmong(absl::string_view word, absl::string_view words) {
  for (const absl::string_view listed : absl::StrSplit(words, ' ')) {
    if (listed == word) return !word.empty();
  }
  return false;
}

}  // namespace pacswarm

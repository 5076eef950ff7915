#include "common/input/trajectories/columns/position_units.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

struct Scale {
  std::string unit;
  std::string source = {};  // For the note, unless the file or a key says it.
  bool assumed = false;
  bool varies = false;  // The tool that is its source has written others too.
};

// Whole numbers far beyond any angle in degrees.
bool HoldsScaledDegrees(const Layout& layout) {
  if (!HoldsMultiples(layout.table, layout.columns[kLatitude], 1) ||
      !HoldsMultiples(layout.table, layout.columns[kLongitude], 1)) {
    return false;
  }
  return std::ranges::any_of(layout.table.sample, [&layout](const Cells& row) {
    return std::ranges::any_of(
        std::array{kLatitude, kLongitude}, [&](Role role) {
          const auto number = RoughNumber(CellAt(row, layout.columns[role]));
          return std::abs(number.value_or(0)) > 1e5;
        });
  });
}

// What a key, the cells or the header say; empty if none does.
std::string StatedUnit(const proto::Targets& targets, const Layout& layout,
                       Role role) {
  const bool angle = QuantityOf(role) == Quantity::kAngle;
  if (angle && targets.has_angle_unit()) {
    return absl::AsciiStrToLower(
        proto::Targets::AngleUnit_Name(targets.angle_unit()));
  }
  if (!angle && targets.has_length_unit()) {
    return absl::AsciiStrToLower(
        proto::Targets::LengthUnit_Name(targets.length_unit()));
  }
  const Cells values = layout.table.Values(layout.columns[role]);
  const Unit* own = values.empty() ? nullptr : SplitUnit(values[0]).second;
  if (own != nullptr && own->quantity == QuantityOf(role)) return own->words;
  return layout.header(role).unit;
}

std::string Habit(const Tool& tool) {
  return absl::StrCat(", as ", tool.name, " writes them");
}

Scale InferAngle(const Tool& tool, const Layout& layout) {
  if (!HoldsScaledDegrees(layout)) return {"deg"};
  if (tool.scaled_integers) return {"e7", Habit(tool)};
  return {.unit = "e7", .assumed = true};
}

Scale InferLength(const Tool& tool, const Layout& layout, Role role) {
  if (tool.stated_length != nullptr) return {tool.stated_length->words};
  if (role == kAltitude && layout.units[0]->size == 1e-7 &&
      HoldsMultiples(layout.table, layout.columns[role], 1)) {
    if (tool.scaled_integers) return {"mm", Habit(tool)};
    return {.unit = "mm", .assumed = true};
  }
  if (role == kAltitude && *tool.length_unit != 0)
    return {.unit = tool.length_unit,
            .source = Habit(tool),
            .varies = tool.length_varies};
  return {.unit = "m", .assumed = true};
}

// Heights often have a unit of their own, but x and y rarely differ.
bool PartnerHasOtherUnit(const proto::Targets& targets, const Layout& layout,
                         Role role) {
  if (role != kX && role != kY) return false;
  const Unit* const unit = FindUnit(
      StatedUnit(targets, layout, role == kX ? kY : kX), Quantity::kLength);
  return unit != nullptr && unit->size != 1;
}

bool HasManyAltitudes(const Layout& layout) {
  const Cells values = layout.table.Values(layout.columns[kAltitude]);
  return std::set(values.begin(), values.end()).size() >= 4;
}

// Transponders report altitude in steps of 25 feet.
bool LooksLikeTransponderFeet(const Layout& layout) {
  return layout.has(kAltitude) &&
         HoldsMultiples(layout.table, layout.columns[kAltitude], 25) &&
         std::ranges::any_of(layout.table.headers, [](const ColumnHeader& h) {
           return IsAmong(h.name, "icao icao24 hex hexident squawk callsign");
         });
}

}  // namespace

absl::Status ChoosePositionUnits(const proto::Targets& targets,
                                 const Tool& tool, Layout& layout,
                                 Diagnostics& diagnostics) {
  std::vector<std::string> roles;
  std::string phrase;
  bool doubtful = false;
  const auto flush = [&] {
    if (!roles.empty()) {
      (doubtful ? diagnostics.warnings : diagnostics.notes)
          .push_back(absl::StrJoin(roles, ", ") + phrase);
    }
    roles.clear();
  };
  for (int axis = 0; axis < 3; ++axis) {
    const Role role = layout.axes()[axis];
    if (!layout.has(role)) continue;
    const bool angle = QuantityOf(role) == Quantity::kAngle;
    const std::string key =
        angle ? "targets.angle_unit" : "targets.length_unit";
    Scale scale{StatedUnit(targets, layout, role)};
    if (scale.unit.empty())
      scale =
          angle ? InferAngle(tool, layout) : InferLength(tool, layout, role);
    const Unit* const unit = FindUnit(scale.unit, QuantityOf(role));
    if (unit == nullptr) {
      return BadInput(Quoted(layout.header(role).text),
                      " has the unknown unit ", Quoted(scale.unit), "; set ",
                      key);
    }
    layout.units[axis] = unit;
    const bool metres = scale.assumed && scale.unit == "m";
    layout.assumed_metres = layout.assumed_metres || metres;
    // Many round numbers are stronger evidence than a tool's habit.
    const bool feet = (metres || (scale.unit == "m" && !scale.source.empty() &&
                                  HasManyAltitudes(layout))) &&
                      LooksLikeTransponderFeet(layout);
    const bool in_doubt =
        feet || scale.varies || (scale.assumed && !metres) ||
        (metres && PartnerHasOtherUnit(targets, layout, role));
    std::string said = absl::StrCat(scale.assumed ? " taken as " : " in ",
                                    unit->words, scale.source);
    if (in_doubt) {
      absl::StrAppend(&said, ", but may be in ", feet ? "feet" : "another unit",
                      "; set ", key);
    } else if (scale.assumed || !scale.source.empty()) {
      absl::StrAppend(&said, " (", key, ")");
    }
    if (said != phrase) flush();
    roles.emplace_back(RoleName(role));
    phrase = said;
    doubtful = in_doubt;
  }
  flush();
  return absl::OkStatus();
}

}  // namespace pacswarm

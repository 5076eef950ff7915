#include "common/input/trajectories/formats/poses.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "common/base/maths.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/trajectories/cells/numbers.h"

namespace pacswarm {
namespace {

// Whether `columns` hold a unit vector in nearly every row.
bool HoldUnitVectors(const Table& table, std::initializer_list<int> columns) {
  const auto is_unit = [&](const Cells& row) {
    double square = 0;
    for (const int column : columns)
      square += Square(ParseNumber(CellAt(row, column)).value_or(0));
    return std::abs(square - 1) < 0.1;
  };
  return std::ranges::count_if(table.sample, is_unit) >=
         0.8 * table.sample.size() - 0.5;
}

// A file of positions alone fills its quaternions with a constant.
bool HasQuaternions(const Table& table) {
  if (table.width() < 8) return false;
  const auto is_constant = [&table](int column) {
    const Cells values = table.Values(column);
    return std::ranges::adjacent_find(values, std::not_equal_to()) ==
           values.end();
  };
  return HoldUnitVectors(table, {4, 5, 6, 7}) ||
         std::ranges::all_of(std::array{4, 5, 6, 7}, is_constant);
}

// KITTI's rows: a rotation and a translation, as three rows of four.
bool HoldsMatrices(const Table& table) {
  return table.width() == 12 && HoldUnitVectors(table, {0, 1, 2}) &&
         HoldUnitVectors(table, {4, 5, 6}) &&
         HoldUnitVectors(table, {8, 9, 10});
}

bool LooksThePart(const Table& table, bool tum) {
  if (table.sample.empty() ||
      (!table.preamble.empty() && !table.preamble.back()[0].starts_with('#'))) {
    return false;
  }
  const std::string& time = table.sample[0][0];
  const bool nanoseconds =
      time.size() > 17 && LeadingDigits(time) == time.size();
  if (tum) return !nanoseconds && table.width() == 8 && HasQuaternions(table);
  return nanoseconds &&
         (table.width() == 8 || table.width() == 17 || HasQuaternions(table));
}

Layout PoseLayout(Table table, bool tum) {
  Layout layout;
  layout.table = std::move(table);
  for (const Role role : {kTime, kX, kY, kZ}) {
    layout.columns[role] = role;
    ColumnHeader& header = layout.table.headers[role];
    header = ParseHeader(RoleName(role));
    header.unit = role != kTime ? "m" : tum ? "s" : "ns";
  }
  layout.format = tum ? "TUM poses" : "EuRoC poses";
  return layout;
}

}  // namespace

absl::StatusOr<Layout> FindPoses(const std::string& file,
                                 absl::string_view text,
                                 const proto::Targets& targets) {
  const proto::Targets::Format format = targets.format();
  const bool guess = format == proto::Targets::AUTO && !targets.has_columns();
  for (const bool tum : {false, true}) {
    const bool named =
        format == (tum ? proto::Targets::TUM : proto::Targets::EUROC);
    if (!named && !guess) continue;
    std::optional<Table> table = FindBareTable(text, tum ? ' ' : ',', 4);
    if (table && HoldsMatrices(*table)) {
      return BadInput(
          file, ":", table->first_line,
          ": the rows have 12 cells and no times, as KITTI's pose "
          "matrices do; join them with their times, as "
          "kitti_poses_and_timestamps_to_trajectory.py of evo does");
    }
    if (table && (named || LooksThePart(*table, tum)))
      return PoseLayout(*std::move(table), tum);
    if (named) {
      return BadInput(
          file, ": no row is a pose in the form that targets.format names");
    }
  }
  return BadInput(file,
                  ": found no header such as time,x,y,z or time,lat,lon,alt; "
                  "add one, name or number the columns with targets.columns, "
                  "as in {time: 1, id: 2, x: 3, y: 4}, or set targets.format "
                  "to tum or euroc");
}

}  // namespace pacswarm

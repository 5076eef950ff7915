// How a track file is to be read: the outcome of every choice between readings.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_LAYOUT_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_LAYOUT_H_

#include <array>
#include <string>

#include "absl/status/statusor.h"
#include "common/input/trajectories/cells/timestamps.h"
#include "common/input/trajectories/diagnostics.h"
#include "common/input/trajectories/formats/table.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

struct Layout {
  Layout() { columns.fill(-1); }

  bool has(Role role) const { return columns[role] >= 0; }
  const ColumnHeader& header(Role role) const {
    return table.headers[columns[role]];
  }

  // The roles of a position's three numbers. The third may have no column.
  std::array<Role, 3> axes() const {
    if (has(kLatitude)) return {kLatitude, kLongitude, kAltitude};
    return {kX, kY, kZ};
  }

  // The columns that have a header, but no role.
  std::vector<int> SpareColumns() const;

  Table table;
  std::array<int, kRoleCount> columns{};  // Into the headers; -1 for none.
  std::string format;                     // Its name, unless it is a table.

  TimeFormat time;
  std::array<const Unit*, 3> units{};  // Of each axis; a cell may have its own.
  bool assumed_metres = false;         // For want of any evidence.
  bool assumed_up = false;             // That z points up, likewise.
  // East, north and up (or latitude, longitude and altitude) are these axes,
  // with these signs.
  std::array<int, 3> order{0, 1, 2};
  std::array<double, 3> signs{1, 1, 1};
  double least_lock = 1;  // The lowest number in kLock that means a fix.
  bool ships = false;     // Latitude 91 means that there is no fix.
  bool heights_may_lack = false;  // Such a fix gets NaN as its height.
};

// `text` must outlive the layout. Errors name the file and the key that
// settles them.
absl::StatusOr<Layout> FindLayout(const std::string& file,
                                  absl::string_view text,
                                  const proto::Targets& targets,
                                  Diagnostics& diagnostics);

// Such as "read time, x, y from "North"; ignored "speed"".
std::string Describe(const Layout& layout);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_COLUMNS_LAYOUT_H_

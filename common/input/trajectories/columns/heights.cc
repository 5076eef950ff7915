#include "common/input/trajectories/columns/heights.h"

#include <algorithm>
#include <map>

#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/trajectories/columns/candidates.h"

namespace pacswarm {
namespace {

// A header with any of these words is known to hold something else.
constexpr char kOtherMeasures[] =
    "speed velocity vel vx vy sog cog course heading bearing direction track "
    "yaw theta th psi angle acceleration ax ay width length accuracy hdop pdop "
    "vdop index id frame class type status count number temperature battery";

bool CouldBeHeight(const Table& table, int column) {
  const ColumnHeader& header = table.headers[column];
  if (header.role) return QuantityOf(*header.role) == Quantity::kLength;
  if (std::ranges::any_of(header.words, [](const std::string& word) {
        return IsAmong(word, kOtherMeasures);
      })) {
    return false;
  }
  const Cells values = table.Values(column);
  return !values.empty() && RoughNumber(values[0]);
}

bool IsConstantForEachTarget(const Layout& layout, Role role) {
  std::map<std::string, std::string> first;
  return std::ranges::all_of(layout.table.sample, [&](const Cells& row) {
    const std::string& cell = CellAt(row, layout.columns[role]);
    return first.emplace(CellAt(row, layout.columns[kId]), cell)
               .first->second == cell;
  });
}

}  // namespace

absl::Status CheckHeights(const proto::Targets& targets, const Tool& tool,
                          Layout& layout, Diagnostics& diagnostics) {
  if (targets.columns().has_z() || targets.columns().has_altitude())
    return absl::OkStatus();
  const Table& table = layout.table;
  const Role up = layout.axes()[2];
  const std::string key = absl::StrCat("targets.columns.", RoleName(up));
  if (layout.has(up)) {
    if (layout.header(up).name != "height" ||
        std::ranges::count(table.headers, "width", &ColumnHeader::name) == 0) {
      return absl::OkStatus();
    }
    const bool size = IsConstantForEachTarget(layout, up);
    diagnostics.warnings.push_back(
        absl::StrCat(Quoted(layout.header(up).text),
                     " beside a width may be a size or an "
                     "altitude, and was taken as ",
                     size ? "a size" : "an altitude", "; set ", key,
                     " to that header, or to \"\" for level tracks"));
    if (size) layout.columns[up] = -1;
    return absl::OkStatus();
  }
  if (tool.ships || tool.names_heights || !table.has_header)
    return absl::OkStatus();
  ColumnList spare = layout.SpareColumns();
  std::erase_if(spare, [&](int i) { return !CouldBeHeight(table, i); });
  if (spare.empty()) return absl::OkStatus();
  return BadInput("no ", RoleName(up), " column among ",
                  ListHeaders(table.headers, spare), "; name it with ", key,
                  ", or set that to \"\" for level tracks");
}

}  // namespace pacswarm

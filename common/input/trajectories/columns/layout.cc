#include "common/input/trajectories/columns/layout.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/strings/str_join.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/trajectories/columns/axis_directions.h"
#include "common/input/trajectories/columns/column_roles.h"
#include "common/input/trajectories/columns/position_units.h"
#include "common/input/trajectories/columns/time_column.h"
#include "common/input/trajectories/columns/time_inference.h"
#include "common/input/trajectories/formats/poses.h"
#include "common/input/trajectories/formats/tools.h"

namespace pacswarm {
namespace {

// The table whose columns the scenario has numbered: the widest that there is.
std::optional<Table> NumberedTable(absl::string_view text,
                                   const proto::Targets& targets) {
  std::optional<Table> widest;
  if (!ParseNumber(targets.columns().time())) return widest;
  for (const char delimiter : kDelimiters) {
    std::optional<Table> table = FindBareTable(text, delimiter, 2);
    if (table && (!widest || table->width() > widest->width()))
      widest = std::move(table);
  }
  return widest;
}

absl::Status ChooseReading(const proto::Targets& targets, Layout& layout,
                           Diagnostics& diagnostics) {
  const Tool tool = RecogniseTool(layout.table);
  ExplainHeaders(tool, layout.table);
  if (layout.format.empty())
    RETURN_IF_ERROR(ChooseColumns(targets, tool, layout, diagnostics));
  RETURN_IF_ERROR(InferTimeFormat(targets, tool, layout, diagnostics));
  RETURN_IF_ERROR(ChoosePositionUnits(targets, tool, layout, diagnostics));
  return ChooseAxisDirections(targets, tool, layout, diagnostics);
}

}  // namespace

std::vector<int> Layout::SpareColumns() const {
  std::vector<int> spare;
  for (int i = 0; i < table.width(); ++i) {
    if (!table.headers[i].text.empty() && std::ranges::count(columns, i) == 0)
      spare.push_back(i);
  }
  return spare;
}

absl::StatusOr<Layout> FindLayout(const std::string& file,
                                  absl::string_view text,
                                  const proto::Targets& targets,
                                  Diagnostics& diagnostics) {
  if (Trim(text).empty()) return BadInput(file, ": the file is empty");
  std::optional<Table> table;
  if (targets.format() == proto::Targets::AUTO ||
      targets.format() == proto::Targets::TABLE) {
    table = FindTable(text, [&targets](const auto& headers, char) {
      return CountRoles(headers, targets);
    });
    if (!table) table = NumberedTable(text, targets);
  }
  Layout layout;
  if (table) {
    layout.table = *std::move(table);
  } else {
    ASSIGN_OR_RETURN(layout, FindPoses(file, text, targets));
  }
  const absl::Status chosen = ChooseReading(targets, layout, diagnostics);
  if (chosen.ok()) return layout;
  return BadInput(file, ":", layout.table.header_line, ": ", chosen.message());
}

std::string Describe(const Layout& layout) {
  if (!layout.format.empty()) return "read as " + layout.format;
  std::vector<std::string> parts;
  for (int i = 0; i < kRoleCount; ++i) {
    const Role role = static_cast<Role>(i);
    if (!layout.has(role) || role == kPair) continue;
    parts.emplace_back(RoleName(role));
    if (layout.header(role).text != parts.back()) {
      parts.back() +=
          " from " + ListHeaders(layout.table.headers, {layout.columns[role]});
    }
  }
  std::string description = "read " + absl::StrJoin(parts, ", ");
  const std::vector<int> spare = layout.SpareColumns();
  if (!spare.empty())
    description += "; ignored " + ListHeaders(layout.table.headers, spare);
  return description;
}

}  // namespace pacswarm

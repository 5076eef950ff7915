// What a file's writer leaves unsaid. Some tools never write their units or
// their frame, but are known by their headers; others state them above the
// header. This is the only place that knows any tool.
#ifndef PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_TOOLS_H_
#define PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_TOOLS_H_

#include <optional>
#include <string>

#include "common/input/trajectories/formats/table.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

// A header that only its tool explains. Without a role, it does not hold what
// it seems to.
struct ToolHeader {
  const char* name = "";
  std::optional<Role> role = std::nullopt;
};

// Whatever is empty is not known.
struct Tool {
  const char* name = "";
  // The tool's marks: for each list, the file has a header among its words.
  std::array<const char*, 2> marks{};
  const char* time_unit = "";  // Of whole numbers.
  const char* length_unit = "";
  bool length_varies = false;  // Some of its releases write another unit.
  std::optional<proto::Targets::Frame> frame = std::nullopt;
  // Whole numbers are MAVLink's: 1e-7 degrees and millimetres.
  bool scaled_integers = false;
  bool ships = false;  // They are level, and at latitude 91 without a fix.
  const char* fix_type = "";    // A column that is 0 or 1 without a fix.
  const char* rate_below = "";  // Titles that have the frame rate below them.
  std::array<ToolHeader, 3> headers{};
  bool names_heights = false;  // No column of another name is one.

  // As the rows above the header state them.
  const Unit* stated_length = nullptr;
  std::optional<proto::Targets::Frame> stated_frame = std::nullopt;
  std::optional<double> stated_rate = std::nullopt;
};

Tool RecogniseTool(const Table& table);

// Gives the headers the roles that they have in the files of `tool`.
void ExplainHeaders(const Tool& tool, Table& table);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_TRAJECTORIES_FORMATS_TOOLS_H_

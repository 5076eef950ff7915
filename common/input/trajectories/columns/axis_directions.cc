#include "common/input/trajectories/columns/axis_directions.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

// +1 or -1 if the header of `role` names the direction of that axis, else 0.
int NamedDirection(const Layout& layout, Role role) {
  if (!layout.has(role)) return 0;
  const ColumnHeader& header = layout.header(role);
  if (role != kZ && role != kAltitude)
    return header.role == role ? header.direction : 0;
  return header.role == kAltitude ? 1
         : header.role == kZ      ? header.direction
                                  : 0;
}

struct InferredFrame {
  proto::Targets::Frame frame = proto::Targets::ENU;
  std::string reason = {};  // Empty if there is no evidence.
};

InferredFrame InferFrame(const Tool& tool, const Layout& layout) {
  // A scenario that crosses the columns has itself said where they point.
  for (const Role role : {kX, kY, kZ}) {
    const auto own = layout.has(role) ? layout.header(role).role : std::nullopt;
    if (own && own != role && own != kAltitude) return {};
  }
  constexpr char kHeader[] = "the header says";
  const auto says = [&layout](const char* word) {
    return std::ranges::count(layout.header(kX).words, word) > 0 ||
           std::ranges::count(layout.header(kTime).words, word) > 0;
  };
  if (says("ned") || NamedDirection(layout, kZ) < 0)
    return {proto::Targets::NED, kHeader};
  if (says("enu") || NamedDirection(layout, kX) > 0)
    return {proto::Targets::ENU, kHeader};
  if (tool.stated_frame) return {*tool.stated_frame, kHeader};
  if (tool.frame) return {*tool.frame, absl::StrCat(tool.name, " writes it")};
  return {};
}

}  // namespace

absl::Status ChooseAxisDirections(const proto::Targets& targets,
                                  const Tool& tool, Layout& layout,
                                  Diagnostics& diagnostics) {
  if (layout.has(kLatitude)) {
    if (NamedDirection(layout, kAltitude) < 0) layout.signs[2] = -1;
    diagnostics.notes.emplace_back("frame WGS 84");
    if (targets.frame() != proto::Targets::ENU) {
      diagnostics.warnings.emplace_back(
          "targets.frame does nothing to latitudes and longitudes");
    }
    return absl::OkStatus();
  }
  const auto [frame, reason] = targets.has_frame()
                                   ? InferredFrame{targets.frame()}
                                   : InferFrame(tool, layout);
  const bool by_compass =
      NamedDirection(layout, kX) != 0 || NamedDirection(layout, kY) != 0;
  const int up = NamedDirection(layout, kZ);
  if (frame == proto::Targets::Y_UP) {
    if (by_compass || up != 0) {
      return BadInput(
          "the headers name other directions than y_up; set targets.frame");
    }
    // Right-handed: with x east and y up, z points south.
    layout.order = {0, 2, 1};
    layout.signs[1] = -1;
  }
  if (frame == proto::Targets::NED && !by_compass) layout.order = {1, 0, 2};
  if (up < 0 || (up == 0 && frame == proto::Targets::NED)) layout.signs[2] = -1;
  const bool assumed = !targets.has_frame() && reason.empty();
  layout.assumed_up = !targets.has_frame() && up == 0 &&
                      frame == proto::Targets::ENU && layout.has(kZ);
  diagnostics.notes.push_back(
      absl::StrCat(assumed ? "frame taken as " : "frame ",
                   absl::AsciiStrToLower(proto::Targets::Frame_Name(frame)),
                   reason.empty() ? "" : ", as ", reason, " (targets.frame)"));
  return absl::OkStatus();
}

}  // namespace pacswarm

#include "common/input/trajectories/formats/gpx.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "absl/strings/match.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/trajectories/columns/axis_directions.h"
#include "common/input/trajectories/columns/id_column.h"
#include "common/input/trajectories/columns/position_units.h"
#include "pugixml.hpp"

namespace pacswarm {
namespace {

// Without its namespace's prefix.
absl::string_view LocalName(const pugi::xml_node& node) {
  const absl::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

std::vector<pugi::xml_node> Children(const pugi::xml_node& parent,
                                     absl::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node& child : parent.children()) {
    if (LocalName(child) == name) found.push_back(child);
  }
  return found;
}

std::string ChildText(const pugi::xml_node& parent, absl::string_view name) {
  const pugi::xml_node child = parent.find_child(
      [name](const pugi::xml_node& node) { return LocalName(node) == name; });
  return std::string(Trim(child.text().get()));
}

struct DepthCheck : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& node) override {
    last = node;
    return depth() < kMaxGpxDepth;
  }
  pugi::xml_node last;
};

// Turns offsets, which must not fall, into lines.
class LineCounter {
 public:
  explicit LineCounter(absl::string_view text) : text_(text) {}

  int64_t LineAt(ptrdiff_t offset) {
    offset = std::clamp<ptrdiff_t>(offset, done_, std::ssize(text_));
    line_ += std::count(text_.begin() + done_, text_.begin() + offset, '\n');
    done_ = offset;
    return line_;
  }

 private:
  absl::string_view text_;
  ptrdiff_t done_ = 0;
  int64_t line_ = 1;
};

// The points become rows with these columns.
Layout PointLayout() {
  Layout layout;
  for (const auto& [role, header] : {std::pair(kTime, "time"),
                                     {kLatitude, "lat"},
                                     {kLongitude, "lon"},
                                     {kAltitude, "ele"},
                                     {kId, "name"},
                                     {kLock, "fix"}}) {
    layout.columns[role] = layout.table.width();
    layout.table.headers.push_back(ParseHeader(header));
  }
  layout.table.headers[layout.columns[kAltitude]].unit = "m";
  layout.format = "GPX tracks";
  layout.heights_may_lack = true;
  return layout;
}

// Its own name, or its number if it has none or shares it.
std::string NameOfTrack(const pugi::xml_node& trk,
                        std::set<std::string>& used) {
  constexpr size_t kBytesKept = 48;
  std::string own(Trim(Printable(ChildText(trk, "name"), kBytesKept)));
  std::string name = own;
  for (size_t number = used.size() + 1; name.empty() || used.contains(name);
       ++number)
    name = absl::StrCat(own, own.empty() ? "" : " ", "track ", number);
  used.insert(name);
  return name;
}

// A point without a height takes that of the last point that has one, or else
// of the first. Returns how many tracks have none at all.
int FillHeights(std::vector<Trajectory>& trajectories, LineTally& filled) {
  int level = 0;
  for (Trajectory& trajectory : trajectories) {
    const auto first = std::ranges::find_if(
        trajectory.fixes,
        [](const Fix& fix) { return !std::isnan(fix.position[2]); });
    const bool none = first == trajectory.fixes.end();
    level += none;
    double height = none ? 0 : first->position[2];
    for (Fix& fix : trajectory.fixes) {
      if (!std::isnan(fix.position[2])) {
        height = fix.position[2];
      } else if (!none) {
        filled.Add(fix.line);
      }
      fix.position[2] = height;
    }
  }
  return level;
}

void NoteHeights(FileFixes& fixes, Layout& layout, Diagnostics& diagnostics) {
  LineTally filled;
  const int level = FillHeights(fixes.trajectories, filled);
  if (filled.count() > 0) {
    diagnostics.notes.push_back(absl::StrCat(
        Counted(filled.count(), "point"), " without <ele> took a neighbour's (",
        filled.Lines(), ")"));
  }
  if (level == std::ssize(fixes.trajectories)) {
    layout.columns[kAltitude] = -1;
  } else if (level > 0) {
    diagnostics.warnings.push_back(
        absl::StrCat("altitude 0 was given to ", Counted(level, "track"),
                     " without <ele>, "
                     "unlike the others; set targets.columns.altitude to \"\" "
                     "to make all level"));
  }
}

}  // namespace

bool IsXml(absl::string_view text) {
  text = Trim(text);
  return absl::StartsWith(text, "<?xml") || absl::StartsWith(text, "<gpx") ||
         absl::StartsWith(text, "<!");
}

absl::StatusOr<FileFixes> ReadGpx(const std::string& file,
                                  absl::string_view text,
                                  const proto::Targets& targets, Layout& layout,
                                  Diagnostics& diagnostics) {
  if (text.size() > kMaxGpxMebibytes << 20) {
    return BadInput(file, ": larger than the limit of ", kMaxGpxMebibytes,
                    " MiB for GPX");
  }
  LineCounter lines(text);
  const auto error = [&](ptrdiff_t offset, const auto&... what) {
    return BadInput(file, ":", lines.LineAt(offset), ": ", what...);
  };
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_embed_pcdata,
      pugi::encoding_utf8);
  if (!parsed)
    return error(parsed.offset, "not valid XML: ", parsed.description());
  if (DepthCheck check; !document.traverse(check)) {
    return error(check.last.offset_debug(), "elements are nested more than ",
                 kMaxGpxDepth, " deep");
  }
  const pugi::xml_node root = document.document_element();
  if (LocalName(root) != "gpx") {
    return error(root.offset_debug(), "the XML is ", Quoted(root.name()),
                 " and not GPX; gpsbabel converts KML, TCX and others to GPX");
  }
  layout = PointLayout();
  if (targets.columns().has_altitude() && targets.columns().altitude().empty())
    layout.columns[kAltitude] = -1;
  RETURN_IF_ERROR(ChoosePositionUnits(targets, {}, layout, diagnostics));
  RETURN_IF_ERROR(ChooseAxisDirections(targets, {}, layout, diagnostics));
  FixReader reader(layout, targets);
  std::set<std::string> names;
  bool joined = false;
  for (const pugi::xml_node& trk : Children(root, "trk")) {
    if (names.size() == kMaxTargets)
      return error(trk.offset_debug(), "more than ", kMaxTargets, " tracks");
    const std::string name = NameOfTrack(trk, names);
    const std::vector<pugi::xml_node> segments = Children(trk, "trkseg");
    joined = joined || segments.size() > 1;
    for (const pugi::xml_node& segment : segments) {
      for (const pugi::xml_node& point : Children(segment, "trkpt")) {
        const absl::Status added =
            reader.Add({ChildText(point, "time"),
                        std::string(Trim(point.attribute("lat").value())),
                        std::string(Trim(point.attribute("lon").value())),
                        ChildText(point, "ele"), name, ChildText(point, "fix")},
                       lines.LineAt(point.offset_debug()));
        if (!added.ok()) return error(point.offset_debug(), added.message());
      }
    }
  }
  absl::StatusOr<FileFixes> fixes = reader.Finish(diagnostics);
  if (!fixes.ok()) {
    return BadInput(file, ": ", fixes.status().message(),
                    "; GPX needs a <trk> whose points have a <time>");
  }
  if (joined)
    diagnostics.notes.emplace_back(
        "joined each track's segments (targets.max_gap)");
  NoteHeights(*fixes, layout, diagnostics);
  return fixes;
}

}  // namespace pacswarm

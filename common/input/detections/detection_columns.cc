#include "common/input/detections/detection_columns.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "common/base/status.h"
#include "common/base/words.h"

namespace pacswarm {
namespace {

using Part = DetectionColumns::Part;

constexpr char kColumnsWanted[] =
    "time, sensor, x, y, z, azimuth, elevation and, for a radar, range";

// In the order of the parts. The first of each is the usual name.
constexpr const char* kPartNames[] = {
    "time",
    "sensor sensorid sensorname camera cameraid cam radar radarid",
    "x sensorx",
    "y sensory",
    "z sensorz",
    "azimuth azim az",
    "elevation elev el",
    "range distance"};

// The words of a header, less a unit among them, and that unit.
std::pair<std::string, std::string> NameAndUnit(const ColumnHeader& header) {
  std::vector<std::string> words = header.words;
  std::string unit = header.unit;
  if (words.size() > 1 && FindUnit(words.back()) != nullptr) {
    unit = words.back();
    words.pop_back();
  }
  return {absl::StrJoin(words, ""), unit};
}

// Of several columns for one part, those with its own names are preferred to
// those that a track file would take for it.
std::vector<int> ColumnsFor(int part,
                            const std::vector<ColumnHeader>& headers) {
  constexpr std::optional<Role> kTrackRoles[DetectionColumns::kParts] = {
      kTime, std::nullopt, kX, kY, kZ};
  std::vector<int> named;
  std::vector<int> alike;
  for (int i = 0; i < std::ssize(headers); ++i) {
    const ColumnHeader& header = headers[i];
    if (header.counts_frames || header.direction < 0) continue;
    if (IsAmong(NameAndUnit(header).first, kPartNames[part]))
      named.push_back(i);
    if (header.role && header.role == kTrackRoles[part]) alike.push_back(i);
  }
  return named.empty() ? alike : named;
}

absl::Status TakeColumn(Part part, DetectionColumns& columns) {
  const std::vector<ColumnHeader>& headers = columns.table.headers;
  const std::vector<int> found = ColumnsFor(part, headers);
  const std::string names = kPartNames[part];
  const std::string name = names.substr(0, names.find(' '));
  columns.places[part] = found.empty() ? -1 : found[0];
  if (found.empty()) {
    return part == Part::kRange ? absl::OkStatus()
                                : BadInput("the header has no column ", name,
                                           "; it needs ", kColumnsWanted);
  }
  const ColumnHeader& header = headers[found[0]];
  if (found.size() > 1) {
    return BadInput("both ", Quoted(header.text), " and ",
                    Quoted(headers[found[1]].text), " could be the column ",
                    name, "; rename one");
  }
  const std::string unit = NameAndUnit(header).second;
  if (unit.empty() || part == Part::kSensor) return absl::OkStatus();
  columns.units[part] = FindUnit(unit, QuantityOf(part));
  if (columns.units[part] != nullptr || unit == "utc") return absl::OkStatus();
  return BadInput(Printable(header.text), ": ", Quoted(unit), " is no unit of ",
                  name, "; use one such as ",
                  QuantityOf(part) == Quantity::kAngle ? "rad or deg"
                  : part == Part::kWhen                ? "s or ms"
                                                       : "m or ft");
}

}  // namespace

Quantity QuantityOf(Part part) {
  if (part == Part::kWhen) return Quantity::kSpan;
  return part == Part::kAzimuth || part == Part::kElevation ? Quantity::kAngle
                                                            : Quantity::kLength;
}

absl::StatusOr<DetectionColumns> FindDetectionColumns(const std::string& file,
                                                      absl::string_view text) {
  std::optional<Table> table = FindTable(
      text, [](const std::vector<ColumnHeader>& headers, char /*delimiter*/) {
        int found = 0;
        for (int part = 0; part < DetectionColumns::kParts; ++part)
          found += ColumnsFor(part, headers).empty() ? 0 : 1;
        return found;
      });
  if (!table)
    return BadInput(file, ":1: no header names the columns ", kColumnsWanted);
  DetectionColumns columns{*std::move(table)};
  for (int part = 0; part < DetectionColumns::kParts; ++part) {
    const absl::Status taken = TakeColumn(static_cast<Part>(part), columns);
    if (!taken.ok())
      return BadInput(file, ":", columns.table.header_line, ": ",
                      taken.message());
  }
  return columns;
}

}  // namespace pacswarm

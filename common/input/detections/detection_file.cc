#include "common/input/detections/detection_file.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "common/base/figures.h"
#include "common/base/status.h"
#include "common/base/words.h"
#include "common/input/detections/detection_table.h"
#include "common/input/text/csv_cell.h"

namespace pacswarm {
namespace {

constexpr size_t kMaxDetectionMebibytes = 512;

// Whether two rows of one sensor, from different pictures within a tick, may
// well be of one object.
bool AreOfOneObject(const RecordedRow& a, const RecordedRow& b) {
  return a.time_ns != b.time_ns && (a.Offset() - b.Offset()).squaredNorm() <
                                       Square(0.05) * a.Offset().squaredNorm();
}

// As in files that were joined with an overlap. Returns how many went.
int64_t DropCopies(std::vector<RecordedRow>& rows) {
  const auto values = [](const RecordedRow& row) {
    return std::tuple(row.time_ns, row.azimuth, row.elevation,
                      std::isnan(row.range) ? 0 : row.range);
  };
  std::ranges::stable_sort(rows, {}, values);
  const auto copies = std::ranges::unique(rows, {}, values);
  const int64_t count = std::ssize(copies);
  rows.erase(copies.begin(), copies.end());
  return count;
}

// A tracker would take an object that is seen twice in a tick for two. So of
// such rows, only the one nearest the tick stays. Returns how many went.
int64_t DropRepeatedSights(int64_t period, std::vector<RecordedRow>& rows) {
  // Ticks with more rows than this are cut down later in any case.
  constexpr size_t kMostCompared = 1024;
  std::vector<RecordedRow> kept;
  for (auto first = rows.begin(); first != rows.end();) {
    const int64_t tick = first->Tick(period);
    const auto end = std::find_if(
        first, rows.end(),
        [&](const RecordedRow& row) { return row.Tick(period) > tick; });
    const bool one_picture = first->time_ns == end[-1].time_ns;
    std::stable_sort(first, end,
                     [&](const RecordedRow& a, const RecordedRow& b) {
                       return std::abs(a.time_ns - tick * period) <
                              std::abs(b.time_ns - tick * period);
                     });
    for (const size_t start = kept.size(); first != end; ++first) {
      const auto others = std::span(kept).subspan(
          start, std::min(kept.size() - start, kMostCompared));
      if (one_picture ||
          std::ranges::none_of(others, [&](const RecordedRow& other) {
            return AreOfOneObject(*first, other);
          }))
        kept.push_back(*first);
    }
  }
  std::ranges::stable_sort(kept, {}, &RecordedRow::time_ns);
  std::swap(kept, rows);
  return std::ssize(kept) - std::ssize(rows);
}

absl::Status NoTimeInCommon(const std::string& file,
                            const std::vector<SensorRows>& sensors,
                            const Recording& truth) {
  int64_t first = INT64_MAX;
  int64_t last = INT64_MIN;
  for (const SensorRows& sensor : sensors) {
    first = std::min(first, sensor.rows.front().time_ns);
    last = std::max(last, sensor.rows.back().time_ns);
  }
  const auto span = [](double from, double to) {
    return absl::StrCat("from ", FormatNumber(from / 1e9), " s to ",
                        FormatNumber(to / 1e9), " s");
  };
  return BadInput(
      file, ": has no time in common with the truth: its rows are ",
      span(first, last), ", and targets.file is ",
      span(truth.start_ns, 1.0 * truth.start_ns + truth.length.count()),
      "; both must be on one clock");
}

}  // namespace

absl::StatusOr<DetectionRecording> ReadDetections(
    const std::filesystem::path& path, const Recording& truth,
    Duration period) {
  ASSIGN_OR_RETURN(const TextFile file,
                   ReadTextFile(path, kMaxDetectionMebibytes));
  Diagnostics diagnostics;
  ASSIGN_OR_RETURN(const std::vector<SensorRows> sensors,
                   ReadDetectionTable(file, diagnostics));
  DetectionRecording recording{
      .sensors = {}, .notes = file.notes, .warnings = {}};
  int64_t outside = 0;
  int64_t copies = 0;
  int64_t repeats = 0;
  int64_t count = 0;
  for (const SensorRows& sensor : sensors) {
    std::vector<RecordedRow> rows;
    for (RecordedRow row : sensor.rows) {
      const long double time =
          static_cast<long double>(row.time_ns) - truth.start_ns;
      if (2 * time < -period.count() || time > truth.length.count()) continue;
      row.time_ns -= truth.start_ns;
      row.from -= Vector3::Map(truth.origin.data());
      rows.push_back(row);
    }
    outside += std::ssize(sensor.rows) - std::ssize(rows);
    copies += DropCopies(rows);
    repeats += DropRepeatedSights(period.count(), rows);
    if (rows.empty()) {
      diagnostics.warnings.push_back(absl::StrCat(
          "sensor ", Quoted(sensor.name),
          " is left out, as it has no row in the time of targets.file"));
      continue;
    }
    count += std::ssize(rows);
    proto::RecordedSensors::Rows& out = *recording.sensors.add_sensors();
    out.set_name(sensor.name);
    for (const RecordedRow& row : rows) row.AppendTo(out);
  }
  if (count == 0) return NoTimeInCommon(file.name, sensors, truth);

  std::vector<std::string> names;
  for (const auto& sensor : recording.sensors.sensors())
    names.push_back(Quoted(sensor.name()));
  std::vector<std::string>& notes = diagnostics.notes;
  notes.insert(notes.begin(),
               absl::StrCat(Counted(count, "detection"),
                            "; the agents, from 0 on, are the sensors ",
                            ListText(names)));
  if (copies > 0)
    notes.push_back(absl::StrCat("left out ", Counted(copies, "repeated row")));
  const std::string left_out =
      absl::StrCat("left out ", Counted(outside, "row"),
                   " from outside the time of targets.file");
  if (outside > count) {
    diagnostics.warnings.push_back(
        left_out +
        ", which is most of them; if the times are not in seconds, say so in "
        "the header, as in time (ms)");
  } else if (outside > 0) {
    notes.push_back(left_out);
  }
  if (repeats > 0) {
    diagnostics.warnings.push_back(
        absl::StrCat("left out ", Counted(repeats, "row"),
                     " in which a sensor sees the same thing again within a "
                     "tick; shorten period to use them"));
  }
  const std::string prefix =
      std::filesystem::path(file.name).filename().string() + ": ";
  for (const std::string& note : notes)
    recording.notes.push_back(prefix + note);
  for (const std::string& warning : diagnostics.warnings)
    recording.warnings.push_back(prefix + warning);
  return recording;
}

std::string DetectionsToCsv(const proto::RecordedSensors& sensors) {
  std::string text =
      "time_ns,sensor,x_m,y_m,z_m,azimuth_rad,elevation_rad,range_m\n";
  for (const proto::RecordedSensors::Rows& rows : sensors.sensors()) {
    const std::string name = CsvCell(rows.name());
    for (int i = 0; i < rows.time_ns_size(); ++i) {
      absl::StrAppend(&text, rows.time_ns(i), ",", name);
      for (int part = 0; part < RecordedRow::kValues; ++part) {
        const double value = rows.values(RecordedRow::kValues * i + part);
        absl::StrAppend(&text, ",",
                        std::isnan(value) ? "" : FormatNumber(value));
      }
      text += '\n';
    }
  }
  return text;
}

}  // namespace pacswarm

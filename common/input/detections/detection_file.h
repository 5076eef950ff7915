// Reads sensor.file onto the clock and into the frame of the truth, and writes
// it back.
#ifndef PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_FILE_H_
#define PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_FILE_H_

#include <filesystem>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "common/input/trajectories/trajectory_file.h"

namespace pacswarm {

struct DetectionRecording {
  // Each has a row, and all rows are from the time that the truth covers.
  proto::RecordedSensors sensors;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

// Every error is InvalidArgument and names the file.
absl::StatusOr<DetectionRecording> ReadDetections(
    const std::filesystem::path& path, const Recording& truth, Duration period);

// A file that ReadDetections reads back bit for bit, beside the truth as
// TrajectoriesToCsv writes it.
std::string DetectionsToCsv(const proto::RecordedSensors& sensors);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_FILE_H_

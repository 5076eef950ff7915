// Which columns of sensor.file hold what, and in which units.
#ifndef PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_COLUMNS_H_
#define PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_COLUMNS_H_

#include <array>
#include <string>

#include "absl/status/statusor.h"
#include "common/input/trajectories/formats/table.h"

namespace pacswarm {

struct DetectionColumns {
  enum Part {
    kWhen,
    kSensor,
    kEast,
    kNorth,
    kUp,
    kAzimuth,
    kElevation,
    kRange
  };
  static constexpr int kParts = kRange + 1;

  Table table;
  std::array<int, kParts> places{};  // -1 for a range that is not there.
  // Null where the header names none.
  std::array<const Unit*, kParts> units{};
};

Quantity QuantityOf(DetectionColumns::Part part);

// `text` must outlive the columns. Errors name the file and the header's line.
absl::StatusOr<DetectionColumns> FindDetectionColumns(const std::string& file,
                                                      absl::string_view text);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_COLUMNS_H_

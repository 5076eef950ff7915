#include "common/net/wire_checks.h"

#include <Eigen/Core>

#include "common/base/status.h"
#include "common/net/wire_layout.h"

namespace pacswarm {
namespace {

template <typename Message>
absl::Status CheckTracks(const char* name, const Message& message,
                         int target_count) {
  int previous = -1;
  for (const int target : message.targets()) {
    if (target <= previous || target >= target_count) {
      return Failure(name, " whose targets are not rising ids below ",
                     target_count);
    }
    previous = target;
  }
  if (message.tracks_size() != kTrackSize * message.targets_size()) {
    return Failure(name, " without ", kTrackSize, " numbers for each target");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckShape(const proto::Broadcast& broadcast, int target_count) {
  if (broadcast.motion_size() != kMotionSize) {
    return Failure("a broadcast without ", kMotionSize, " numbers of motion");
  }
  return CheckTracks("a broadcast", broadcast, target_count);
}

absl::Status CheckShape(const proto::Estimates& estimates, int target_count) {
  return CheckTracks("estimates", estimates, target_count);
}

absl::Status CheckShape(const proto::Detections& detections, int target_count,
                        int measurement_size, int tick) {
  const int count = detections.targets_size();
  if (count > 0 && measurement_size == 0)
    return Failure("detections, though its sensor.kind senses nothing");
  if (detections.ticks_size() != count ||
      detections.values_size() != count * (3 + measurement_size)) {
    return Failure("detections without a tick and ", 3 + measurement_size,
                   " numbers for each");
  }
  for (int i = 0; i < count; ++i) {
    if (detections.targets(i) < 0 || detections.targets(i) >= target_count ||
        detections.ticks(i) < 0 || detections.ticks(i) > tick) {
      return Failure(
          "a detection of no target, or from outside the run so far");
    }
  }
  return absl::OkStatus();
}

bool AllInRange(const google::protobuf::RepeatedField<double>& values) {
  // A NaN anywhere makes the sum NaN, which fails the comparison.
  return values.empty() ||
         Eigen::ArrayXd::Map(values.data(), values.size()).abs().sum() <=
             kLargestNumber;
}

}  // namespace pacswarm

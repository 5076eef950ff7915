// What a tracker knows of the sensors whose detections it may get.
#ifndef PACSWARM_AGENT_TRACKING_SENSOR_TYPES_H_
#define PACSWARM_AGENT_TRACKING_SENSOR_TYPES_H_

#include <memory>
#include <vector>

#include "common/model/false_alarms.h"
#include "common/model/swarm.h"

namespace pacswarm {

struct SensorType {
  explicit SensorType(const proto::Scenario& keys);

  // The chance that a picture shows a target that is within its cone.
  double DetectionChance(const Vector3& offset) const {
    return detection * (recorded ? 1 : sensor->DetectionProbability(offset));
  }

  std::unique_ptr<Sensor> sensor;
  FalseAlarms false_alarms;
  double range_scale;
  double detection;
  bool recorded;
  bool has_cone;
  double ticks_a_picture;

  // The sigmas of its navigation errors, of which that of the clock is in
  // seconds, and the share of the others that is still there a tick later.
  bool has_errors;
  Vector3 position_sigma;
  double attitude_sigma;
  double clock_sigma;
  double memory;
};

// One for each of the swarm's types.
using SensorTypes = std::vector<SensorType>;
SensorTypes SensorTypesOf(const Swarm& swarm);

// The most ticks from one picture of a sensor to its next.
int LongestPictureGap(const Swarm& swarm);

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_TRACKING_SENSOR_TYPES_H_

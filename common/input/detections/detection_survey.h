// What a sample of sensor.file shows, beside its truth, of the sensors that
// made it.
#ifndef PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_SURVEY_H_
#define PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_SURVEY_H_

#include <cstdint>
#include <string>
#include <vector>

#include "proto/scenario.pb.h"

namespace pacswarm {

struct DetectionSurvey {
  // Over how many steradians a sensor's rows are spread, and over how long a
  // span of ranges. That is 0 if none has a range.
  double solid_angle = 0;
  double ranges = 0;
  // The greatest distance between a sensor and a target.
  double reach = 0;
  // The usual number of ticks between the pictures of the slowest sensor.
  int64_t ticks_a_picture = 1;
  // The mean number of rows in a picture that point at no target.
  double false_alarms = 0;
  // The sigma of the ranges of the rows that do; 0 without any.
  double range_sigma = 0;
  // The sensors of which few pictures have such a row.
  std::vector<std::string> astray;
};

// `keys` give the sensors' noise, the navigation errors and the period.
DetectionSurvey SurveyDetections(const proto::RecordedSensors& recorded,
                                 const proto::Tracks& truth,
                                 const proto::Scenario& keys);

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_INPUT_DETECTIONS_DETECTION_SURVEY_H_

// One row of sensor.file, as proto::RecordedSensors holds it.
#ifndef PACSWARM_COMMON_MODEL_RECORDED_ROW_H_
#define PACSWARM_COMMON_MODEL_RECORDED_ROW_H_

#include <cmath>
#include <cstdint>

#include "common/base/maths.h"
#include "common/model/matrices.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

struct RecordedRow {
  static constexpr int kValues = 6;

  static RecordedRow At(const proto::RecordedSensors::Rows& rows, int index) {
    const double* values = rows.values().data() + kValues * index;
    return {rows.time_ns(index), Vector3::Map(values), values[3], values[4],
            values[5]};
  }

  void AppendTo(proto::RecordedSensors::Rows& rows) const {
    rows.add_time_ns(time_ns);
    for (const double value :
         {from.x(), from.y(), from.z(), azimuth, elevation, range})
      rows.add_values(value);
  }

  // The nearest one. No row is before the first tick's half.
  int64_t Tick(int64_t period) const { return (time_ns + period / 2) / period; }

  // A unit vector.
  Vector3 Direction() const {
    const auto [level, up] = SinCosPair(azimuth, elevation);
    return {up.cos * level.cos, up.cos * level.sin, up.sin};
  }
  // From the sensor to what it detected; without a range, only the direction.
  Vector3 Offset() const {
    return (std::isnan(range) ? 1 : range) * Direction();
  }

  int64_t time_ns = 0;
  Vector3 from;
  double azimuth = 0;
  double elevation = 0;
  double range = NAN;
};

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_RECORDED_ROW_H_

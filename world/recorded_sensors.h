// Plays sensor.file: where each sensor was at a tick, and what it detected.
#ifndef PACSWARM_WORLD_RECORDED_SENSORS_H_
#define PACSWARM_WORLD_RECORDED_SENSORS_H_

#include <algorithm>
#include <cstdint>
#include <utility>

#include "common/model/recorded_row.h"

namespace pacswarm {

class RecordedSensors {
 public:
  RecordedSensors(proto::RecordedSensors sensors, int64_t period)
      : sensors_(std::move(sensors)), period_(period) {}

  bool empty() const { return sensors_.sensors().empty(); }

  // That of a row of the tick. Between rows it moves in a straight line, and
  // beyond them it stands still.
  Vector3 PositionAt(int agent, int tick) const {
    const Rows& rows = sensors_.sensors(agent);
    const int next = FirstFrom(rows, tick);
    const RecordedRow to =
        RecordedRow::At(rows, std::min(next, rows.time_ns_size() - 1));
    if (next == 0 || to.Tick(period_) <= tick) return to.from;
    const RecordedRow from = RecordedRow::At(rows, next - 1);
    const double flown = tick * period_ - from.time_ns;
    return from.from +
           (to.from - from.from) * (flown / (to.time_ns - from.time_ns));
  }

  // Calls `take` with the offset of each detection of the tick.
  template <typename Take>
  void ForEachOffset(int agent, int tick, Take take) const {
    const Rows& rows = sensors_.sensors(agent);
    for (int i = FirstFrom(rows, tick), end = FirstFrom(rows, tick + 1);
         i < end; ++i)
      take(RecordedRow::At(rows, i).Offset());
  }

 private:
  using Rows = proto::RecordedSensors::Rows;

  // The first row that counts at `tick` or later.
  int FirstFrom(const Rows& rows, int tick) const {
    return std::ranges::lower_bound(rows.time_ns(),
                                    tick * period_ - period_ / 2) -
           rows.time_ns().begin();
  }

  proto::RecordedSensors sensors_;
  int64_t period_;
};

}  // namespace pacswarm

#endif  // PACSWARM_WORLD_RECORDED_SENSORS_H_

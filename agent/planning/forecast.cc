#include "agent/planning/forecast.h"

namespace pacswarm {

void Forecast::Learn(const Track& track, int tick, double period) {
  if (track.news_tick <= tick_) return;
  // About the last hundred updates count.
  constexpr double kMemory = 0.99;
  const Vector3 move = track.next.mean.tail<3>() * period;
  const Vector3 position =
      track.next.position() - (tick + 1 - track.news_tick) * move;
  if (exists()) {
    // Each counts as the same number of ticks, however long the wait for it.
    const Vector3 real = (position - position_) / (track.news_tick - tick_);
    kept_ = kMemory * kept_ + move_.dot(real);
    promised_ = kMemory * promised_ + move_.squaredNorm();
    if (promised_ > 0) trust_ = std::clamp(kept_ / promised_, 0.0, 1.0);
  }
  tick_ = track.news_tick;
  position_ = position;
  move_ = move;
}

}  // namespace pacswarm

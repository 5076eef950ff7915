#include "coordinator/record/entry_metrics.h"

#include "common/model/kinds.h"
#include "common/model/proto_arrays.h"

namespace pacswarm {

EntryMetrics::EntryMetrics(const Swarm& swarm)
    : swarm_(swarm), last_positions_(swarm.vehicles(), Vector3::Constant(NAN)) {
  for (const Swarm::Type& type : swarm.types())
    entries_.emplace_back().flies = Flies(*type.keys);
  for (int id = 0; id < swarm.vehicles(); ++id)
    types_.push_back(swarm[id].type);
}

void EntryMetrics::AddTick(const TickRecord& record, bool scored) {
  for (const TurnRecord& turn : record.turns) {
    Entry& entry = entries_[types_[turn.agent]];
    entry.turn_time_us.Add(turn.cpu.count() / 1e3);
    entry.charged_us.Add(turn.charged.count() / 1e3);
    entry.broadcasts += turn.bytes > 0 ? 1 : 0;
    entry.bytes += turn.bytes;
    entry.heard += turn.heard;
  }
  // An absent vehicle or target is at NaN, which fails every comparison.
  const auto& targets = record.snapshot.targets();
  for (int id = 0; id < std::ssize(types_); ++id) {
    Entry& entry = entries_[types_[id]];
    if (!entry.flies) continue;
    const Vector3 position = VectorAt(record.snapshot.agents(), id);
    if (const double step = (position - last_positions_[id]).norm(); step > 0)
      entry.flown += step;
    last_positions_[id] = position;
    double nearest = INFINITY;
    for (int target = 0; scored && 3 * target < targets.size(); ++target) {
      nearest = std::min(nearest,
                         (VectorAt(targets, target) - position).squaredNorm());
    }
    if (std::isinf(nearest)) continue;
    entry.distance.Add(std::sqrt(nearest));
    entry.closest_target = std::fmin(entry.closest_target, std::sqrt(nearest));
  }
}

void EntryMetrics::Summarize(proto::Summary& summary) const {
  for (size_t type = 0; type < entries_.size(); ++type) {
    const Entry& entry = entries_[type];
    const Swarm::Type& keys = swarm_.types()[type];
    proto::Summary::Entry& figures = *summary.add_fleet();
    figures.set_name(keys.entry->name());
    figures.set_turns(entry.turn_time_us.count());
    *figures.mutable_turn_time_us() = ToSpread(entry.turn_time_us);
    *figures.mutable_charged_us() = ToSpread(entry.charged_us);
    if (entry.flies) {
      figures.set_median_distance(entry.distance.Quantile(0.5));
      figures.set_closest_target(entry.closest_target);
      figures.set_distance_flown(entry.flown / (swarm_.groups() * keys.count));
    }
    figures.set_broadcasts(entry.broadcasts);
    figures.set_bytes(entry.bytes);
    figures.set_heard(entry.heard);
    if (swarm_.station())
      figures.set_station_delivery(1.0 * entry.at_station / entry.broadcasts);
  }
  for (int id = 0; id < std::ssize(types_); ++id)
    summary.mutable_fleet(types_[id])->add_agents(id);
}

}  // namespace pacswarm

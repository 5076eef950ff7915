// What follows from a scenario's keys about times, tracks and scores.
#ifndef PACSWARM_COMMON_MODEL_MISSION_H_
#define PACSWARM_COMMON_MODEL_MISSION_H_

#include <algorithm>
#include "common/base/maths.h"
#include "common/base/time.h"
#include "common/model/box.h"
#include "common/model/kinds.h"
#include "proto/scenario.pb.h"

namespace pacswarm {

inline bool HasStation(const proto::Scenario& scenario) {
  return scenario.station().has_position();
}

inline bool HasStationLink(const proto::Scenario& scenario) {
  return HasStation(scenario) && scenario.station().has_link();
}

// The link that carries broadcasts to the station.
inline const proto::Link& LinkToStation(const proto::Scenario& scenario) {
  return HasStationLink(scenario) ? scenario.station().link() : scenario.link();
}

// The scenario as station.link has it: as the only link, and without a token.
inline proto::Scenario OnStationLink(proto::Scenario scenario) {
  *scenario.mutable_link() = scenario.station().link();
  scenario.mutable_station()->clear_link();
  scenario.set_schedule(proto::Scenario::FREE);
  return scenario;
}

// Whether a detection says which target it is of.
inline bool HasLabels(const proto::Scenario& scenario) {
  return scenario.sensor().labels();
}

// Whether the detections come from sensor.file, whose name agents are not told.
inline bool IsRecorded(const proto::Sensor& sensor) {
  return sensor.has_recorded_solid_angle();
}

// The length of an agent's table of tracks, and so the bound on a track's
// number in broadcasts, intents and estimates.
inline int TrackSlots(const proto::Scenario& scenario) {
  return HasLabels(scenario) ? scenario.targets().count()
                             : scenario.tracker().max_tracks();
}

// A picture without labels holds at most so many detections.
inline constexpr int kMaxDetections = 256;

inline int MostDetectionsInPicture(const proto::Scenario& scenario) {
  return HasLabels(scenario) ? TrackSlots(scenario) : kMaxDetections;
}

inline constexpr Duration kDefaultTimeout = std::chrono::seconds(2);

// How many ticks it takes for `span` to pass; at least 1.
inline int TicksFor(Duration span, const proto::Scenario& scenario) {
  return std::clamp<int64_t>(
      (span.count() + scenario.period() - 1) / scenario.period(), 1,
      200'000'000);
}

inline Duration TrackTimeout(const proto::Scenario& scenario) {
  return scenario.tracker().has_timeout()
             ? Duration(scenario.tracker().timeout())
             : kDefaultTimeout;
}

// Whether an agent with `keys` is wrong about its place or its pointing, and
// whether about those or its time.
inline bool HasWanderingErrors(const proto::Scenario& keys) {
  const proto::Navigation& errors = keys.navigation();
  return errors.horizontal_sigma() > 0 || errors.vertical_sigma() > 0 ||
         errors.attitude_sigma() > 0;
}
inline bool HasNavigationErrors(const proto::Scenario& keys) {
  return HasWanderingErrors(keys) || keys.navigation().clock_sigma() > 0;
}

// The share of a wandering error that is still there a tick later.
inline double ErrorMemory(const proto::Scenario& keys) {
  const double time = keys.navigation().correlation_time();
  return time > 0 ? Exp(-keys.period() / time) : 0;
}

inline bool SharesMeasurements(const proto::Scenario& scenario) {
  return scenario.filter().fusion() == proto::Filter::MEASUREMENTS;
}

inline bool IsCompact(const proto::Scenario& scenario) {
  return scenario.broadcast().encoding() == proto::Broadcasting::COMPACT;
}

// The least number of ticks between an agent's broadcasts; 0 if it sends in
// every turn.
inline int64_t IntervalTicks(const proto::Scenario& scenario) {
  return (scenario.broadcast().interval() + scenario.period() - 1) /
         scenario.period();
}

// How long after a tick's start its picture is ready. A ring's turns do not
// wait for it: they use it from the next tick on.
inline Duration DelayWithinTick(const proto::Scenario& scenario) {
  return Duration(scenario.schedule() == proto::Scenario::FREE
                      ? scenario.sensor().delay() % scenario.period()
                      : 0);
}

// How many ticks after it was taken a detection reaches its agent.
inline int64_t DelayTicks(const proto::Scenario& scenario) {
  return (scenario.sensor().delay() - DelayWithinTick(scenario).count() +
          scenario.period() - 1) /
         scenario.period();
}

inline Duration RunLength(const proto::Scenario& scenario) {
  return scenario.steps() * Duration(scenario.period());
}

// The first tick that the figures count.
inline int64_t FirstScoredTick(const proto::Scenario& scenario) {
  if (!scenario.score().has_after()) return scenario.steps() / 4;
  return (scenario.score().after() + scenario.period() - 1) / scenario.period();
}
inline Duration ScoreAfter(const proto::Scenario& scenario) {
  return FirstScoredTick(scenario) * Duration(scenario.period());
}

// `scale` is Swarm::ScoringScale().
inline double ScoreRadius(const proto::Scenario& scenario, double scale) {
  return scenario.score().has_radius() && HasStation(scenario)
             ? scenario.score().radius()
             : scale / 10;
}

// Up to 1, which a rate of one a tick gives exactly, however it is rounded.
inline double PicturesPerTick(const proto::Scenario& keys) {
  const double pictures =
      keys.sensor().rate() * ToSeconds(Duration(keys.period()));
  return keys.sensor().has_rate() && pictures < 1 - 1e-9 ? pictures : 1;
}

// The ticks that start within an absence are from `first` to before `end`.
struct AbsentTicks {
  AbsentTicks(const proto::Agents::Absence& absence, int64_t period)
      : first((absence.start() + period - 1) / period),
        end(absence.has_duration()
                ? (absence.start() + absence.duration() + period - 1) / period
                : INT64_MAX) {}

  bool Contains(int tick) const { return tick >= first && tick < end; }

  int64_t first;
  int64_t end;
};

// How many ticks back an agent can still take in a detection.
inline int64_t HistoryTicks(const proto::Scenario& scenario) {
  return SharesMeasurements(scenario)
             ? scenario.filter().history() / scenario.period()
             : DelayTicks(scenario);
}

}  // namespace pacswarm

#endif  // PACSWARM_COMMON_MODEL_MISSION_H_

#include <gmock/gmock.h>
#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "agent/tracking/tracker.h"
#include "common/base/random.h"
#include "common/model/random_points.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

using Points = std::vector<Vector3>;

// A station, and sensors round it that take noisy pictures of given points.
class Watch {
 public:
  explicit Watch(std::vector<std::string> keys = {}) {
    keys.insert(keys.begin(),
                {"agents.per_group=4", "station.position=[0, 0, 0]",
                 "sensor={kind: camera, range_scale: 1000, labels: false}",
                 "sensor={azimuth_sigma: 0.003, polar_sigma: 0.003}",
                 "sensor.range_sigma=1", "tracker.bounds.min=[-150, -150, 20]",
                 "tracker.bounds.max=[150, 150, 100]",
                 "filter={fusion: measurements, position_noise: 0}",
                 "filter={velocity_noise: 4, initial_speed_sigma: 8}"});
    scenario_ = ScenarioWith(keys).options;
    // What the bounds come to, as seen from a sensor.
    scenario_.mutable_sensor()->set_recorded_solid_angle(0.4);
    scenario_.mutable_sensor()->set_recorded_ranges(250);
    Filters filters;
    filters.push_back(MakeFilter(scenario_));
    tracker = MakeTracker(Swarm(scenario_), scenario_.agents().per_group(),
                          std::move(filters));
    beliefs.tracks.resize(TrackSlots(scenario_));
  }

  void Begin(int tick) {
    tracker->BeginTurn(beliefs.tick = tick);
    beliefs.tracks_changed = true;
  }
  // With the scenario's number of false alarms, within the bounds.
  bool Show(int agent, int tick, Points points) {
    const Points places = {
        {200, 0, 0}, {0, 200, 0}, {-200, 0, 0}, {0, -200, 0}};
    RandomStream random(1, Purpose::kSensing, agent, tick);
    for (int left = random.Poisson(scenario_.sensor().false_alarms()); left > 0;
         --left)
      points.push_back(
          PointInBox(Box::Of(scenario_.tracker().bounds()), random));
    const std::unique_ptr<Sensor> sensor = MakeSensor(scenario_.sensor());
    std::vector<Detection> seen;
    for (const Vector3& point : points) {
      Vector3 measurement = sensor->Measure(point - places[agent]);
      for (int i = 0; i < sensor->size(); ++i)
        measurement[i] += sensor->sigma()[i] * random.Normal();
      seen.push_back({0, tick, places[agent], measurement, agent});
    }
    return tracker->AddScan({agent, 0, tick, seen});
  }
  // The first `sensors` see `points`.
  void Tick(int tick, const Points& points, int sensors = 4) {
    Begin(tick);
    for (int agent = 0; agent < scenario_.agents().per_group(); ++agent)
      Show(agent, tick, agent < sensors ? points : Points());
    tracker->Infer(beliefs);
  }

  int held() const {
    return std::ranges::count(beliefs.tracks, true, &Track::held);
  }
  // Null if no track is within `radius`.
  const Track* At(const Vector3& point, double radius = 4) const {
    const auto found =
        std::ranges::find_if(beliefs.tracks, [&](const Track& track) {
          return track.held && (track.now.position() - point).norm() < radius;
        });
    return found == beliefs.tracks.end() ? nullptr : &*found;
  }

  std::unique_ptr<Tracker> tracker;
  Beliefs beliefs;

 private:
  proto::Scenario scenario_;
};

Vector3 Eastward(int tick) { return {-40 + 0.8 * tick, 10, 50}; }
Vector3 Northward(int tick) { return {0, -30 + 0.8 * tick, 56}; }

class AnySensor : public testing::TestWithParam<const char*> {};

TEST_P(AnySensor, ATrackKeepsItsSlotAndIdThroughACrossingAndEndsAtItsTimeout) {
  Watch watch({GetParam(), "sensor.false_alarms=1", "tracker.timeout=500ms"});
  for (int tick = 0; tick < 8; ++tick)
    watch.Tick(tick, {Eastward(tick), Northward(tick)});
  const Track* const east = watch.At(Eastward(7));
  const Track* const north = watch.At(Northward(7));
  ASSERT_TRUE(east != nullptr && north != nullptr);
  const int id = east->id;
  for (int tick = 8; tick < 100; ++tick)
    watch.Tick(tick, {Northward(tick), Eastward(tick)});
  EXPECT_EQ(watch.At(Eastward(99)), east);
  EXPECT_EQ(east->id, id);
  for (int tick = 100; tick < 110; ++tick) {
    watch.Tick(tick, {Northward(tick)});
    EXPECT_EQ(watch.held(), tick < 104 ? 2 : 1) << tick;
  }
  for (int tick = 110; tick < 120; ++tick)
    watch.Tick(tick, {Northward(tick), Eastward(0)});
  EXPECT_EQ(watch.At(Northward(119)), north);
  EXPECT_EQ(watch.At(Eastward(0)), east) << "the slot is used again";
  EXPECT_EQ(east->id, 2);
}

TEST_P(AnySensor, DenseClutterDoesNotKeepATrackAliveWhoseTargetHasGone) {
  Watch watch({GetParam(), "sensor.false_alarms=6", "navigation.preset=gnss"});
  for (int tick = 0; tick < 30; ++tick) watch.Tick(tick, {Eastward(tick)});
  ASSERT_NE(watch.At(Eastward(29)), nullptr);
  for (int tick = 30; tick < 60; ++tick) watch.Tick(tick, {});
  EXPECT_EQ(watch.held(), 0);
}

TEST_P(AnySensor, ClutterAloneAndTargetsOutsideTheBoundsStartNothing) {
  Watch watch({GetParam(), "sensor.false_alarms=3"});
  for (int tick = 0; tick < 200; ++tick) {
    watch.Tick(tick, {{0, 0, 150}});
    ASSERT_EQ(watch.held(), 0) << tick;
  }
}

TEST_P(AnySensor,
       LateReorderedAndRepeatedPicturesGiveTheTracksOfArrivalInOrder) {
  for (const char* navigation :
       {"navigation.preset=null", "navigation.preset=gnss"}) {
    Watch in_order({GetParam(), "sensor.false_alarms=1", navigation});
    Watch shuffled({GetParam(), "sensor.false_alarms=1", navigation});
    const auto scene = [](int tick) {
      return tick < 30 ? Points{Eastward(tick)}
                       : Points{Eastward(tick), Northward(tick)};
    };
    for (int now = 0; now <= 70; ++now) {
      in_order.Tick(now, scene(now));
      shuffled.Begin(now);
      for (int tick = std::max(now - 15, 0); tick <= now; ++tick) {
        for (int agent = 4; agent-- > 0;) {
          const int due = std::min<int>(
              tick +
                  RandomStream(2, Purpose::kLinkJitter, agent, tick).Index(12),
              70);
          if (now == due || now == due + 3)
            shuffled.Show(agent, tick, scene(tick));
        }
      }
      shuffled.tracker->Infer(shuffled.beliefs);
    }
    ASSERT_EQ(shuffled.held(), 2);
    for (const Vector3& target : scene(70)) {
      ASSERT_NE(shuffled.At(target), nullptr);
      EXPECT_EQ(shuffled.At(target)->now.mean, in_order.At(target)->now.mean);
      EXPECT_LT(shuffled.At(target)->id, 2) << "it kept its first id";
    }
    EXPECT_FALSE(shuffled.Show(0, 19, {})) << "older than filter.history";
  }
}

TEST_P(AnySensor, ALatencyBeyondTheTimeoutEndsNoTrack) {
  Watch watch({GetParam(), "tracker.timeout=300ms"});
  for (int now = 10; now < 60; ++now) {
    watch.Begin(now);
    watch.Show(3, now, {{0, 0, 500}});
    for (int agent = 0; agent < 3; ++agent)
      watch.Show(agent, now - 10, {Eastward(now - 10)});
    watch.tracker->Infer(watch.beliefs);
    if (now > 20) {
      ASSERT_TRUE(watch.beliefs.tracks[0].held &&
                  watch.beliefs.tracks[0].id == 0)
          << now;
    }
  }
}

TEST_P(AnySensor, TargetsBeyondMaxTracksAreCounted) {
  Watch watch({GetParam(), "tracker.max_tracks=1"});
  for (int tick = 0; tick < 10; ++tick)
    watch.Tick(tick, {Eastward(tick), Northward(tick)});
  EXPECT_EQ(watch.held(), 1);
  EXPECT_GT(watch.tracker->TakeDroppedTracks(), 0);
  EXPECT_EQ(watch.tracker->TakeDroppedTracks(), 0);
}

INSTANTIATE_TEST_SUITE_P(Unlabelled, AnySensor,
                         testing::Values("sensor.kind=camera",
                                         "sensor.kind=radar"));

// For the first two cameras all three lie in one plane, so every two of their
// bearings cross.
TEST(CameraTracks, StartWithoutGhostsWhereAllBearingsCross) {
  Watch watch;
  const Points targets = {{0, 0, 50}, {-50, 10, 60}, {60, -20, 40}};
  for (int tick = 0; tick < 30; ++tick) {
    watch.Tick(tick, targets, 3);
    ASSERT_EQ(watch.held(),
              std::ranges::count_if(targets, [&](const Vector3& target) {
                return watch.At(target, 6) != nullptr;
              }));
  }
  EXPECT_EQ(watch.held(), 3);
}

TEST(CameraTracks, OneCameraStartsNoneEvenWhereAFalseAlarmCrossesItsBearing) {
  Watch watch({"sensor.false_alarms=0.5"});
  for (int tick = 0; tick < 50; ++tick) {
    watch.Begin(tick);
    watch.Show(0, tick, {{0, 0, 50}});
    if (tick == 5) watch.Show(1, tick, {{-100, 0, 75}});
    watch.tracker->Infer(watch.beliefs);
    ASSERT_EQ(watch.held(), 0);
  }
}

TEST(CameraTracks,
     ACameraThatIsOffKeepsItsOwnPlotThoughAFalseOneIsNearerTheTrack) {
  Watch clean({"navigation.preset=gnss"});
  Watch tempted({"navigation.preset=gnss"});
  const Vector3 target(0, 0, 50);
  for (int tick = 0; tick <= 30; ++tick) {
    for (Watch* watch : {&clean, &tempted}) {
      Points off = {target + Vector3(0, 0, 9)};
      if (watch == &tempted && tick == 30) off.push_back(target);
      watch->Begin(tick);
      for (int agent = 0; agent < 4; ++agent)
        watch->Show(agent, tick, agent == 0 ? off : Points{target});
      watch->tracker->Infer(watch->beliefs);
    }
  }
  ASSERT_EQ(clean.held(), 1);
  EXPECT_EQ(tempted.beliefs.tracks[0].now.mean,
            clean.beliefs.tracks[0].now.mean);
}

TEST(CameraTracks, TheStationHidesOneThatASingleCameraKeepsUntilASecondIsBack) {
  Watch watch;
  for (int tick = 0; tick < 42; ++tick) {
    watch.Tick(tick, {Eastward(tick)}, tick < 20 || tick >= 40 ? 2 : 1);
    if (tick >= 10 && tick != 40) {
      EXPECT_EQ(watch.held(), tick < 30 || tick > 40 ? 1 : 0) << tick;
    }
  }
  EXPECT_EQ(watch.beliefs.tracks[0].id, 0);
}

}  // namespace
}  // namespace pacswarm

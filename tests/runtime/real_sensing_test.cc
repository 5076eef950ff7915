// Whole runs with navigation errors, and without labels.
#include <gmock/gmock.h>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "runtime/simulation.h"

namespace pacswarm {
namespace {

using SensingKeys = std::vector<std::string>;

#ifdef PACSWARM_SANITIZED
constexpr bool kSanitized = true;
#else
constexpr bool kSanitized = false;
#endif

proto::Summary FlyField(const SensingKeys& keys, int seed = 1) {
  std::vector<Override> overrides = {{"test", "compute.mode", "fixed"},
                                     {"test", "steps", "1000"},
                                     {"test", "seed", std::to_string(seed)}};
  for (const std::string& key : keys)
    overrides.push_back(ParseOverride("test", key).value());
  RunObserver nobody;
  return Simulation(LoadScenario(PACSWARM_SOURCE_DIR "/scenarios/field.yaml",
                                 overrides)
                        .value(),
                    nobody)
      .Run();
}

TEST(RealSensing, EverySensorTracksWithoutLabelsUnderEveryFusionAndEncoding) {
  const std::string radar = "sensor={kind: radar, range_sigma: 1}";
  for (const SensingKeys& keys : std::vector<SensingKeys>{
           {},
           {"broadcast.encoding=full"},
           {"schedule=token_ring", "planner.seesaw_iterations=2"},
           {"sensor={delay: 250ms, rate: 5}", "broadcast.interval=300ms"},
           {radar},
           {"sensor={kind: position, position_sigma: 1}"},
           {radar, "filter.fusion=covariance_intersection"},
           {radar, "filter.fusion=none", "broadcast.encoding=full"},
           {radar, "filter.fusion=covariance_intersection",
            "link={latency: 400ms, loss: 0.3}"},
           {"fleet=[{name: quads, count: 4}, {name: mast, agents: {vehicle: "
            "fixed, start: [0, 0, 10]}, navigation: {preset: rtk}, "
            "sensor: {kind: radar, range_sigma: 2, azimuth_sigma: 0.02, "
            "polar_sigma: 0.02, field_of_view: null, rate: 2, false_alarms: "
            "3}}]"}}) {
    SCOPED_TRACE(absl::StrJoin(keys, " "));
    const proto::Summary summary = FlyField(keys);
    ASSERT_EQ(summary.status(), "complete") << summary.cause();
    EXPECT_GT(summary.station().tracked(), 0.9);
    EXPECT_LT(summary.station().false_tracks(), 0.1);
    EXPECT_LT(summary.station().switches(), 1);
    EXPECT_LT(summary.station().nees(), 6);
    EXPECT_LT(summary.median_distance(), 50) << "both targets have drones";
  }
}

TEST(RealSensing, ATrackThatGoesRoundAmongTheAgentsEndsWithItsTarget) {
  for (const char* fusion :
       {"filter.fusion=covariance_intersection", "filter.fusion=none",
        "filter.fusion=measurements"}) {
    const proto::Summary summary =
        FlyField({"sensor={kind: radar, range_sigma: 1}", fusion, "steps=3000",
                  "score.after=0s", "targets={motion: crossing, count: 3}"});
    EXPECT_EQ(summary.station().acquired(), 1) << fusion;
    // Each of three tracks outlives its target by tracker.timeout, in 300 s.
    EXPECT_NEAR(summary.station().false_tracks(), 3 * 2 / 300.0, 0.006)
        << fusion;
  }
}

TEST(RealSensing, CamerasThatFollowOneTargetStillFindNewcomers) {
  if (kSanitized) GTEST_SKIP() << "many whole runs";
  double acquired = 0;
  for (int seed = 1; seed <= 4; ++seed)
    acquired +=
        FlyField({"steps=1500", "targets={motion: crossing, count: 4}"}, seed)
            .station()
            .acquired() /
        4;
  EXPECT_GT(acquired, 0.85);
}

TEST(RealSensing, TheFilterIsHonestAtOtherSigmasAndCorrelationTimes) {
  if (kSanitized) GTEST_SKIP() << "many whole runs";
  for (const char* navigation :
       {"navigation.preset=gnss", "navigation.preset=rtk",
        "navigation={horizontal_sigma: 5, vertical_sigma: 8}",
        "navigation.attitude_sigma=0.05", "navigation.correlation_time=1s",
        "navigation.correlation_time=1h", "navigation.clock_sigma=200ms"}) {
    double nees = 0;
    for (int seed = 1; seed <= 6; ++seed)
      nees +=
          FlyField({navigation, "sensor={false_alarms: 0, labels: true}"}, seed)
              .station()
              .nees() /
          6;
    EXPECT_THAT(nees, testing::AllOf(testing::Gt(1.5), testing::Lt(6)))
        << navigation;
  }
}

TEST(RealSensing, WhatIsBeyondALimitIsCountedAndWarnedOf) {
  const proto::Summary flooded =
      FlyField({"steps=5", "sensor.false_alarms=400"});
  EXPECT_EQ(flooded.status(), "complete");
  EXPECT_NEAR(flooded.dropped_detections(), 5 * 4 * (400 - 256), 300);
  EXPECT_THAT(
      flooded.warnings(),
      testing::Contains(testing::HasSubstr("a picture holds at most 256")));
  EXPECT_THAT(
      FlyField({"tracker.max_tracks=1"}).warnings(),
      testing::Contains(testing::HasSubstr("raise tracker.max_tracks")));
  EXPECT_THAT(FlyField({}).warnings(), testing::IsEmpty());
}

}  // namespace
}  // namespace pacswarm

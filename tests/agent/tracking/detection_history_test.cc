#include "agent/tracking/detection_history.h"

#include <gtest/gtest.h>

#include <map>
#include "common/base/random.h"
#include "tests/support/scenarios.h"

namespace pacswarm {

namespace {

constexpr int kTicks = 60;
constexpr int kAgents = 3;
constexpr int kHistory = 12;

Scan ScanOf(const Detection& detection) {
  return {detection.agent, 0, detection.tick, {&detection, 1}};
}

class LateDetections : public testing::TestWithParam<const char*> {
 protected:
  // Three agents stand round a moving target, and see it on most ticks.
  std::vector<Detection> Detections(RandomStream& random) const {
    std::vector<Detection> all;
    for (int tick = 0; tick < kTicks; ++tick) {
      for (int agent = 0; agent < kAgents; ++agent) {
        if (random.Uniform() < 0.3) continue;
        const Vector3 from = Displacement({2.0 * agent, 0}, 5);
        Vector3 measurement =
            sensor->Measure(Vector3(0.02 * tick, 1, 1) - from);
        for (int i = 0; i < sensor->size(); ++i)
          measurement[i] += 0.01 * random.Normal();
        all.push_back({0, tick, from, measurement, agent});
      }
    }
    return all;
  }

  const proto::Scenario scenario = ScenarioWith({GetParam()}).options;
  const std::unique_ptr<Sensor> sensor = MakeSensor(scenario.sensor());
  Filters filters;
  const Filter* const filter = filters.emplace_back(MakeFilter(scenario)).get();
  const MotionModel motion{scenario};
};

TEST_P(LateDetections, ReorderedAndRepeatedGiveTheEstimateOfInOrderProcessing) {
  for (int seed = 0; seed < 10; ++seed) {
    RandomStream random(seed, Purpose::kSensing);
    const std::vector<Detection> all = Detections(random);
    Gaussian plain = filter->Start(all[0].from, all[0].measurement);
    int tick = all[0].tick;
    std::multimap<int, Detection> arrivals;
    for (const Detection& detection : all) {
      for (; tick < detection.tick; ++tick) motion.Predict(1, plain);
      if (&detection != all.data())
        filter->Update(detection.from, detection.measurement, plain);
      for (int copy = random.Index(2); copy >= 0; --copy) {
        arrivals.emplace(detection.tick + random.Index(kHistory + 1),
                         detection);
      }
    }
    DetectionHistory history(1, kHistory, kAgents, motion, filters);
    for (const auto& [arrival, detection] : arrivals) {
      history.AdvanceTo(arrival);
      ASSERT_TRUE(history.Add(ScanOf(detection)));
      if (random.Uniform() < 0.3) history.At(0);
    }
    history.AdvanceTo(kTicks + 3 * kHistory);
    for (; tick < kTicks + 3 * kHistory; ++tick) motion.Predict(1, plain);
    EXPECT_EQ(history.At(0).track.mean, plain.mean);
    EXPECT_EQ(history.At(0).track.covariance, plain.covariance);
    EXPECT_EQ(history.At(0).detection_tick, all.back().tick);
  }
}

TEST_P(LateDetections, BeyondTheHistoryAreRefused) {
  DetectionHistory history(1, kHistory, kAgents, motion, filters);
  history.AdvanceTo(100);
  Detection detection{0, 100 - kHistory - 1, Vector3::Zero(),
                      sensor->Measure({1, 2, 3})};
  EXPECT_FALSE(history.Add(ScanOf(detection)));
  EXPECT_FALSE(history.At(0).held);
  ++detection.tick;
  EXPECT_TRUE(history.Add(ScanOf(detection)));
  EXPECT_TRUE(history.At(0).held);
}

INSTANTIATE_TEST_SUITE_P(Sensors, LateDetections,
                         testing::Values("sensor.kind=radar",
                                         "sensor.kind=camera",
                                         "filter.kind=converted"));

}  // namespace

}  // namespace pacswarm

#include <gmock/gmock.h>
#include <numbers>
#include <string>
#include <vector>

#include "common/model/mission.h"
#include "common/model/proto_arrays.h"
#include "tests/support/scenarios.h"
#include "world/sensing.h"

namespace pacswarm {
namespace {

// The pictures of a sensor that stands at the origin, and looks down.
std::vector<proto::Observations> PicturesWith(std::vector<std::string> keys,
                                              int ticks,
                                              int* dropped = nullptr) {
  keys.insert(
      keys.begin(),
      {"agents={per_group: 1, vehicle: fixed, start: [0, 0, 0]}",
       "targets={count: 1, bounds: {min: [0, 1, -9], max: [0, 1, -9]}}",
       "sensor={range_scale: 1000, field_of_view: 60deg, mount: down}"});
  const proto::Scenario scenario = ScenarioWith(keys).options;
  Truth truth(Swarm(scenario), {});
  Sensing sensing{Swarm(scenario)};
  std::vector<proto::Observations> pictures(ticks);
  for (proto::Observations& picture : pictures) {
    sensing.Observe(truth, 0, picture);
    if (dropped != nullptr) *dropped += sensing.dropped(0);
    truth.Step();
  }
  return pictures;
}

TEST(FalseAlarms, ArePoissonAndEvenOverWhatEachSensorMeasures) {
  for (const std::string kind : {"radar", "camera", "position"}) {
    double count = 0;
    double squares = 0;
    double inner = 0;
    double near = 0;
    for (const auto& picture :
         PicturesWith({"sensor.kind=" + kind, "sensor.false_alarms=3",
                       "sensor.detection=0"},
                      2000)) {
      count += picture.targets_size();
      squares += Square(picture.targets_size() - 3.0);
      for (int i = 0; i < picture.targets_size(); ++i) {
        const Vector3 z =
            MeasurementAt(picture.measurements(), kind == "camera" ? 2 : 3, i);
        const Vector3 spherical = kind == "radar"    ? z
                                  : kind == "camera" ? Vector3(0, z[0], z[1])
                                                     : Measure(z);
        const double drop =
            (1 + Cos(spherical[2])) / (1 - Cos(std::numbers::pi / 6));
        ASSERT_LE(drop, 1 + 1e-9) << kind;
        ASSERT_LE(spherical[0], 2000);
        inner += drop < 0.5 ? 1 : 0;
        near += spherical[0] < 1000 ? 1 : 0;
      }
    }
    EXPECT_NEAR(count / 2000, 3, 0.12) << kind;
    EXPECT_NEAR(squares / 2000, 3, 0.3) << kind;
    EXPECT_NEAR(inner / count, 0.5, 0.02) << kind;
    EXPECT_NEAR(near / count,
                kind == "radar"    ? 0.5
                : kind == "camera" ? 1
                                   : 0.125,
                0.02)
        << kind;
  }
}

TEST(FalseAlarms, SensorDetectionIsTheChanceAtCloseRange) {
  double seen = 0;
  for (const auto& picture : PicturesWith({"sensor.detection=0.3"}, 4000))
    seen += picture.targets_size();
  EXPECT_NEAR(seen / 4000, 0.3, 0.025);
}

TEST(FalseAlarms, BeyondTheLimitOfAPictureTheyAreCounted) {
  int dropped = 0;
  for (const auto& picture :
       PicturesWith({"sensor.false_alarms=400"}, 20, &dropped))
    EXPECT_EQ(picture.targets_size(), kMaxDetections);
  EXPECT_NEAR(dropped / 20.0, 401 - kMaxDetections, 15);
}

}  // namespace
}  // namespace pacswarm

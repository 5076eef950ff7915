#include <gmock/gmock.h>
#include <map>
#include <string>

#include "common/input/scenario/agents_view.h"
#include "tests/common/input/scenario/load.h"

namespace pacswarm {
namespace {

using testing::Contains;
using testing::HasSubstr;

TEST(SensingKeys, APresetFillsInWhatIsNotGivenAndAnEntryMayHaveItsOwn) {
  const Scenario scenario =
      ScenarioFolder()
          .Load(
              "navigation: {preset: gnss, horizontal_sigma: 3}\n"
              "fleet: [{name: a}, {name: b, navigation: {preset: rtk, "
              "clock_sigma: 0s}}]")
          .value();
  const Swarm swarm = scenario.swarm();
  EXPECT_EQ(swarm[0].keys.navigation().horizontal_sigma(), 3);
  EXPECT_EQ(swarm[0].keys.navigation().vertical_sigma(), 2);
  EXPECT_EQ(swarm[1].keys.navigation().horizontal_sigma(), 0.02);
  EXPECT_EQ(swarm[1].keys.navigation().clock_sigma(), 0);
  EXPECT_THAT(scenario.warnings, testing::IsEmpty());
}

TEST(SensingKeys, OneEntrysFalseAlarmsTakeTheLabelsAndTheCountFromAll) {
  const Scenario scenario = ScenarioFolder()
                                .Load(
                                    "targets: {count: 7}\nfleet: [{name: a}, "
                                    "{name: b, sensor: {false_alarms: 1}}]")
                                .value();
  const proto::Scenario told = AgentsView(scenario.swarm()[0].keys);
  EXPECT_FALSE(HasLabels(told));
  EXPECT_EQ(told.targets().count(), 16);
}

TEST(SensingKeys, SettingsThatWouldMisleadDrawAWarningThatNamesTheCure) {
  for (const auto& [yaml, warning] : std::map<std::string, std::string>{
           {"sensor: {labels: true, false_alarms: 1}",
            "sensor.labels does nothing here"},
           {"sensor: {labels: false, cue_sigma: 1}",
            "sensor.cue_sigma does nothing here"},
           {"sensor: {labels: false, rate: 0.4}", "raise tracker.timeout"},
           {"sensor: {labels: false, kind: camera}",
            "set filter.fusion to measurements"},
           {"{sensor: {labels: false}, tracker: {bounds: {min: [9, 9, 9], max: "
            "[20, 20, 20]}}}",
            "outside tracker.bounds"},
           {"navigation: {horizontal_sigma: 1}",
            "navigation.correlation_time is 0s"},
           {"navigation: {preset: rtk, horizontal_sigma: 1.5, vertical_sigma: "
            "2}",
            "navigation.preset is overruled"},
           {"{navigation: {preset: rtk}, filter: {kind: converted}}",
            "use ekf2"}}) {
    EXPECT_THAT(ScenarioFolder().Load(yaml)->warnings,
                Contains(HasSubstr(warning)));
  }
}

TEST(SensingKeys, CrossingTargetsNeedBounds) {
  EXPECT_THAT(
      std::string(ScenarioFolder()
                      .Load("targets:\n  motion: crossing")
                      .status()
                      .message()),
      HasSubstr(
          "s.yaml:2: targets.motion: crossing targets need targets.bounds"));
}

}  // namespace
}  // namespace pacswarm

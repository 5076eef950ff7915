#include <gmock/gmock.h>
#include <string>
#include <vector>

#include "common/model/recorded_row.h"
#include "tests/common/input/scenario/load.h"

namespace pacswarm {
namespace {

using testing::Contains;
using testing::HasSubstr;

class DetectionFile : public testing::Test {
 protected:
  absl::StatusOr<Scenario> Load(
      const std::string& rows,
      const std::vector<std::string>& sets = {}) const {
    folder.Write("truth.csv", "time,x,y,z\n100,10,0,1\n110,10,0,1\n");
    folder.Write("d.csv", rows);
    return folder.Load(
        "targets: {file: truth.csv}\nsensor: {file: d.csv}\nfilter: {fusion: "
        "measurements}",
        sets);
  }
  std::string Error(const std::string& rows,
                    const std::vector<std::string>& sets = {}) const {
    return std::string(Load(rows, sets).status().message());
  }

  const ScenarioFolder folder;
  const std::string header = "time,sensor,x,y,z,azimuth,elevation\n";
  const std::string clean =
      header + "100.5,10,0,0,1,0,0\n101,9,10,-5,1,1.5707963267948966,0\n";
};

TEST_F(DetectionFile, EachSensorBecomesAnAgentOnTheClockOfTheTruth) {
  const Scenario scenario = Load(clean).value();
  EXPECT_THAT(scenario.warnings, testing::IsEmpty());
  EXPECT_EQ(scenario.swarm().vehicles(), 2);
  EXPECT_EQ(scenario.options.sensor().kind(), "camera");
  EXPECT_EQ(scenario.options.sensor().range_scale(), 10);
  EXPECT_FALSE(HasLabels(scenario.options));
  EXPECT_EQ(scenario.swarm().StartOf(0), Vector3(10, -5, 1))
      << "9 comes before 10";
  EXPECT_EQ(scenario.sensors->sensors(1).time_ns(0), 500'000'000);
  EXPECT_EQ(Load(clean, {"targets.origin=first_fix"})->swarm().StartOf(0),
            Vector3(0, -5, 0));
}

TEST_F(DetectionFile, AsPeopleSaveItItGivesTheSameRows) {
  const Scenario wanted = Load(clean).value();
  for (const char* rows :
       {"\ufeffTrial 3\r\nTime (s);Camera;X [m];Y [m];Z [m];Azimuth "
        "(°);Elevation "
        "(°)\r\n101;9;10;-5;1;90,0;0\r\n\r\n100,5;10;0;0;1;0;0\r\n",
        "el_deg\taz_deg\tsensor\ttime_ms\tx_"
        "cm\ty\tz\trange\n0\t0\t10\t100500\t0\t0\t1\t\n0\t90\t9\t101000\t1000\t"
        "-5\t1\tNaN\n",
        "time,sensor,x,y,z,azimuth,elevation\n# "
        "note\n100.5,10,0,0,1,0,0\n100.7,10,0,0,1,,\n101,9,10 m,-5,1,90 "
        "deg,0\n"}) {
    const auto scenario = Load(rows);
    ASSERT_TRUE(scenario.ok()) << scenario.status();
    EXPECT_EQ(scenario->sensors->DebugString(), wanted.sensors->DebugString())
        << rows;
  }
}

TEST_F(DetectionFile, AResultFolderHoldsItBitForBit) {
  const Scenario scenario = Load(clean + "99.97,9,1.1,2.2,3.3,0.1,0.2\n",
                                 {"targets.origin=first_fix"})
                                .value();
  const TempDir results;
  const auto files = ScenarioFiles(scenario);
  for (const auto& [name, contents] : files) results.Write(name, contents);
  const Scenario again =
      LoadScenario(results.path() / "scenario.yaml", {}).value();
  EXPECT_EQ(ScenarioFiles(again), files);
  EXPECT_EQ(again.options.sensor().recorded_solid_angle(),
            scenario.options.sensor().recorded_solid_angle());
}

TEST_F(DetectionFile, BadOnesAreRefusedWithTheLineAndTheCure) {
  EXPECT_THAT(Error("time,sensor,x,y,z,azimuth\n100,0,0,0,0,0\n"),
              HasSubstr("d.csv:1: the header has no column elevation"));
  EXPECT_THAT(Error(clean + "102,9,0,0,0,45,10\n"),
              HasSubstr("d.csv:4: azimuth: \"45\" is too large for radians; if "
                        "the angles are in degrees"));
  EXPECT_THAT(Error(header + "5,0,0,0,0,0,0\n"),
              HasSubstr("no time in common with the truth: its rows are from 5 "
                        "s to 5 s, and targets.file is from 100 s to 110 s"));
  EXPECT_THAT(Error(clean, {"sensor.kind=radar"}),
              HasSubstr("sensor.kind radar needs the column range"));
  EXPECT_THAT(Error(clean, {"agents.per_group=3"}),
              HasSubstr("there are 3 agents, but sensor.file has 2 sensors"));
  EXPECT_THAT(Error(clean, {"targets.file=null"}),
              HasSubstr("need targets.file"));
  EXPECT_THAT(Error(clean + "102,9,a,0,0,0,0\n"),
              HasSubstr("d.csv:4: x: expected a number"));
  EXPECT_THAT(
      Error("time,sensor,x,y,z,azimuth (mil),elevation\n100,0,0,0,0,0,0\n"),
      HasSubstr("is no unit of azimuth"));
  EXPECT_THAT(Error(header), HasSubstr("no row has"));
  EXPECT_THAT(Error(""), HasSubstr("d.csv"));
}

TEST_F(DetectionFile, TheRateAndEachEntrysKindFollowFromTheRows) {
  std::string rows = "time,sensor,x,y,z,azimuth,elevation,range\n";
  for (int second = 100; second < 110; ++second)
    absl::StrAppend(&rows, second, ",a,0,0,1,0,0,10.2\n", second,
                    ",b,5,0,1,0,0,\n");
  const Scenario mixed =
      Load(rows, {"fleet=[{name: radar}, {name: camera}]"}).value();
  EXPECT_EQ(mixed.options.sensor().rate(), 1);
  EXPECT_EQ(mixed.swarm()[0].sensor().kind(), "radar");
  EXPECT_EQ(mixed.swarm()[1].sensor().kind(), "camera");
  EXPECT_THAT(
      mixed.warnings,
      Contains(HasSubstr(
          "by about 0.297, which is far more than the tracker expects")));
  EXPECT_THAT(Load(rows)->warnings,
              Contains(HasSubstr(
                  "the ranges of 1 sensor in sensor.file are not used")));
}

TEST_F(DetectionFile, RowsOutOfTimeAndADefaultRadioDrawWarnings) {
  EXPECT_THAT(
      Load(clean + "200,9,0,0,0,0,0\n300,9,0,0,0,0,0\n400,9,0,0,0,0,0\n")
          ->warnings,
      Contains(HasSubstr("as in time (ms)")));
  EXPECT_THAT(Load(clean, {"station.position=[90, 0, 0]"})->warnings,
              Contains(HasSubstr("set link.preset or link.range_scale")));
  EXPECT_EQ(Load(clean + clean)->sensors->sensors(0).time_ns_size(), 1)
      << "a file joined to itself";
}

TEST_F(DetectionFile, CompassBearingsAndRepeatsWithinATickDrawWarnings) {
  EXPECT_THAT(Load(header + "101,0,0,0,1,0,0\n101,1,10,-5,1,0,0\n")->warnings,
              Contains(HasSubstr("few rows of \"1\" point at a target")));
  const Scenario fast =
      Load(clean + "100.47,10,0,0,1,0.001,0\n100.53,10,0,0,1,2,0\n").value();
  EXPECT_THAT(
      fast.warnings,
      Contains(HasSubstr(
          "left out 1 row in which a sensor sees the same thing again")));
  EXPECT_THAT(fast.sensors->sensors(1).time_ns(),
              testing::ElementsAre(500'000'000, 530'000'000));
}

}  // namespace
}  // namespace pacswarm

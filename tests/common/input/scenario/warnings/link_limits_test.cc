#include <gmock/gmock.h>

#include "tests/common/input/scenario/load.h"

namespace pacswarm {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

std::vector<std::string> CamerasWarnings(
    const std::vector<std::string>& assignments) {
  std::vector<Override> overrides;
  overrides.reserve(assignments.size());
  for (const std::string& text : assignments)
    overrides.push_back(ParseOverride("--set", text).value());
  return LoadScenario(PACSWARM_SOURCE_DIR "/scenarios/cameras.yaml", overrides)
      .value()
      .warnings;
}

constexpr char kLongRadio[] = "link={preset: sik, power: 30, margin: -5}";
constexpr char kStationAt100Km[] = "station.position=[100000, 0, 2]";

TEST(Horizon, IsNamedWhereTheModelWouldCarryARadioBeyondIt) {
  // 4.12 km times the roots of 2 m and of 120 m.
  for (const char* link :
       {kLongRadio, "link={preset: sik, range_scale: 2e5}"}) {
    EXPECT_THAT(CamerasWarnings({link, kStationAt100Km}),
                ElementsAre(AllOf(HasSubstr("radio horizon is at 51 km"),
                                  HasSubstr("station.position"))));
  }
}

TEST(Horizon, DoesNotBearOnANearOrHighStationOrOnOtherLinks) {
  for (const char* station :
       {"station.position=[50000, 0, 2]", "station.position=[100000, 0, 200]"})
    EXPECT_THAT(CamerasWarnings({kLongRadio, station}), IsEmpty()) << station;
  for (const char* link : {"link.preset=lte", "link.preset=wifi",
                           "link={preset: acoustic, range_scale: 2e5}"})
    EXPECT_THAT(CamerasWarnings({link, kStationAt100Km}), IsEmpty()) << link;
}

TEST(Horizon, AlsoLiesBetweenVehicles) {
  EXPECT_THAT(
      CamerasWarnings({kLongRadio, "station=null", "agents.per_group=2",
                       "agents.start=[[-5e4, 0, 30], [5e4, 0, 30]]",
                       "agents.bounds.min=[-5e4, -600, 30]",
                       "agents.bounds.max=[5e4, 600, 120]"}),
      Contains(HasSubstr("the vehicles are up to 100 km apart, and the radio "
                         "horizon is at 90.3 km")));
}

TEST(Power, OverFortyDbmIsTakenForASlip) {
  EXPECT_THAT(CamerasWarnings({"link={preset: sik, power: 100}"}),
              ElementsAre(HasSubstr("write link.power=100mW")));
  EXPECT_THAT(CamerasWarnings({"link={preset: sik, power: 10W}"}), IsEmpty());
}

TEST(FarOrigin, IsNamedOnlyWhereTheCompactEncodingSuffers) {
  const auto warnings = [](const char* change) {
    const char* targets = "targets={origin: file, file: " PACSWARM_SOURCE_DIR
                          "/tests/data/tracks/far_origin.csv}";
    return CamerasWarnings({"targets=null", targets, "steps=500",
                            "agents.bounds=null",
                            "agents.start=[500000, 9e6, 30]", change});
  };
  EXPECT_THAT(warnings("seed=1"),
              ElementsAre(AllOf(HasSubstr("rounds positions to 1 m"),
                                HasSubstr("targets.origin"),
                                HasSubstr("broadcast.encoding"))));
  for (const char* cure : {"broadcast.encoding=full",
                           "sensor={azimuth_sigma: 0.1, polar_sigma: 0.1}"})
    EXPECT_THAT(warnings(cure), Not(Contains(HasSubstr("compact")))) << cure;
}

}  // namespace
}  // namespace pacswarm

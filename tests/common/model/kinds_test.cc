#include "common/model/kinds.h"

#include <gmock/gmock.h>

#include <set>

#include "absl/strings/str_split.h"
#include "common/input/scenario/schema.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Kinds, ListExactlyTheKeysThatTheSchemaLeavesToThem) {
  for (const KindFamily& family : KindFamilies()) {
    std::set<std::string> listed;
    for (const KindFamily::Kind& kind : family.kinds) {
      if (kind.keys != nullptr)
        listed.merge(std::set<std::string>(
            absl::StrSplit(kind.keys, ' ', absl::SkipEmpty())));
    }
    std::set<std::string> marked;
    const auto& section = *family.field->containing_type();
    for (int i = 0; i < section.field_count(); ++i) {
      if (std::ranges::count(RuleOf(*section.field(i)).applies(),
                             proto::Rule::KIND_READS) > 0)
        marked.insert(section.field(i)->name());
    }
    EXPECT_EQ(listed, marked) << family.key;
  }
}

TEST(Kinds, AKeyThatTheKindDoesNotReadNamesTheKindsThatDo) {
  EXPECT_THAT(ScenarioWith({"agents.turn_radius=3"}).warnings,
              ElementsAre("agents.turn_radius does nothing here, because "
                          "agents.vehicle is not fixed_wing"));
  EXPECT_THAT(
      ScenarioWith({"agents={turn_radius: 3, vehicle: fixed_wing}"}).warnings,
      IsEmpty());
  // It declares nothing, and so may read anything.
  EXPECT_THAT(
      ScenarioWith({"planner={python: 'a.py:A', heading_gain: 2}"}).warnings,
      IsEmpty());
}

TEST(Kinds, ANoteSaysWhichPlannerLookaheadChose) {
  EXPECT_THAT(
      ScenarioWith({"planner.kind=lookahead"}).notes,
      ElementsAre("planner.kind lookahead flies as itself here; with a real "
                  "vehicle or a camera it would fly as formation"));
  for (const std::string setting :
       {"agents.vehicle=multirotor",
        "agents.bounds={min: [-9, -9, -9], max: [9, 9, 9]}",
        "sensor.kind=camera", "sensor.field_of_view=1"}) {
    EXPECT_THAT(
        ScenarioWith({"planner.kind=lookahead", setting}).notes,
        ElementsAre(
            "planner.kind lookahead flies as formation here, because of " +
            setting.substr(0, setting.find('='))));
    EXPECT_THAT(ScenarioWith({"planner.kind=formation", setting}).notes,
                IsEmpty());
  }
}

}  // namespace
}  // namespace pacswarm

#include "study/statistics/requirement.h"

#include <gmock/gmock.h>

#include "tests/support/flights.h"

namespace pacswarm {
namespace {

TEST(Requirement, ReadsAShareOfFlightsHoweverItIsSpaced) {
  for (const char* text :
       {"p95_error<=2 in 90%", " p95_error <= 2  in 90 % ",
        "p95_error<=2 in90%", "p95_error<=2 in 90% of flights"}) {
    EXPECT_EQ(RequirementText(Required(text)[0]), "p95_error <= 2 in 90%");
  }
  EXPECT_EQ(Required("nees>1 in 99.9%")[0].share(), 0.999);
  EXPECT_EQ(RequirementText(Required("nees>1 in 99.9%")[0]),
            "nees > 1 in 99.9%");
  EXPECT_FALSE(Required("intrusion.standoff<=0.5")[0].has_share());
}

TEST(Requirement, ABadShareIsRefusedWithTheReason) {
  for (const auto& [text, reason] :
       {std::pair("nees<=2 in 0.9", "such as 'in 90%'"),
        {"nees<=2 in 90", "such as 'in 90%'"},
        {"nees<=2 in", "such as 'in 90%'"},
        {"nees<=2 in 90% or so", "such as 'in 90%'"},
        {"nees<=2 in nan%", "such as 'in 90%'"},
        {"nees<=2 in 100%", "no number of runs can show 100%"},
        {"nees<=2 in 0.9%", "from 1% to 99.99%"},
        {"nees<= in 90%", "expected a number"},
        {"station.tracked>=90", "between 0 and 1"}}) {
    EXPECT_THAT(std::string(ParseRequirement(text).status().message()),
                testing::HasSubstr(reason))
        << text;
  }
}

TEST(Requirement, AShareOfFlightsGetsEnoughRuns) {
  EXPECT_EQ(DefaultRuns(Required("nees<3"), 20), 20);
  EXPECT_EQ(DefaultRuns(Required("nees<3 in 40%"), 20), 20);
  EXPECT_EQ(DefaultRuns(Required("nees<3 in 90%"), 20), 100);
  EXPECT_EQ(DefaultRuns(Required("nees<3 in 99%"), 100), 1000);
  const Requirement wanted = Required("nees<3 in 90%")[0];
  EXPECT_THAT(CannotHoldWarning(wanted, 35).value(),
              testing::HasSubstr("--runs 36"));
  EXPECT_EQ(CannotHoldWarning(wanted, 36), std::nullopt);
}

TEST(Requirement, AShareOfFlightsTakesThePlaceOfTheMean) {
  EXPECT_TRUE(IsNever(Required("lost_targets<=0")[0]));
  EXPECT_FALSE(IsNever(Required("lost_targets<=0 in 90%")[0]));
  EXPECT_EQ(JudgedByText(Required("lost_targets<=0.1")[0]),
            "judged by the mean over the flights");
  EXPECT_EQ(JudgedByText(Required("station.tracked>=0.9")[0]),
            "judged by the median flight");
}

}  // namespace
}  // namespace pacswarm

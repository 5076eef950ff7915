#include "study/budget/edge_search.h"

#include <gtest/gtest.h>

#include "common/base/random.h"

namespace pacswarm {
namespace {

using Outcome = EdgeSearch::Outcome;

// The requirement holds where `margin` is above 0, and surely so beyond 0.1.
EdgeSearch Search(const std::string& key, const std::string& between,
                  const std::function<double(double)>& margin) {
  return SearchEdge(KeyRange::Parse(key, between).value(),
                    [&](double value) {
                      return Verdict{margin(value) > 0,
                                     std::abs(margin(value)) > 0.1};
                    })
      .value();
}

TEST(EdgeSearch, FindsAnEdgeAndItsIntervalInEitherDirection) {
  for (const double side : {1.0, -1.0}) {
    const EdgeSearch found = Search("link.latency", "1h,0s", [&](double s) {
      return side * (0.028 - s) / 0.02;
    });
    EXPECT_EQ(found.outcome, Outcome::kEdge);
    EXPECT_EQ(found.holds_below, side > 0);
    EXPECT_NEAR(found.budget, 0.028 - side * 0.00014, 0.000141);
    EXPECT_NEAR(found.low, 0.026, 0.0003);
    EXPECT_NEAR(found.high, 0.030, 0.0003);
    EXPECT_TRUE(found.closed);
    EXPECT_LT(found.verdicts.size(), 50);
  }
}

TEST(EdgeSearch, FindsTheExactWholeNumber) {
  const EdgeSearch found =
      Search("agents.per_group", "1,1000", [](double n) { return 617.5 - n; });
  EXPECT_EQ(found.budget, 617);
  EXPECT_EQ(found.high, 618);
}

TEST(EdgeSearch, SaysWhenThereIsNoSingleEdge) {
  const auto outcome = [](double (*margin)(double)) {
    return Search("link.loss", "0,1", margin).outcome;
  };
  EXPECT_EQ(outcome([](double) { return 1.0; }), Outcome::kEverywhere);
  EXPECT_EQ(outcome([](double) { return -1.0; }), Outcome::kNowhere);
  EXPECT_EQ(outcome([](double x) { return std::cos(6 * x); }),
            Outcome::kNotMonotonic);
  EXPECT_EQ(outcome([](double x) { return 0.05 * std::cos(6 * x); }),
            Outcome::kUndecided);
}

TEST(EdgeSearch, AnIntervalWithoutASureSideIsOpen) {
  const EdgeSearch found =
      Search("link.loss", "0,1", [](double x) { return 0.05 - x; });
  EXPECT_FALSE(found.closed);
  EXPECT_EQ(found.low, 0);
}

TEST(EdgeSearch, TheIntervalCoversTheEdgeOfANoisyMetric) {
  const std::vector requirements = {
      ParseRequirement("median_distance <= 0.6").value()};
  int covered = 0;
  for (int seed = 0; seed < 200; ++seed) {
    RandomStream random(seed, Purpose::kCompute);
    const auto trial = [&](double loss) {
      std::vector<RunValues> runs(40);
      Sample sample;
      for (RunValues& run : runs) {
        sample.push_back(&(run = {0.3 + loss + 0.1 * random.Normal()}));
      }
      return Judge(requirements, sample, kTail, true);
    };
    const EdgeSearch found =
        SearchEdge(KeyRange::Parse("link.loss", "0,1").value(), trial).value();
    covered += found.low <= 0.3 && found.high >= 0.3;
    EXPECT_LT(found.high - found.low, 0.2);
  }
  EXPECT_GE(covered, 190);
}

}  // namespace

}  // namespace pacswarm

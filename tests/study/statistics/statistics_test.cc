#include "study/statistics/statistics.h"

#include <gtest/gtest.h>

#include <numeric>

#include <iostream>
#include "common/base/random.h"

namespace pacswarm {
namespace {

TEST(MedianEstimator, TakesTheTextbookOrderStatisticsOfAHundredRuns) {
  std::vector<double> values(100);
  std::iota(values.rbegin(), values.rend(), 1);
  const Estimate median = MedianEstimator(100).Of(values);
  EXPECT_EQ(median.value, 50.5);
  EXPECT_EQ(median.low, 40);
  EXPECT_EQ(median.high, 61);
}

// One run's value of a metric, and what the metric's estimate should find.
struct Population {
  const char* name;
  double truth;
  int items;  // That a share is of; 0 for a median.
  double (*draw)(RandomStream&);
};

double ShareLost(int targets, double chance, RandomStream& random) {
  double lost = 0;
  for (int i = 0; i < targets; ++i) lost += random.Uniform() < chance;
  return lost / targets;
}

constexpr Population kPopulations[] = {
    {"2 targets, each lost 4 times in 10", 0.4, 2,
     [](RandomStream& r) { return ShareLost(2, 0.4, r); }},
    {"20 targets, each lost 3 times in 100", 0.03, 20,
     [](RandomStream& r) { return ShareLost(20, 0.03, r); }},
    {"10 targets, lost together in 1 run of 5", 0.2, 10,
     [](RandomStream& r) { return ShareLost(1, 0.2, r); }},
    {"100 targets, 5% lost singly, and all in 1 run of 10", 0.145, 100,
     [](RandomStream& r) {
       return ShareLost(100, r.Uniform() < 0.1 ? 1 : 0.05, r);
     }},
    {"10 targets, at a chance that varies from run to run", 0.25, 10,
     [](RandomStream& r) {
       return ShareLost(10, std::pow(r.Uniform(), 3), r);
     }},
    {"a share of ticks, near 0.3 but 1 in 1 run of 50", 0.314, 1'000'000,
     [](RandomStream& r) {
       return r.Uniform() < 0.02 ? 1 : r.Uniform(0.29, 0.31);
     }},
    {"the median of a normal value", 10, 0,
     [](RandomStream& r) { return 10 + r.Normal(); }},
    {"the median of a lognormal value", 1, 0,
     [](RandomStream& r) { return std::exp(r.Normal()); }},
    {"the median of runs of two kinds, 0 to 1 and 9 to 10", 5.0 / 6, 0,
     [](RandomStream& r) {
       const double kind = r.Uniform() < 0.6 ? 0 : 9;
       return kind + r.Uniform();
     }},
};

// Prints the rows of the manual's table.
TEST(Statistics, IntervalsCoverTheTruthAtAnyNumberOfRuns) {
  constexpr int kTrials = 2000;
  RandomStream random(1, Purpose::kCompute);
  for (const Population& population : kPopulations) {
    std::cout << "| " << population.name << " |";
    for (const int runs : {4, 12, 100}) {
      int covered = 0;
      std::vector<double> values(runs);
      for (int trial = 0; trial < kTrials; ++trial) {
        for (double& value : values) value = population.draw(random);
        const Estimate estimate = population.items > 0
                                      ? MeanShare(values, population.items)
                                      : MedianEstimator(runs).Of(values);
        ASSERT_LT(estimate.low, estimate.high);
        covered += estimate.low <= population.truth &&
                   estimate.high >= population.truth;
      }
      std::cout << " " << 100.0 * covered / kTrials << "% |";
      EXPECT_GE(covered, 0.9 * kTrials) << population.name << ", " << runs;
    }
    std::cout << "\n";
  }
}

TEST(Statistics, SharesOfAllOrNothingGetClopperAndPearsonsInterval) {
  std::vector<double> shares(100, 0);
  EXPECT_EQ(MeanShare(shares).low, 0);
  EXPECT_NEAR(MeanShare(shares).high, 0.03622, 1e-5);
  std::fill_n(shares.begin(), 20, 1);
  EXPECT_NEAR(MeanShare(shares).low, 0.12666, 1e-5);
  EXPECT_NEAR(MeanShare(shares).high, 0.29184, 1e-5);
}

TEST(Statistics, RunsThatAgreeAreWorthNoMoreThanTheirTargets) {
  // As 12 of 24 tosses would be, from 0.29 to 0.71.
  const Estimate share = MeanShare(std::vector<double>(12, 0.5), 2);
  EXPECT_NEAR(share.low, 0.29, 0.02);
  EXPECT_NEAR(share.high, 0.71, 0.02);
  EXPECT_LT(MeanShare(std::vector<double>(100, 0.5), 1000).high, 0.53);
}

TEST(Statistics, OneRunHasNoInterval) {
  std::vector<double> one = {0.5};
  EXPECT_TRUE(std::isnan(MedianEstimator(1).Of(one).low));
  EXPECT_TRUE(std::isnan(MeanShare(one).high));
}

}  // namespace

}  // namespace pacswarm

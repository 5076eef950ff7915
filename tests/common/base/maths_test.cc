#include "common/base/maths.h"

#include <gtest/gtest.h>

#include <cmath>

#include "common/base/random.h"

namespace pacswarm {
namespace {

TEST(Maths, EachFunctionIsWithinRoundingOfTheLibrarys) {
  RandomStream random(1, Purpose::kPlanning);
  for (int trial = 0; trial < 5000; ++trial) {
    const double x = random.Uniform(-20, 20);
    const double y = std::exp(random.Uniform(-9, 9));
    for (const auto& [own, reference] : {std::pair(Sin(x), std::sin(x)),
                                         {Cos(x), std::cos(x)},
                                         {Atan(x), std::atan(x)},
                                         {Atan2(y, x), std::atan2(y, x)},
                                         {Exp(x), std::exp(x)},
                                         {Expm1(x), std::expm1(x)},
                                         {Sinh(x), std::sinh(x)},
                                         {Log(y), std::log(y)},
                                         {Log1p(y), std::log1p(y)},
                                         {Log10(y), std::log10(y)},
                                         {Pow(y, x), std::pow(y, x)}}) {
      ASSERT_DOUBLE_EQ(own, reference) << x << " " << y;
    }
  }
}

TEST(Maths, APairHasTheBitsOfTwoSingles) {
  RandomStream random(2, Purpose::kPlanning);
  for (int trial = 0; trial < 5000; ++trial) {
    const double a = random.Uniform(-4, 4);
    const double b = random.Normal() * std::pow(10, trial % 18);
    const auto [first, second] = SinCosPair(a, b);
    ASSERT_EQ((std::array{first.sin, first.cos, second.sin, second.cos}),
              (std::array{Sin(a), Cos(a), Sin(b), Cos(b)}));
    ASSERT_EQ(Atan2Pair(a, b, b, -a), (std::array{Atan2(a, b), Atan2(b, -a)}));
  }
}

TEST(Maths, TheBoundsOnADecayChangeNoAnswer) {
  RandomStream random(3, Purpose::kPlanning);
  for (int trial = 0; trial < 50'000; ++trial) {
    const double draw = random.Uniform();
    const double x = std::exp(random.Uniform(-5, 3));
    ASSERT_EQ(IsBelowDecay(draw, x), draw < std::exp(-x)) << draw << " " << x;
  }
  EXPECT_FALSE(IsBelowDecay(0.5, NAN));
  EXPECT_FALSE(IsBelowDecay(0, INFINITY));
}

TEST(RandomStream, NormalDrawsHaveTheRightShareBeyondEachPoint) {
  constexpr int kDraws = 4'000'000;
  // The last two are in the tail, which is drawn in another way.
  const std::vector<double> points = {0, 0.1, 0.5, 1, 2, 3, 3.7, 4};
  // By sign, then by how many of the points a draw is beyond.
  std::array<std::array<int, 9>, 2> counts{};
  RandomStream random(4, Purpose::kPlanning);
  for (int i = 0; i < kDraws; ++i) {
    const double x = random.Normal();
    size_t beyond = 0;
    while (beyond < 8 && std::abs(x) >= points[beyond]) ++beyond;
    ++counts[x < 0 ? 1 : 0][beyond];
  }
  for (const std::array<int, 9>& side : counts) {
    int beyond = 0;
    for (int i = 7; i >= 0; --i) {
      beyond += side[i + 1];
      const double expected = kDraws * std::erfc(points[i] / std::sqrt(2)) / 2;
      EXPECT_NEAR(beyond, expected, 4 * std::sqrt(expected)) << points[i];
    }
  }
}

}  // namespace
}  // namespace pacswarm

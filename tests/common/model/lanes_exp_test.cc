#include "common/model/lanes_exp.h"

#include <gtest/gtest.h>
#include <cmath>

namespace pacswarm {
namespace {

TEST(LanesExp, EqualsTheLibrarysOverItsWholeRange) {
  for (int step = 0; step <= 70'000; ++step) {
    const Double2 x{-step / 100.0, -step / 1e5};
    for (const int lane : {0, 1}) {
      ASSERT_NEAR(LanesExp(x)[lane] / std::exp(x[lane]), 1, 4e-13) << x[lane];
    }
  }
}

}  // namespace

}  // namespace pacswarm

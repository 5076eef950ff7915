#include <gtest/gtest.h>
#include <algorithm>
#include <vector>

#include "common/base/random.h"
#include "common/model/assignment.h"

namespace pacswarm {
namespace {

using Gains = std::vector<std::vector<double>>;

double BestByTryingAll(const Gains& gains, size_t row, unsigned taken) {
  if (row == gains.size()) return 0;
  double best = BestByTryingAll(gains, row + 1, taken);
  for (size_t column = 0; column < gains[row].size(); ++column) {
    if ((taken >> column & 1) == 0)
      best = std::max(
          best, gains[row][column] +
                    BestByTryingAll(gains, row + 1, taken | 1U << column));
  }
  return best;
}

TEST(Assignment, FindsTheGreatestSumOnRandomTablesWithTiesAndGaps) {
  Assignment assignment;
  for (int seed = 0; seed < 1500; ++seed) {
    RandomStream random(seed, Purpose::kPlanning);
    const int rows = random.Index(6);
    const int columns = random.Index(6);
    Gains gains(rows, std::vector<double>(columns));
    assignment.Reset(rows, columns);
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < columns; ++column) {
        const double gain = random.Uniform(-4.0 * (seed % 4), 5);
        assignment.Offer(
            row, column,
            gains[row][column] = seed % 3 == 0 ? std::round(gain) : gain);
      }
    }
    assignment.Solve();
    double sum = 0;
    for (int row = 0; row < rows; ++row) {
      const int column = assignment.column_of(row);
      if (column == Assignment::kNone) continue;
      ASSERT_EQ(assignment.row_of(column), row);
      sum += gains[row][column];
    }
    ASSERT_NEAR(sum, BestByTryingAll(gains, 0, 0), 1e-9) << seed;
  }
}

}  // namespace
}  // namespace pacswarm

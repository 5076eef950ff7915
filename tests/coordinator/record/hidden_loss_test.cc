#include "coordinator/record/hidden_loss.h"

#include <gtest/gtest.h>

#include <cmath>

namespace pacswarm {
namespace {

TEST(HiddenLoss, CountsOnlyWhatIsLostAfterItWasHeld) {
  HiddenLoss loss(2, 30, 30);
  loss.Add(0, INFINITY, NAN);
  loss.Add(0, 5, 35);  // A lucky cue.
  loss.Add(0, 80, 60);
  loss.Add(0, 1, 1);
  loss.Add(1, 90, 1);
  EXPECT_EQ(loss.ticks(), 0);
  loss.Add(0, 29, 40);
  loss.Add(0, NAN, NAN);  // It has left.
  EXPECT_EQ(loss.ticks(), 0);
  loss.Add(0, 31, 40);
  loss.Add(0, INFINITY, NAN);
  loss.Add(1, 1, 1);
  loss.Add(1, 31, 1);
  EXPECT_EQ(loss.ticks(), 2);
}

}  // namespace
}  // namespace pacswarm

#include "coordinator/radio/propagation.h"

#include <gmock/gmock.h>

#include "tests/support/test_radios.h"

namespace pacswarm {
namespace {

TEST(Propagation, ThePathLossIsOneAtTheRangeScaleAndGoesByTheExponent) {
  const auto loss = [](const char* keys, double distance) {
    return MakePropagation(ScenarioWith({keys}).options.link())
        ->MeanLoss(
            {0, 1, Vector3::Zero(), {distance, 0, 0}, distance * distance, {}});
  };
  EXPECT_EQ(loss("link.range_scale=50", 50), 1);
  EXPECT_EQ(loss("link.range_scale=50", 100), 4);
  EXPECT_NEAR(loss("link={range_scale: 50, path_loss_exponent: 3}", 100), 8,
              1e-12);
}

TEST(Propagation, EveryMediumAsksItForEachPairAndTime) {
  for (const std::string access : {"ideal", "aloha", "csma", "tdma"}) {
    // The path loss leaves 20 dB and 14 dB to spare.
    TestRadios radios(3,
                      {"link={range_scale: 100, fading: 0, bit_rate: 1e6, "
                       "packet_size: 100, access: " +
                       access + "}"},
                      {0, 10, 20});
    radios.extra_loss = [](const RadioPath& path) {
      EXPECT_EQ(path.to.x(), 10 * path.receiver);
      if (path.receiver == 1) return 19.0;
      return path.time < std::chrono::seconds(1) ? 15.0 : 13.0;
    };
    radios.Send(0, Duration(0), 50);
    radios.RunUntil(std::chrono::seconds(1));
    radios.BeginTick(10);
    radios.SendNow(0, std::chrono::seconds(1), 50);
    std::vector<Fate> fates;
    for (const TestRadios::Outcome& outcome : radios.Finish())
      fates.push_back(outcome.fate);
    EXPECT_THAT(fates, testing::ElementsAre(Fate::kDelivered, Fate::kOutOfRange,
                                            Fate::kDelivered, Fate::kDelivered))
        << access;
  }
}

TEST(Propagation, ItsLossDecidesWhichOfTwoPacketsIsCaptured) {
  TestRadios radios(3,
                    {"link={range_scale: 1000, fading: 0, bit_rate: 1e6, "
                     "access: aloha, capture: 6}"},
                    {-10, 10, 0});
  radios.extra_loss = [](const RadioPath& path) {
    return path.sender == 0 ? 7.0 : 0.0;
  };
  radios.SendNow(0, Duration(0), 50);
  radios.SendNow(1, Duration(0), 50);
  ASSERT_EQ(radios.Finish().size(), 4);
  for (const TestRadios::Outcome& outcome : radios.outcomes) {
    EXPECT_EQ(outcome.fate == Fate::kDelivered,
              outcome.sender == 1 && outcome.receiver == 2);
  }
}

}  // namespace
}  // namespace pacswarm

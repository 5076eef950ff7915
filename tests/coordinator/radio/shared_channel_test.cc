#include <gmock/gmock.h>
#include <map>
#include <set>

#include "absl/strings/str_cat.h"
#include "tests/support/test_radios.h"

namespace pacswarm {
namespace {

using namespace std::chrono_literals;  // NOLINT(google-build-using-namespace)
using testing::ElementsAre;

// 125 bytes last 1 ms.
constexpr const char* kMegabit =
    "link={bit_rate: 1Mbit/s, packet_size: 125, fading: 0}";

std::string Access(const std::string& name) { return "link.access=" + name; }

// As "SENDER>RECEIVER@MICROSECONDS", or with the cause in place of the time.
std::vector<std::string> Outcomes(TestRadios& radios) {
  std::vector<std::string> lines;
  for (const TestRadios::Outcome& hop : radios.Finish()) {
    lines.push_back(absl::StrCat(hop.sender, ">", hop.receiver,
                                 hop.fate == Fate::kDelivered
                                     ? absl::StrCat("@", hop.arrival / 1us)
                                 : hop.fate == Fate::kCollided ? " collided"
                                                               : " far"));
  }
  return lines;
}

// Broadcasts from radios picked at random, as a Poisson process. Returns its
// end.
Duration Offer(TestRadios& radios, int count, int sends, double load,
               int bytes = 125, uint64_t seed = 1) {
  RandomStream random(seed, Purpose::kPlanning);
  Duration time{0};
  for (int i = 0; i < sends; ++i) {
    time += FromSeconds(-std::log(1 - random.Uniform()) * bytes * 8e-6 / load);
    radios.Send(random.Index(count), time, bytes);
  }
  return time;
}

TEST(Aloha, DeliversTheClosedFormsShare) {
  for (const double load : {0.1, 0.5, 1.0}) {
    TestRadios radios(40, {kMegabit, Access("aloha")});
    Offer(radios, 40, 10'000, load);
    radios.Finish();
    // A radio does not collide with itself.
    EXPECT_NEAR(radios.Share(Fate::kDelivered), std::exp(-2 * load * 39 / 40),
                0.015)
        << load;
  }
}

TEST(Aloha, OthersTrafficCollidesLikeTheSwarmsOwn) {
  TestRadios radios(2, {kMegabit, Access("aloha"), "link.background_load=0.3"});
  radios.RunUntil(Offer(radios, 1, 10'000, 0.1));
  EXPECT_NEAR(radios.Share(Fate::kDelivered), std::exp(-2 * 0.3), 0.015);
}

TEST(Csma, OthersTrafficTakesItsShareOfTheTimeAndDelaysMoreThanItCollides) {
  TestRadios radios(2, {kMegabit, Access("csma"), "link.background_load=0.5"});
  const Duration end = Offer(radios, 1, 2000, 0.05);
  radios.RunUntil(end);
  EXPECT_NEAR(
      std::ranges::count(radios.stats.frames, RadioFrameRecord::kBackground,
                         &RadioFrameRecord::sender) *
          1e-3 / ToSeconds(end),
      0.5, 0.01);
  EXPECT_NEAR(radios.stats.BusiestAirtime() / ToSeconds(end), 0.55, 0.01);
  EXPECT_GT(radios.Share(Fate::kDelivered), 0.95);
  EXPECT_GT(radios.stats.in_radio_us / radios.stats.sent, 1400);
}

TEST(Csma, ARadioWaitsForWhatItHearsButNotForAHiddenTerminal) {
  const auto overlap = [](const char* range, Duration second) {
    TestRadios radios(3,
                      {kMegabit, Access("csma"), "link.csma.window=1", range},
                      {0, 40, 80});
    radios.Send(0, 0us, 125);
    radios.Send(2, second, 125);
    return Outcomes(radios);
  };
  EXPECT_THAT(overlap("link.range_scale=90", 500us),
              ElementsAre("0>1@1034", "0>2@1034", "2>0@2068", "2>1@2068"));
  EXPECT_THAT(
      overlap("link.range_scale=50", 500us),
      ElementsAre("0>1 collided", "0>2 far", "2>0 far", "2>1 collided"));
  EXPECT_THAT(overlap("link.range_scale=90", 3us),
              testing::Each(testing::EndsWith("collided")));
  EXPECT_THAT(overlap("link.range_scale=90", 5us),
              testing::Each(testing::HasSubstr("@")));
}

TEST(Tdma, ARadioStartsAtItsSlotAndSendsWhatFits) {
  TestRadios radios(
      2, {kMegabit, Access("tdma"), "link.tdma={slot: 2500us, guard: 500us}"});
  radios.Send(0, 0us, 3 * 125);
  radios.Send(1, 100us, 125);
  radios.Send(1, 200us, 125);
  radios.Send(1, 5100us, 25);
  EXPECT_THAT(Outcomes(radios),
              ElementsAre("1>0@4000", "1>0@5000", "0>1@7000", "1>0@9200"));
}

TEST(Tdma, TheMeanDelayIsThatOfItsQueueAndAFullChannelCarriesEverySlot) {
  TestRadios light(5, {kMegabit, Access("tdma")});
  Offer(light, 5, 20'000, 0.4);
  light.Finish();
  EXPECT_EQ(light.Share(Fate::kDelivered), 1);
  // Half a cycle of 5 ms, over 1 - load, and the packet.
  EXPECT_NEAR(1.0 * light.stats.in_radio_us / light.stats.sent,
              2500 / 0.6 + 1000, 100);
  TestRadios full(5, {kMegabit, Access("tdma"), "link.tdma.guard=250us"});
  const Duration end = Offer(full, 5, 20'000, 3);
  EXPECT_NEAR(full.stats.sent, end / 1250us, 6);
  full.Finish();
  EXPECT_EQ(full.stats.sent + full.stats.dropped, 20'000);
}

TEST(SharedChannel,
     TheStrongerPacketSurvivesOnlyUnderCaptureAndNeverAtASender) {
  const auto overlap = [](const char* capture, double near) {
    TestRadios radios(3, {kMegabit, Access("aloha"), capture},
                      {near, 0, -4 * near});
    radios.Send(0, 0us, 125);
    radios.Send(2, 999us, 125);
    return Outcomes(radios);
  };
  // A quarter of the distance is 12.04 dB.
  EXPECT_THAT(
      overlap("link.capture=12", 10),
      ElementsAre("0>1@1000", "0>2 collided", "2>0 collided", "2>1 collided"));
  EXPECT_EQ(overlap("link.capture=12.1dB", 10)[0], "0>1 collided");
  EXPECT_EQ(overlap("link.capture=null", 10)[0], "0>1 collided");
  EXPECT_EQ(overlap("link.capture=0", 0.2)[0], "0>1 collided")
      << "both are within 1 m";
}

TEST(SharedChannel, SoundCollidesWhereItMeetsAndNotWhenItIsSent) {
  const auto send = [](Duration second) {
    TestRadios radios(
        3, {kMegabit, Access("aloha"), "link.propagation_speed=1000"},
        {0, 10, 40});
    radios.Send(2, 0ms, 125);
    radios.Send(0, second, 125);
    return Outcomes(radios);
  };
  EXPECT_THAT(send(0ms),
              ElementsAre("0>1@11000", "2>1@31000", "2>0@41000", "0>2@41000"));
  EXPECT_THAT(send(20ms), ElementsAre("2>1 collided", "0>1 collided",
                                      "2>0@41000", "0>2@61000"));
}

// A frame that is kept is compared with every later one.
TEST(SharedChannel, AFrameIsNotKeptForAReceiverThatItWillNeverReach) {
  for (const auto& [range, fate] :
       {std::pair("link.range_scale=100", Fate::kOutOfRange),
        {"link.range_scale=1e18", Fate::kLost}}) {
    TestRadios radios(3,
                      {kMegabit, Access("aloha"), "link.propagation_speed=1000",
                       range, "link.fading=0"},
                      {0, 10, 1e5}, 60s);
    radios.Send(0, 0ms, 125);
    radios.RunUntil(1ms);
    EXPECT_EQ(radios.stats.sent, 1);
    radios.RunUntil(11ms);
    EXPECT_EQ(radios.stats.frames.size(), 1);
    EXPECT_EQ(radios.Share(fate), 0.5);
    EXPECT_EQ(radios.Share(Fate::kDelivered), 0.5);
  }
}

TEST(SharedChannel, ARadioThatMovesBetweenItsPacketsDoesNotCollideWithItself) {
  TestRadios radios(
      2, {kMegabit, Access("aloha"), "link.propagation_speed=1000"}, {0, 10});
  radios.Send(0, 0ms, 250);
  radios.RunUntil(500us);
  const std::vector<double> nearer = {0.5, 0, 0, 10, 0, 0};
  radios.medium().BeginTick(1, nearer);
  EXPECT_THAT(Outcomes(radios), ElementsAre("0>1@11500"));
}

TEST(SharedChannel, GroupsCollideWithEachOtherAndHearOnlyThemselves) {
  TestRadios radios(
      4, {kMegabit, Access("aloha"), "agents={groups: 2, per_group: 2}"});
  radios.Send(0, 0ms, 125);
  radios.Send(2, 1ms, 250);
  radios.Send(1, 2900us, 10);
  EXPECT_THAT(Outcomes(radios),
              ElementsAre("0>1@1000", "1>0 collided", "2>3 collided"));
}

TEST(SharedChannel, ARadioRestsAfterEachPacketUnderADutyCycle) {
  TestRadios radios(2, {kMegabit, Access("aloha"), "link.duty_cycle=0.1"});
  radios.Send(0, 0ms, 250);
  radios.Send(0, 1ms, 125);
  EXPECT_THAT(Outcomes(radios), ElementsAre("0>1@11000", "0>1@21000"));
}

TEST(SharedChannel, ARadioThatLeavesNeitherSendsNorReceives) {
  TestRadios radios(3, {kMegabit, Access("csma")});
  radios.Send(0, 0ms, 125);
  radios.Send(1, 500us, 125);
  radios.medium().Remove(1);
  EXPECT_THAT(Outcomes(radios), ElementsAre("0>2@1034"));
}

TEST(Flooding, AChainDeliversOnlyWithEnoughHops) {
  for (const char* access : {"ideal", "aloha", "csma", "tdma"}) {
    for (const int hops : {0, 1, 2, 5}) {
      TestRadios radios(4,
                        {kMegabit, Access(access), "link.range_scale=150",
                         absl::StrCat("link.relay_hops=", hops)},
                        {0, 100, 200, 300});
      radios.Send(0, 0ms, 125);
      radios.Finish();
      EXPECT_EQ(std::ranges::count(radios.outcomes, Fate::kDelivered,
                                   &TestRadios::Outcome::fate),
                1 + std::min(hops, 2))
          << access << hops;
      EXPECT_EQ(radios.stats.relayed, std::min(hops, 3)) << access << hops;
      EXPECT_EQ(radios.stats.sent, 1);
    }
  }
}

TEST(Flooding, AnotherGroupRelaysWhatIsNotForIt) {
  TestRadios radios(
      4,
      {kMegabit, Access("csma"), "agents={groups: 2, per_group: 2}",
       "link={range_scale: 150, relay_hops: 1}"},
      {0, 200, 100, 900});
  radios.Send(0, 0ms, 125);
  EXPECT_THAT(Outcomes(radios), ElementsAre(testing::StartsWith("0>1@")));
}

TEST(Media,
     EveryBroadcastIsAccountedForAndNoReceiverGetsMoreThanTheChannelCarries) {
  for (uint64_t seed = 0; seed < 120; ++seed) {
    RandomStream random(seed, Purpose::kCue);
    const auto pick = [&](const std::vector<std::string>& choices) {
      return choices[random.Index(choices.size())];
    };
    const int count = 2 + random.Index(9);
    const std::vector<std::string> keys = {
        kMegabit,
        Access(pick({"ideal", "aloha", "csma", "tdma"})),
        "link.range_scale=" + pick({"1e18", "80"}),
        "link.fading=" + pick({"0", "1", "2.5"}),
        "link.capture=" + pick({"null", "0", "6"}),
        "link.relay_hops=" + pick({"0", "0", "2"}),
        "link.propagation_speed=" + pick({"null", "3e8", "1500"}),
        "link.duty_cycle=" + pick({"1", "0.3"}),
        "link.send_jitter=" + pick({"0", "3ms"}),
        "link.loss=" + pick({"0", "0.2"})};
    SCOPED_TRACE(testing::PrintToString(keys));
    std::vector<double> east(count);
    for (double& position : east) position = random.Uniform(0, 100);
    TestRadios radios(count, keys, east);
    const int bytes = 125 * (1 + random.Index(3));
    Offer(radios, count, 300, random.Uniform(0.1, 4), bytes, seed);
    std::set<std::tuple<int, int, int64_t>> seen;
    std::map<int, std::vector<Duration>> arrivals;
    for (const TestRadios::Outcome& hop : radios.Finish()) {
      EXPECT_TRUE(seen.emplace(hop.sender, hop.receiver, hop.sequence).second);
      if (hop.fate != Fate::kDelivered) continue;
      EXPECT_GE(hop.arrival - hop.queued, bytes * 8us);
      arrivals[hop.receiver].push_back(hop.arrival);
    }
    const LinkStats& stats = radios.stats;
    EXPECT_EQ(stats.sent + stats.dropped, 300);
    // Flooding counts its losses itself.
    EXPECT_EQ(std::ssize(seen) + stats.fates.total(), stats.sent * (count - 1));
    if (keys[1] == Access("ideal")) continue;
    for (auto& [receiver, times] : arrivals) {
      std::ranges::sort(times);
      for (size_t i = 1; i < times.size(); ++i)
        ASSERT_GE(times[i] - times[i - 1], 999us);
      EXPECT_LE(std::ssize(times) * bytes * 8us, times.back());
    }
  }
}

}  // namespace

}  // namespace pacswarm

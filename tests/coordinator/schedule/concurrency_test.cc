// Several turns out at once, under `schedule: free`.
#include <gmock/gmock.h>

#include <map>

#include "absl/strings/str_cat.h"
#include "coordinator/schedule/processor_slots.h"
#include "coordinator/schedule/schedule.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

// Takes every turn that the schedule will give before it finishes any. A turn
// costs `least`, and a random part of `spread`.
struct GreedyRun : Schedule::TurnListener {
  GreedyRun(std::vector<std::string> keys, bool concurrent, Duration least,
            Duration spread = Duration(0), int leaver = -1) {
    keys.insert(keys.begin(), {"schedule=free", "agents.per_group=3"});
    const proto::Scenario scenario = ScenarioWith(keys).options;
    ScheduleOptions options(Swarm(scenario), 0);
    options.concurrent = concurrent;
    options.least_charge = least;
    Schedule schedule(options, stats, *this);
    const std::vector<double> positions(3 * options.agents.size);
    int out = 0;
    for (int tick = 0; tick < 8; ++tick) {
      schedule.BeginTick(tick, positions);
      ends += "|";
      while (true) {
        while (const TurnRecord* turn = schedule.StartTurn()) {
          Note(*turn, schedule.heard_by(turn->agent));
          overlapping += out > 0 ? 1 : 0;
          most_out = std::max(most_out, ++out);
        }
        TurnRecord* const turn = schedule.awaited();
        if (turn == nullptr) break;
        --out;
        if (turn->agent == leaver && turn->sequence == 4) {
          schedule.DropAgent();
          continue;
        }
        RandomStream random(scenario.seed(), Purpose::kCompute, turn->agent,
                            turn->sequence);
        // Few different costs, so that events often fall together.
        turn->charged = least + spread * static_cast<int>(random.Index(3)) / 2;
        proto::Broadcast broadcast;
        broadcast.mutable_compact()->resize(40);
        schedule.FinishTurn(proto::EVENT, broadcast);
      }
    }
    EXPECT_EQ(out, 0);
  }

  void OnTurnEnd(int agent) override { absl::StrAppend(&ends, agent, " "); }
  void Note(const TurnRecord& turn, const std::vector<MessagePtr>& heard) {
    std::string& line = turns[{turn.agent, turn.sequence}];
    line = absl::StrCat(turn.tick, ".", turn.turn, " ", turn.ready.count(), " ",
                        turn.start.count());
    for (const MessagePtr& message : heard) {
      absl::StrAppend(&line, "<", message->sender, ".", message->sequence);
    }
  }

  LinkStats stats;
  std::map<std::pair<int, int64_t>, std::string> turns;
  std::string ends;
  int most_out = 0;
  int overlapping = 0;  // Turns that began while another was out.
};

constexpr Duration kMillisecond = std::chrono::milliseconds(1);

TEST(ConcurrentTurns, AreThoseOfARunThatTakesThemOneByOne) {
  const std::vector<std::vector<std::string>> links = {
      {},
      {"link.latency=1ms"},
      {"link.latency=100ms"},
      {"link.latency=6ms", "link.jitter=5ms", "link.loss=0.2"},
      {"link.latency=6ms", "link.jitter=5ms",
       "link.jitter_distribution=normal"},
      {"link.bit_rate=168000"},
      {"link.latency=2ms", "link.relay_hops=1", "link.loss=0.4"},
      {"link.preset=wifi", "agents.groups=2"},
      {"link.preset=wifi", "link.latency=3ms", "link.relay_hops=2"},
      {"link.access=aloha", "link.bit_rate=336000", "link.latency=1ms"}};
  int overlapping = 0;
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    RandomStream random(seed, Purpose::kPlanning);
    std::vector<std::string> keys = links[seed % links.size()];
    keys.push_back(absl::StrCat("seed=", seed));
    const Duration least = std::array{Duration(0), Duration(1), kMillisecond,
                                      50 * kMillisecond}[random.Index(4)];
    const Duration spread =
        kMillisecond * std::array{0, 2, 20, 200}[random.Index(4)];
    const int leaver = static_cast<int>(random.Index(6));
    keys.push_back(absl::StrCat(
        "sensor.delay=", std::array{0, 1, 30, 199}[random.Index(4)], "ms"));
    const GreedyRun serial(keys, false, least, spread, leaver);
    const GreedyRun concurrent(keys, true, least, spread, leaver);
    ASSERT_EQ(serial.most_out, 1);
    ASSERT_EQ(concurrent.turns, serial.turns);
    ASSERT_EQ(concurrent.ends, serial.ends);
    ASSERT_EQ(concurrent.stats.fates.counts, serial.stats.fates.counts);
    ASSERT_EQ(concurrent.stats.peer_age_ms.Mean(),
              serial.stats.peer_age_ms.Mean());
    overlapping += concurrent.overlapping;
  }
  EXPECT_GT(overlapping, 5000);
}

TEST(ConcurrentTurns, OverlapIfComputeOrTheLinkTakesTime) {
  for (const auto& [key, least] : {std::pair("seed=1", kMillisecond),
                                   {"link.latency=1ms", Duration(0)},
                                   {"link.preset=wifi", Duration(0)}}) {
    const GreedyRun run({key}, true, least);
    EXPECT_EQ(run.most_out, 3);
    EXPECT_GE(run.overlapping, 8 * 6);
  }
  EXPECT_EQ(
      GreedyRun({"link.preset=wifi", "agents.groups=2"}, true, Duration(0))
          .most_out,
      6);
}

TEST(ConcurrentTurns, NoneOverlapIfEachMayHearTheOneBefore) {
  EXPECT_EQ(GreedyRun({}, true, Duration(0)).most_out, 1);
}

TEST(ProcessorSlots, TurnsBeyondTheProcessorsWaitInOrder) {
  ProcessorSlots slots(2);
  EXPECT_THAT(
      (std::array{slots.Take(5), slots.Take(6), slots.Take(7), slots.Take(8)}),
      testing::ElementsAre(true, true, false, false));
  EXPECT_EQ(slots.Release(), 7);
  EXPECT_EQ(slots.Release(), 8);
  EXPECT_EQ(slots.Release(), std::nullopt);
  EXPECT_TRUE(slots.Take(9));
  EXPECT_FALSE(slots.Take(5));
}

}  // namespace
}  // namespace pacswarm

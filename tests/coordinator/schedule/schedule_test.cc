#include "coordinator/schedule/schedule.h"

#include <gmock/gmock.h>

#include "absl/strings/str_cat.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

using testing::ElementsAre;

// Runs a group of agents that all stand at the origin. Each line is a tick:
// "AGENT@MS" for a turn, "!" if it started on a timeout, and "<SENDER.SEQUENCE"
// for each broadcast heard. A first turn's broadcast is 100 bytes, others 4.
class Transcript : public Schedule::TurnListener {
 public:
  Transcript(const std::vector<std::string>& assignments, int ticks,
             int leaver = -1, proto::Envelope first_envelope = proto::SNAPSHOT)
      : scenario_(ScenarioWith(assignments).options),
        first_envelope_(first_envelope) {
    Schedule group({Swarm(scenario_), 0}, stats_, *this);

    const std::vector<double> positions(3 * scenario_.agents().per_group());
    for (int tick = 0; tick < ticks; ++tick) {
      group.BeginTick(tick, positions);
      lines_.emplace_back();
      ended_.push_back(0);
      while (group.StartTurn()) {
        group.awaited()->agent == leaver ? group.DropAgent() : TakeTurn(group);
      }
    }
  }

  void OnTurnEnd(int /*agent*/) override { ++ended_.back(); }

  const std::vector<std::string>& lines() const { return lines_; }
  const std::vector<int>& ended() const { return ended_; }
  const LinkStats& stats() const { return stats_; }

 private:
  void TakeTurn(Schedule& group) {
    TurnRecord& turn = *group.awaited();
    std::string& line = lines_.back();
    absl::StrAppend(&line, line.empty() ? "" : " ", turn.agent, "@",
                    ToMilliseconds(turn.start), turn.token_lost ? "!" : "");
    for (const MessagePtr& message : group.heard_by(turn.agent)) {
      absl::StrAppend(&line, "<", message->sender, ".", message->sequence);
    }
    proto::Broadcast broadcast;
    broadcast.set_sender(turn.agent);
    broadcast.set_sequence(turn.sequence);
    if (turn.turn == 0) broadcast.mutable_targets()->Resize(94, 0);
    turn.charged = Duration(scenario_.compute().fixed());
    group.FinishTurn(turn.turn > 0 ? proto::UPDATE : first_envelope_,
                     broadcast);
  }

  proto::Scenario scenario_;
  proto::Envelope first_envelope_;
  LinkStats stats_;
  std::vector<std::string> lines_;
  std::vector<int> ended_;
};

constexpr const char* kOneLap = "planner.seesaw_iterations=1";
constexpr const char* kTwoLaps = "planner.seesaw_iterations=2";

TEST(Schedule, AnIdealLinkGivesThePapersLapsUnderEitherSchedule) {
  for (const char* schedule : {"schedule=token_ring", "schedule=free"}) {
    EXPECT_THAT(Transcript({kTwoLaps, schedule}, 2).lines(),
                ElementsAre("0@0 1@0<0.0 0@0<1.0 1@0<0.1",
                            "0@100<1.1 1@100<0.2 0@100<1.2 1@100<0.3"));
  }
}

TEST(Schedule, TheWorldTicksOnWhileTheTokenTravels) {
  EXPECT_THAT(
      Transcript({"compute.fixed=10ms", "link.latency=120ms"}, 5).lines(),
      ElementsAre("0@0", "1@130<0.0", "0@260<1.0", "1@390<0.1", ""));
}

TEST(Schedule, WithoutARingTheFirstTurnStartsWhenItsPictureIsReady) {
  const auto lines = [](const char* schedule, const char* delay,
                        const char* compute) {
    return Transcript({kOneLap, "agents.per_group=1", schedule, delay, compute},
                      3)
        .lines();
  };
  EXPECT_THAT(lines("schedule=free", "sensor.delay=30ms", "compute.fixed=5ms"),
              ElementsAre("0@30", "0@130", "0@230"));
  EXPECT_THAT(
      lines("schedule=free", "sensor.delay=280ms", "compute.fixed=50ms"),
      ElementsAre("0@80", "0@180", "0@280"))
      << "a turn may end in the next tick";
  EXPECT_THAT(
      lines("schedule=free", "sensor.delay=30ms", "compute.fixed=120ms"),
      ElementsAre("0@30", "0@150", "0@270"));
  EXPECT_THAT(
      lines("schedule=token_ring", "sensor.delay=30ms", "compute.fixed=5ms"),
      ElementsAre("0@0", "0@100", "0@200"));
}

TEST(Schedule, ATurnThatEndsOnTheTickCountsForIt) {
  const Transcript exact({kOneLap, "compute.fixed=50ms"}, 2);
  EXPECT_THAT(exact.ended(), ElementsAre(2, 2));
  EXPECT_EQ(exact.lines()[1], "0@100<1.0 1@150<0.1");
  EXPECT_THAT(Transcript({kOneLap, "compute.fixed=50000001ns"}, 2).ended(),
              ElementsAre(1, 2));
}

TEST(Schedule, ALostTokenCostsTwiceTheHopOrTheTimeoutGiven) {
  const Transcript usual({kTwoLaps, "link.latency=5ms", "link.loss=1"}, 1);
  EXPECT_THAT(usual.lines(), ElementsAre("0@0 1@10! 0@20! 1@30!"));
  EXPECT_EQ(usual.stats().tokens_lost, 4);
  EXPECT_EQ(usual.stats().lap_sums.timeouts, 40);
  EXPECT_THAT(
      Transcript({kOneLap, "link.loss=1", "link.token_timeout=7ms"}, 1).lines(),
      ElementsAre("0@0 1@7!"));
}

TEST(Schedule, ALostTokenIsNeverQuickerThanADeliveredOne) {
  // 100 bytes take 10 ms.
  EXPECT_THAT(Transcript({kOneLap, "link.loss=1", "link.bit_rate=80000",
                          "link.latency=3ms", "link.token_timeout=2ms"},
                         1)
                  .lines(),
              ElementsAre("0@0 1@13!"));
}

TEST(Schedule, APeerThatWasNeverHeardAgesFromTheStart) {
  const Transcript run({kOneLap, "link.outages=[{agent: 0}]"}, 5);
  EXPECT_EQ(run.stats().peer_age_ms.count(), 10);
  EXPECT_EQ(run.stats().peer_age_ms.Quantile(1), 400);
}

TEST(Schedule, ALapIsTheSumOfItsParts) {
  // 100 bytes take 10 ms, and then the radio rests for 190 ms.
  const Transcript run({kOneLap, "compute.fixed=1ms", "link.latency=2ms",
                        "link.bit_rate=80000", "link.duty_cycle=0.05"},
                       3);
  EXPECT_THAT(run.lines(),
              ElementsAre("0@0 1@13<0.0", "0@100<1.0", "1@213<0.1 0@226<1.1"));
  const LapParts& sums = run.stats().lap_sums;
  EXPECT_EQ(run.stats().lap_time_ms.count(), 2);
  EXPECT_EQ(sums.compute, 4);
  EXPECT_EQ(sums.latency, 8);
  EXPECT_EQ(sums.airtime, 40);
  EXPECT_EQ(sums.queueing, 100);
  EXPECT_EQ(run.stats().bytes_on_air, 400);
}

TEST(Schedule, WithoutARingLatencyCostsAgeAndNoTurns) {
  const Transcript run({kTwoLaps, "schedule=free", "link.latency=150ms"}, 3);
  EXPECT_EQ(run.lines()[2], "0@200<1.0<1.1 1@200<0.0<0.1 0@200 1@200");
  EXPECT_EQ(run.stats().peer_age_ms.Quantile(1), 200);
}

TEST(Schedule, ANewerStateReplacesAnUnsentOne) {
  // A full broadcast takes 250 ms, so those of tick 1 never get on the air.
  const Transcript run({kTwoLaps, "schedule=free", "link.bit_rate=3200"}, 6);
  EXPECT_THAT(run.lines()[3], testing::StartsWith("0@300<1.0 "));
  EXPECT_THAT(run.lines()[5], testing::StartsWith("0@500<1.4 "));
  EXPECT_EQ(run.stats().sent, 2 * 3);
  EXPECT_EQ(run.stats().replaced, 2 * 7);
}

TEST(Schedule, AnEventIsNeverReplacedButAFullQueueDropsIt) {
  const std::vector<std::string> slow = {kOneLap, "schedule=free",
                                         "link.bit_rate=3200"};
  const Transcript run(slow, 6, -1, proto::EVENT);
  EXPECT_THAT(run.lines()[5], testing::StartsWith("0@500<1.1 "));
  EXPECT_EQ(run.stats().replaced, 0);
  // Of each agent's 100, 40 are sent and 32 still wait.
  EXPECT_EQ(Transcript(slow, 100, -1, proto::EVENT).stats().dropped, 2 * 28);
  const Transcript late({kOneLap, "link.latency=250ms", "schedule=free",
                         "compute.fixed=0s", "link.jitter=240ms"},
                        50, -1, proto::EVENT);
  int heard = 0;
  for (const std::string& line : late.lines())
    heard += std::ranges::count(line, '<');
  EXPECT_GE(heard, 2 * 45);
}

// Passes one message at a time, whichever group it is from, in 10 ms.
class OneAtATime : public Medium {
 public:
  explicit OneAtATime(const Options& options) : listener_(*options.listener) {}
  void BeginTick(int /*tick*/, std::span<const double> /*positions*/) override {
  }
  void Remove(int /*agent*/) override {}
  void Send(MessagePtr message) override {
    free_at_ = std::max(free_at_, message->queued) + kAirtime;
    on_air_.emplace_back(free_at_, std::move(message));
  }
  void Restore(int /*agent*/) override {}
  bool RunUntil(Duration limit) override {
    if (on_air_.empty() || on_air_.front().first > limit) return false;
    const auto [end, message] = on_air_.front();
    on_air_.pop_front();
    listener_.OnArrival(*message->token_to, end, message);
    listener_.OnTokenHop({*message->token_to, true, end - kAirtime, kAirtime});
    return true;
  }

 private:
  static constexpr Duration kAirtime = std::chrono::milliseconds(10);
  Listener& listener_;
  Duration free_at_{0};
  std::deque<std::pair<Duration, MessagePtr>> on_air_;
};

TEST(Schedule, GroupsThatShareAMediumKeepTheirOwnRingsOnIt) {
  proto::Scenario scenario =
      ScenarioWith({kTwoLaps, "agents.groups=2"}).options;
  scenario.mutable_link()->set_access("shared");
  LinkStats stats;
  struct : Schedule::TurnListener {
    void OnTurnEnd(int /*agent*/) override {}
  } nobody;
  Schedule schedule({Swarm(scenario), 0}, stats, nobody,
                    [](const auto& options) {
                      return std::make_unique<OneAtATime>(options);
                    });
  schedule.BeginTick(0, {});
  std::string turns;
  while (schedule.StartTurn()) {
    absl::StrAppend(&turns, schedule.awaited()->agent, "@",
                    ToMilliseconds(schedule.awaited()->start), " ");
    proto::Broadcast broadcast;
    schedule.FinishTurn(proto::UPDATE, broadcast);
  }
  EXPECT_EQ(turns, "0@0 2@0 1@10 3@20 0@30 2@40 1@50 3@60 ");
}

TEST(Schedule, EachAgentHasItsOwnTurnsAndItsOwnPicturesDelay) {
  const Scenario scenario = ScenarioWith(
      {kTwoLaps, "schedule=free",
       ("fleet=[{name: late, planner: {seesaw_iterations: 1}, sensor: {delay: "
        "30ms}}, {name: quick}]")});
  LinkStats stats;
  struct : Schedule::TurnListener {
    void OnTurnEnd(int /*agent*/) override {}
  } nobody;
  Schedule schedule({scenario.swarm(), 0}, stats, nobody);
  const std::vector<double> positions(6);
  schedule.BeginTick(0, positions);
  std::string turns;
  while (const TurnRecord* turn = schedule.StartTurn()) {
    absl::StrAppend(&turns, turn->agent, "@", ToMilliseconds(turn->start), " ");
    proto::Broadcast broadcast;
    schedule.FinishTurn(proto::UPDATE, broadcast);
  }
  EXPECT_EQ(turns, "1@0 1@0 0@30 ");
}

TEST(Schedule, TheRingClosesOverAnAgentThatLeaves) {
  EXPECT_THAT(
      Transcript({kTwoLaps, "agents.per_group=3", "link.latency=1ms"}, 1, 1)
          .lines(),
      ElementsAre("0@0 2@1<0.0 0@2<2.0 2@3<0.1"));
  EXPECT_THAT(Transcript({kTwoLaps, "link.latency=1ms"}, 1, 0).lines(),
              ElementsAre("1@0 1@0"));
}

}  // namespace
}  // namespace pacswarm

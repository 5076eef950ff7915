#include <gmock/gmock.h>

#include "absl/strings/str_cat.h"
#include "coordinator/schedule/attendance.h"
#include "coordinator/schedule/schedule.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

using testing::ElementsAre;

// Runs a group at the origin with its agents.absent. Each line is a tick:
// "AGENT@MS" for a turn, "*" if it restarts, and "+AGENT" as its result counts.
class AbsenceTranscript : private Schedule::TurnListener {
 public:
  AbsenceTranscript(std::vector<std::string> keys, int ticks) {
    keys.insert(keys.begin(),
                {"planner.seesaw_iterations=1", "link.range_scale=1e18"});
    const Scenario scenario = ScenarioWith(keys);
    const Swarm swarm = scenario.swarm();
    Attendance attendance(swarm);
    Schedule schedule({swarm, 0}, stats, *this);
    std::vector<double> positions(3 * swarm.vehicles());
    for (int tick = 0; tick < ticks; ++tick) {
      for (const int agent : attendance.changes().departed) {
        schedule.Depart(agent);
        positions[3 * agent] = NAN;
      }
      for (const int agent : attendance.changes().returned) {
        schedule.Return(agent);
        positions[3 * agent] = 0;
      }
      lines.emplace_back();
      schedule.BeginTick(tick, positions);
      while (schedule.StartTurn() != nullptr) {
        TurnRecord& turn = *schedule.awaited();
        EXPECT_FALSE(std::isnan(positions[3 * turn.agent]));
        absl::StrAppend(&lines.back(), " ", turn.agent, "@",
                        ToMilliseconds(turn.start), turn.restart ? "*" : "");
        last_turn_tick[turn.agent] = tick;
        proto::Broadcast broadcast;
        broadcast.mutable_targets()->Resize(300, 0);
        turn.charged = Duration(scenario.options.compute().fixed());
        schedule.FinishTurn(proto::EVENT, broadcast);
      }
      attendance.MoveTo(tick + 1, [](int /*agent*/) { return false; });
    }
  }

  std::vector<std::string> lines;
  std::map<int, int> last_turn_tick;
  LinkStats stats;

 private:
  void OnTurnEnd(int agent) override {
    absl::StrAppend(&lines.back(), " +", agent);
  }
};

constexpr char kSecondTick[] =
    "agents.absent=[{agent: 0, start: 100ms, duration: 100ms}]";

TEST(Absences, TheRingClosesOverAnAgentAndOpensAgain) {
  EXPECT_THAT(
      AbsenceTranscript({kSecondTick}, 3).lines,
      ElementsAre(" 0@0 +0 1@0 +1", " 1@100 +1", " 1@200 +1 0@200* +0"));
}

TEST(Absences, ATurnThatIsUnderWayAtADepartureHasNoResult) {
  EXPECT_THAT(AbsenceTranscript(
                  {kSecondTick, "agents.per_group=1", "compute.fixed=250ms"}, 4)
                  .lines,
              ElementsAre(" 0@0", "", " 0@250*", ""));
}

TEST(Absences, TheTokenWaitsForTheFirstToComeBack) {
  EXPECT_THAT(AbsenceTranscript({"agents.absent=[{agent: 0}, {agent: 1, "
                                 "duration: 150ms}]"},
                                3)
                  .lines,
              ElementsAre("", "", " 1@200* +1"));
}

TEST(Absences, AnAbsentPeerHasNoAgeAndLosesNoBroadcast) {
  const AbsenceTranscript run({"agents={per_group: 3, absent: [{agent: 0, "
                               "duration: 5s}]}",
                               "schedule=free"},
                              100);
  EXPECT_LE(run.stats.peer_age_ms.Quantile(1), 100.1);
  EXPECT_EQ(run.stats.fates.total(), run.stats.fates[Fate::kDelivered]);
}

TEST(Absences, NoPatternOfThemLosesTheTokenOrAnAgentOnAnyMedium) {
  const char* const links[] = {
      "link={latency: 130ms}", "link={bit_rate: 2e4, send_jitter: 120ms}",
      "link={access: csma, bit_rate: 2e4, packet_size: 100, relay_hops: 1}",
      "link={access: aloha, bit_rate: 1e5, duty_cycle: 0.2}",
      "link={access: tdma, bit_rate: 5e4, packet_size: 100}"};
  for (int seed = 0; seed < 300; ++seed) {
    RandomStream random(seed, Purpose::kLinkLoss);
    std::string absent = "agents.absent=[";
    for (int i = 0; i < 8; ++i) {
      absl::StrAppend(&absent, "{agent: ", random.Index(3),
                      ", start: ", random.Index(1500),
                      "ms, duration: ", random.Index(500), "ms},");
    }
    const AbsenceTranscript run(
        {"agents.per_group=3", absent + "]", links[seed % 5],
         seed % 2 == 0 ? "schedule=free" : "schedule=token_ring",
         absl::StrCat("compute.fixed=", random.Index(3) * 80, "ms")},
        120);
    ASSERT_EQ(run.last_turn_tick.size(), 3) << seed;
    for (const auto& [agent, tick] : run.last_turn_tick)
      ASSERT_GT(tick, 70) << "seed " << seed << ", agent " << agent;
  }
}

TEST(Attendance, ALostAgentComesBackOnlyWithAProcessAndOutsideItsAbsences) {
  const Scenario scenario = ScenarioWith(
      {"agents.absent=[{agent: 0, start: 200ms, duration: 100ms}]"});
  Attendance attendance(scenario.swarm());
  attendance.Lose(0);
  for (int tick = 1; tick <= 3; ++tick) {
    attendance.MoveTo(tick, [&](int /*agent*/) { return tick != 3; });
    EXPECT_THAT(attendance.changes().returned, testing::IsEmpty()) << tick;
  }
  attendance.MoveTo(4, [](int /*agent*/) { return true; });
  EXPECT_THAT(attendance.changes().recovered, ElementsAre(0));
}

}  // namespace
}  // namespace pacswarm

#include "coordinator/protocol_1.h"

#include <gmock/gmock.h>

#include <functional>

#include "common/model/proto_arrays.h"
#include "common/net/wire_layout.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

using testing::HasSubstr;
using Done = proto::TurnDone;

template <typename Message>
void AddTrack(int slot, Message& message) {
  message.add_targets(slot);
  Append(Vector6(Vector6::Zero()), *message.mutable_tracks());
  Append(Pack(Matrix6::Identity()), *message.mutable_tracks());
}

// Agent 1's first turn of tick 5, in a run with two targets and a station.
struct Answer {
  explicit Answer(std::vector<std::string> keys = {}) {
    keys.insert(keys.end(),
                {"agents.max_climb_rate=2", "station.position=[0, 0, 0]"});
    scenario = ScenarioWith(keys).options;
    done.set_sequence(15);
    done.set_heading(1);
    done.set_climb(0.2);
    proto::Broadcast& broadcast = *done.mutable_broadcast();
    broadcast.set_sender(1);
    broadcast.set_tick(5);
    broadcast.set_sequence(15);
    broadcast.mutable_motion()->Resize(kMotionSize, 0);
    AddTrack(1, broadcast);
    AddTrack(1, *done.mutable_estimates());
  }

  // Empty if there is none.
  std::string Fault() const {
    return std::string(
        CheckTurnDone(Swarm(scenario)[turn.agent], 3, turn, done).message());
  }

  proto::Scenario scenario;
  TurnRecord turn{.tick = 5, .agent = 1, .sequence = 15};
  Done done;
};

TEST(Protocol1, EachFaultOfAnAnswerIsNamed) {
  ASSERT_EQ(Answer().Fault(), "");
  const std::pair<std::function<void(Done&)>, const char*> faults[] = {
      {[](Done& d) { d.set_sequence(14); },
       "an answer to turn 14, not to turn 15"},
      {[](Done& d) { d.clear_climb(); }, "without a heading and a climb"},
      {[](Done& d) { d.set_heading(NAN); }, "heading is nan"},
      {[](Done& d) { d.set_climb(INFINITY); }, "climb is inf"},
      {[](Done& d) { d.set_climb(-0.21); }, "agents.max_climb_rate"},
      {[](Done& d) { d.set_speed(-1); }, "speed is -1"},
      {[](Done& d) { d.add_look_at(1); }, "look_at is not three finite"},
      {[](Done& d) { d.mutable_look_at()->Resize(3, NAN); },
       "look_at is not three finite"},
      {[](Done& d) { d.set_cpu_ns(-1); }, "a processing time of -1"},
      {[](Done& d) { d.set_held_ns(INT64_MAX); }, "a processing time"},
      {[](Done& d) { d.set_late_detections(-1); }, "negative count"},
      {[](Done& d) { d.clear_broadcast(); }, "6 numbers of motion"},
      {[](Done& d) { d.mutable_broadcast()->set_sender(0); },
       "its turn's sender"},
      {[](Done& d) { d.mutable_broadcast()->set_tick(6); },
       "its turn's sender"},
      {[](Done& d) { d.mutable_broadcast()->set_motion(0, 1e101); },
       "NaN or too large"},
      {[](Done& d) { d.mutable_broadcast()->add_tracks(0); },
       "27 numbers for each"},
      {[](Done& d) { d.mutable_broadcast()->set_targets(0, 2); },
       "a broadcast"},
      {[](Done& d) { d.mutable_broadcast()->set_tracks(6, -1); },
       "information of target 1 is not positive definite"},
      {[](Done& d) {
         d.mutable_broadcast()->add_messages(
             std::string(kMaxBroadcastBytes, 'x'));
       },
       "a broadcast of over"},
      {[](Done& d) { AddTrack(1, *d.mutable_estimates()); }, "estimates"},
      {[](Done& d) { d.mutable_estimates()->set_tracks(0, NAN); },
       "estimates with a number that is NaN"},
      {[](Done& d) { d.mutable_estimates()->set_tracks(7, 2); },
       "covariance of target 1 is not positive definite"}};
  for (const auto& [spoil, fault] : faults) {
    Answer answer;
    spoil(answer.done);
    EXPECT_THAT(answer.Fault(), HasSubstr(fault));
  }
}

TEST(Protocol1, AClimbMayExceedItsLimitByRoundingAlone) {
  Answer answer;
  answer.done.set_climb(std::nextafter(0.2, 1));
  EXPECT_EQ(answer.Fault(), "");
}

TEST(Protocol1, TracksComeOnlyOnATicksFirstTurn) {
  Answer answer;
  answer.turn.turn = 1;
  EXPECT_THAT(answer.Fault(), HasSubstr("not the tick's first"));
}

TEST(Protocol1, TheScenarioSaysWhatABroadcastMustBe) {
  Answer silent({"broadcast.interval=1s"});
  silent.done.clear_broadcast();
  EXPECT_EQ(silent.Fault(), "");
  Answer compact({"broadcast.encoding=compact"});
  EXPECT_THAT(compact.Fault(), HasSubstr("not as broadcast.encoding says"));
  compact.done.mutable_broadcast()->set_compact("for its receivers to check");
  EXPECT_EQ(compact.Fault(), "");
}

TEST(Protocol1, SharedDetectionsHaveTheSensorsSizeAndAreNotOfTheFuture) {
  Answer answer({"filter.fusion=measurements"});
  proto::Detections& detections =
      *answer.done.mutable_broadcast()->mutable_detections();
  detections.add_targets(0);
  detections.add_ticks(5);
  detections.mutable_values()->Resize(5, 1);
  EXPECT_THAT(answer.Fault(), HasSubstr("6 numbers for each"));
  detections.add_values(1);
  EXPECT_EQ(answer.Fault(), "");
  detections.set_ticks(0, 6);
  EXPECT_THAT(answer.Fault(), HasSubstr("outside the run so far"));
}

TEST(Protocol1, TheStationDecidesNothingButDatesItsTracks) {
  Answer answer;
  answer.turn.agent = 2;
  answer.done.clear_heading();
  answer.done.clear_broadcast();
  EXPECT_THAT(answer.Fault(), HasSubstr("newest detection"));
  answer.done.mutable_estimates()->add_detection_ticks(5);
  EXPECT_EQ(answer.Fault(), "");
  answer.done.mutable_estimates()->set_detection_ticks(0, 6);
  EXPECT_THAT(answer.Fault(), HasSubstr("newest detection"));
}

TEST(Protocol1, InOneProcessOnlyThePlannersPartIsChecked) {
  Answer answer;
  const AgentSpec agent = Swarm(answer.scenario)[1];
  answer.done.mutable_estimates()->set_tracks(0, NAN);
  EXPECT_TRUE(CheckPlannersPart(agent, answer.done).ok());
  answer.done.set_climb(1);
  EXPECT_FALSE(CheckPlannersPart(agent, answer.done).ok());
}

TEST(Protocol1, AnAnswerWithoutAnEnvelopeHasThatOfItsTurn) {
  Done done;
  EXPECT_EQ(EnvelopeOf({.turn = 0}, done), proto::SNAPSHOT);
  EXPECT_EQ(EnvelopeOf({.turn = 1}, done), proto::UPDATE);
  done.set_envelope(proto::EVENT);
  EXPECT_EQ(EnvelopeOf({.turn = 1}, done), proto::EVENT);
}

TEST(Protocol1, TheDigestHasDecisionsAndEstimatesButNoTimes) {
  const auto digest = [](const std::function<void(Done&)>& change) {
    Answer answer;
    change(answer.done);
    uint64_t sum = 0;
    AddToDigest(answer.turn, answer.done, sum);
    return sum;
  };
  const uint64_t plain = digest([](Done&) {});
  EXPECT_EQ(digest([](Done& d) { d.set_cpu_ns(7); }), plain);
  EXPECT_NE(digest([](Done& d) { d.set_heading(2); }), plain);
  EXPECT_NE(digest([](Done& d) { d.set_speed(0); }), plain);
  EXPECT_NE(digest([](Done& d) { d.mutable_look_at()->Resize(3, 0); }), plain);
  EXPECT_NE(digest([](Done& d) { d.mutable_estimates()->set_tracks(0, 1); }),
            plain);
}

TEST(Protocol1, AReportHasARowForEachVehicleAndTargetAndAScoreFromTick1) {
  const proto::Scenario scenario =
      ScenarioWith({"agents.per_group=3", "targets.count=1"}).options;
  const Swarm swarm(scenario);
  proto::Report report;
  proto::Snapshot& snapshot = *report.mutable_snapshot();
  snapshot.mutable_agents()->Resize(9, 0);
  snapshot.mutable_targets()->Resize(3, 0);
  snapshot.add_distances(0);
  EXPECT_TRUE(CheckReport(swarm, 0, report).ok());
  snapshot.set_tick(1);
  EXPECT_FALSE(CheckReport(swarm, 1, report).ok());
  proto::Score& score = *report.mutable_score();
  score.add_trackers(0);
  score.add_agents(-1);
  score.mutable_estimates()->Resize(3, NAN);
  score.add_spreads(NAN);
  score.add_errors(10);
  EXPECT_TRUE(CheckReport(swarm, 1, report).ok());
  EXPECT_FALSE(CheckReport(swarm, 2, report).ok());
  snapshot.mutable_axes()->Resize(6, 0);
  EXPECT_FALSE(CheckReport(swarm, 1, report).ok());
  snapshot.clear_axes();
  score.mutable_station()->add_errors(1);
  EXPECT_FALSE(CheckReport(swarm, 1, report).ok());
}

}  // namespace
}  // namespace pacswarm

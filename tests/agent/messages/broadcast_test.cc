#include <gmock/gmock.h>
#include <Eigen/QR>

#include "agent/messages/broadcast_decoder.h"
#include "agent/messages/broadcast_encoder.h"
#include "common/base/random.h"
#include "tests/support/scenarios.h"

namespace pacswarm {
namespace {

proto::Scenario Cameras(const std::string& more) {
  return ScenarioWith(
             {"sensor={kind: camera, azimuth_sigma: 0.005, polar_sigma: 0.005}",
              "filter.fusion=measurements", "broadcast=" + more})
      .options;
}

Beliefs BeliefsAt(int tick) {
  Beliefs beliefs;
  beliefs.tick = tick;
  beliefs.position = {1234.567, -890.123, 45.678};
  beliefs.tracks.resize(2);
  beliefs.peers.resize(2);
  for (Peer& peer : beliefs.peers) peer.tracks.resize(2);
  return beliefs;
}

std::vector<Detection> Decode(const proto::Scenario& scenario,
                              const proto::Broadcast& broadcast,
                              Beliefs& beliefs) {
  BroadcastDecoder decoder(Swarm(scenario), 1);
  EXPECT_TRUE(decoder.Check(broadcast, broadcast.tick()).ok());
  std::vector<Detection> detections;
  decoder.Decode(broadcast, beliefs, [&](const Scan& scan) {
    std::ranges::copy(scan.detections, std::back_inserter(detections));
  });
  return detections;
}

TEST(CompactEncoding, ACamerasDetectionFitsIn64BytesHoweverLongTheRun) {
  const proto::Scenario scenario = Cameras("{encoding: compact}");
  Beliefs sender = BeliefsAt(99'999'999);
  sender.decision.intent = {1, {30, -20, 10}};
  const Detection sent{
      1, sender.tick - 2, sender.position - Vector3(3, 1, 0), {-3.1, 3.0, 0}};
  proto::Broadcast broadcast;
  EXPECT_EQ(BroadcastEncoder(Swarm(scenario), 0)
                .Encode(sender, {1.5, 0.1, 0}, {&sent, 1}, 3 * sender.tick,
                        broadcast),
            proto::EVENT);
  EXPECT_LE(broadcast.ByteSizeLong(), 64);
  Beliefs receiver = BeliefsAt(sender.tick);
  const std::vector<Detection> heard = Decode(scenario, broadcast, receiver);
  ASSERT_EQ(heard.size(), 1);
  EXPECT_EQ(std::pair(heard[0].target, heard[0].tick), std::pair(1, sent.tick));
  EXPECT_LT((heard[0].from - sent.from).norm(), 2e-3);
  EXPECT_LE((heard[0].measurement - sent.measurement).lpNorm<Eigen::Infinity>(),
            0.005 / 16);
  const Peer& peer = receiver.peers[0];
  EXPECT_LT((peer.position - sender.position).norm(), 1e-4);
  EXPECT_NE(peer.position, sender.position) << "it is really rounded";
  EXPECT_LT((peer.move - Vector3(1.5, 0.1, 0)).norm(), 1e-3);
  EXPECT_EQ(peer.intent->offset, Vector3(30, -20, 10));
}

TEST(CompactEncoding,
     InformationStaysPositiveDefiniteWhereItsRoundedEntriesWouldNot) {
  const proto::Scenario scenario =
      ScenarioWith({"broadcast.encoding=compact"}).options;
  RandomStream random(1, Purpose::kPlanning);
  int naive_failures = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Matrix6 turn =
        Matrix6(Matrix6::NullaryExpr([&] { return random.Normal(); }))
            .householderQr()
            .householderQ();
    const Vector6 strengths = Vector6::NullaryExpr(
        [&] { return std::pow(10, random.Uniform(-6, 6)); });
    Beliefs sender = BeliefsAt(5);
    Track& track = sender.tracks[1];
    track.has_now = true;
    track.next.mean.setConstant(7);
    track.information = Pack(turn * strengths.asDiagonal() * turn.transpose());
    naive_failures +=
        IsPositiveDefinite(track.information.cast<float>().cast<double>()) ? 0
                                                                           : 1;
    proto::Broadcast broadcast;
    BroadcastEncoder(Swarm(scenario), 0)
        .Encode(sender, Vector3::Zero(), {}, 5, broadcast);
    Beliefs receiver = BeliefsAt(5);
    Decode(scenario, broadcast, receiver);
    const PeerTrack& heard = receiver.peers[0].tracks[1];
    EXPECT_TRUE(IsPositiveDefinite(heard.information));
    EXPECT_TRUE(heard.information.isApprox(track.information, 1e-6));
    EXPECT_EQ(heard.mean, track.next.mean);
  }
  EXPECT_GT(naive_failures, 20);
}

TEST(CompactEncoding, DamagedBytesAreRefusedOrDecodeToSomethingSound) {
  const proto::Scenario scenario = Cameras("{encoding: compact}");
  const Beliefs sender = BeliefsAt(9);
  const std::vector<Detection> sent = {{0, 8, sender.position, {1, 1, 0}},
                                       {1, 9, sender.position, {2, 2, 0}}};
  proto::Broadcast whole;
  BroadcastEncoder(Swarm(scenario), 0)
      .Encode(sender, Vector3::Zero(), sent, 9, whole);
  RandomStream random(1, Purpose::kPlanning);
  BroadcastDecoder decoder(Swarm(scenario), 1);
  int refused = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    proto::Broadcast damaged = whole;
    std::string& bytes = *damaged.mutable_compact();
    bytes[random.Index(bytes.size())] = static_cast<char>(random.Bits());
    if (trial % 2 == 0) bytes.resize(random.Index(bytes.size()));
    if (const absl::Status check = decoder.Check(damaged, 9); !check.ok()) {
      ASSERT_THAT(std::string(check.message()),
                  testing::StartsWith("agent 0 sent it"));
      ++refused;
      continue;
    }
    Beliefs receiver = BeliefsAt(9);
    decoder.Decode(damaged, receiver, [](const Scan& scan) {
      for (const Detection& detection : scan.detections) {
        EXPECT_TRUE(detection.target < 2 && detection.tick >= 0 &&
                    detection.from.allFinite() &&
                    detection.measurement.allFinite());
      }
    });
  }
  EXPECT_GT(refused, 1000);
}

TEST(CompactEncoding, AnIntentThatMakesNoSenseIsLeftOut) {
  const proto::Scenario scenario = Cameras("{encoding: compact}");
  for (const Intent& intent : {Intent{-1, {1, 2, 3}}, Intent{0, {1, NAN, 3}}}) {
    Beliefs sender = BeliefsAt(9);
    sender.decision.intent = intent;
    proto::Broadcast broadcast;
    BroadcastEncoder(Swarm(scenario), 0)
        .Encode(sender, Vector3::Zero(), {}, 9, broadcast);
    Beliefs receiver = BeliefsAt(9);
    Decode(scenario, broadcast, receiver);
    EXPECT_TRUE(receiver.peers[0].heard());
    EXPECT_FALSE(receiver.peers[0].intent);
  }
}

TEST(BroadcastInterval, DetectionsWaitAndGoTogetherEachOnce) {
  const proto::Scenario scenario = Cameras("{interval: 250ms}");
  BroadcastEncoder encoder(Swarm(scenario), 0);
  std::vector<std::vector<int>> batches;
  for (int turn = 0; turn < 14; ++turn) {
    Beliefs sender = BeliefsAt(turn / 2);
    sender.turn = turn % 2;
    const Detection seen{0, sender.tick, sender.position, {1, 1, 0}};
    proto::Broadcast broadcast;
    if (!encoder.Encode(sender, Vector3::Zero(),
                        {&seen, sender.turn == 0 ? 1U : 0U}, turn, broadcast))
      continue;
    batches.emplace_back(broadcast.detections().ticks().begin(),
                         broadcast.detections().ticks().end());
  }
  EXPECT_EQ(batches,
            (std::vector<std::vector<int>>{{0}, {1, 2, 3}, {4, 5, 6}}));
}

}  // namespace

}  // namespace pacswarm

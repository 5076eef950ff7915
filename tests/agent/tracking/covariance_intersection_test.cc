#include "agent/tracking/covariance_intersection.h"

#include <gtest/gtest.h>

#include <deque>
#include "agent/tracking/tracker.h"
#include "common/model/proto_arrays.h"
#include "tests/support/scenarios.h"
#include "world/sensing.h"

namespace pacswarm {
namespace {

TEST(Intersect, LearnsNothingFromACopyOfItsOwnTrack) {
  Gaussian own{Vector6::Ones(), Matrix6::Identity()};
  EXPECT_FALSE(Intersect(Vector6::Ones(), Matrix6::Identity(), own));
  EXPECT_EQ(own.covariance, Matrix6::Identity());
}

TEST(Intersect, TakesEachAxisFromTheTrackThatKnowsIt) {
  Gaussian own{Vector6::Zero(), Matrix6::Identity()};
  own.covariance(0, 0) = 1e-4;
  Matrix6 information = Matrix6::Identity();
  information(1, 1) = 1e4;
  ASSERT_TRUE(Intersect(Vector6::Ones(), information, own));
  EXPECT_NEAR(own.mean[0], 0, 1e-3);
  EXPECT_NEAR(own.mean[1], 1, 1e-3);
  EXPECT_LT(own.covariance(0, 0) * own.covariance(1, 1), 5e-8);
}

void Sum(const PeerTrack& peer, Gaussian& own) {
  const Matrix6 theirs = Unpack(peer.information);
  own.covariance = Inverse6(Inverse6(own.covariance) + theirs);
  own.mean += own.covariance * theirs * (peer.mean - own.mean);
}

// Three still agents swap tracks of a target that moves as their filters
// believe. Gives, for each tick, the mean over runs of agent 0's position NEES.
std::vector<double> NeesByTick(bool naive, int runs) {
  proto::Scenario scenario =
      ScenarioWith({"steps=25", "agents={per_group: 3, speed: 0}",
                    "targets={count: 1, motion: constant_velocity}",
                    "sensor={range_scale: 1000, range_sigma: 0.5}",
                    "sensor={azimuth_sigma: 0.05, polar_sigma: 0.05}",
                    "start_cube=30", "filter.kind=converted",
                    naive ? "filter.fusion=none"
                          : "filter.fusion=covariance_intersection"})
          .options;
  std::vector<double> nees(scenario.steps());
  for (int run = 0; run < runs; ++run) {
    scenario.set_seed(run);
    Truth truth(Swarm(scenario), {});
    Sensing sensing{Swarm(scenario)};
    std::array<std::unique_ptr<Tracker>, 3> trackers;
    for (int id = 0; id < 3; ++id) {
      Filters filters;
      filters.push_back(MakeFilter(scenario));
      trackers[id] = MakeTracker(Swarm(scenario), id, std::move(filters));
    }
    std::array<Beliefs, 3> agents;
    std::vector<Peer> sent(3, Peer{.tracks = {PeerTrack()}});
    for (int tick = 0; tick < scenario.steps(); ++tick, truth.Step()) {
      const std::vector<Peer> heard = sent;
      for (int id = 0; id < 3; ++id) {
        Beliefs& agent = agents[id];
        agent.tracks.resize(1);
        agent.peers = {heard[(id + 1) % 3], heard[(id + 2) % 3]};
        Track& track = agent.tracks[0];
        for (const Peer& peer : agent.peers) {
          if (naive && track.held && peer.tracks[0].sent_tick != kNever) {
            Sum(peer.tracks[0], track.next);
          }
        }
        proto::Observations seen;
        sensing.Observe(truth, id, seen);
        agent.tick = tick;
        agent.position = truth.agents()[id];
        std::vector<Detection> detections;
        if (!seen.targets().empty()) {
          detections.push_back(
              {0, tick, agent.position, VectorAt(seen.measurements(), 0)});
        }
        trackers[id]->BeginTurn(tick);
        trackers[id]->AddScan({id, 0, tick, detections});
        trackers[id]->Infer(agent);
        if (track.held) {
          sent[id].tracks[0] = {tick, false, track.next.mean,
                                track.information};
        }
      }
      if (!agents[0].tracks[0].has_now) continue;
      const Gaussian& now = agents[0].tracks[0].now;
      const Vector3 miss = now.position() - truth.targets()[0];
      nees[tick] += miss.dot(Inverse3(now.covariance) * miss) / runs;
    }
  }
  return nees;
}

TEST(Fusion, KeepsNeesUnderItsBoundWhereSummingDoesNot) {
  // The 97.5% point of chi-squared with 3 x 100 degrees of freedom, over 100.
  constexpr double kBound = 3.499;
  const std::vector<double> fused = NeesByTick(/*naive=*/false, 100);
  EXPECT_LT(std::ranges::max(fused), kBound);
  EXPECT_GT(fused.back(), 1);
  EXPECT_GT(NeesByTick(/*naive=*/true, 100).back(), kBound);
}

}  // namespace

}  // namespace pacswarm

#include "agent/tracking/unlabelled/confirmer.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "common/model/mission.h"

namespace pacswarm {
namespace {

// Logarithms of odds: about 150 to 1 that it is a target, and 7 to 1 against a
// rival.
constexpr double kConfirmingScore = 5;
constexpr double kLeadOverRivals = 2;
constexpr int kLeastHits = 3;
constexpr Duration kWaitForThirdCamera = std::chrono::milliseconds(300);

double Evidence(const Candidate& candidate) {
  if (candidate.has_range) return candidate.score;
  return candidate.score -
         std::ranges::max(candidate.witnesses, {}, &Candidate::Witness::repeats)
             .repeats;
}

bool ShareAPlot(const Candidate& a, const Candidate& b) {
  return std::ranges::any_of(
      a.plots, [&](int64_t plot) { return plot >= 0 && b.Holds(plot); });
}

}  // namespace

Confirmer::Confirmer(const Swarm& swarm, const AgentSpec& agent)
    : most_tracks_(TrackSlots(agent.keys)) {
  int sensors = 0;
  for (const Swarm::Type& type : swarm.types())
    sensors += Senses(*type.keys) ? type.count : 0;
  if (sensors * (agent.is_station() ? swarm.groups() : 1) > 2)
    wait_ticks_ = TicksFor(kWaitForThirdCamera, agent.keys);
}

bool Confirmer::IsReady(const Candidate& candidate, int tick) const {
  return candidate.hits >= kLeastHits &&
         Evidence(candidate) >= kConfirmingScore &&
         (candidate.has_range || candidate.witnesses[2].agent >= 0 ||
          tick - candidate.start_tick >= wait_ticks_);
}

void Confirmer::Confirm(TrackerState& state) {
  std::vector<Candidate>& candidates = state.candidates;
  ready_.clear();
  for (int i = 0; i < std::ssize(candidates); ++i) {
    if (IsReady(candidates[i], state.time.taken)) ready_.push_back(i);
  }
  if (ready_.empty()) return;
  std::ranges::stable_sort(ready_, {},
                           [&](int i) { return -Evidence(candidates[i]); });
  // One that is done with keeps its place until the end, without a score.
  for (const int index : ready_) {
    const Candidate& candidate = candidates[index];
    const auto contests = [&](const Candidate& rival) {
      return Evidence(rival) > Evidence(candidate) - kLeadOverRivals &&
             ShareAPlot(candidate, rival) &&
             !AreWithin(kSameTargetGate, candidate.state, rival.state);
    };
    if (candidate.score == -INFINITY ||
        std::ranges::any_of(candidates, contests))
      continue;
    if (state.tracks.size() < most_tracks_) {
      state.tracks.push_back(static_cast<const Hypothesis&>(candidate));
    } else {
      ++state.dropped;
    }
    std::erase_if(state.loose,
                  [&](const Plot& plot) { return candidate.Holds(plot.id); });
    for (Candidate& other : candidates) {
      if (ShareAPlot(candidate, other)) other.score = -INFINITY;
    }
  }
  std::erase_if(candidates, [](const Candidate& candidate) {
    return candidate.score == -INFINITY;
  });
}

}  // namespace pacswarm

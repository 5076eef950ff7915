#include "agent/tracking/track_prediction.h"

#include <algorithm>

#include "common/model/symmetric6.h"

namespace pacswarm {
namespace {

// Positive if `information`, the inverse of `covariance`, can be used.
template <typename T>
T Soundness(const Symmetric6<T>& covariance, const Symmetric6<T>& information) {
  // No element of a positive-definite matrix exceeds its trace.
  T traces{};
  T condition{};
#pragma GCC unroll 6
  for (int i = 0; i < 6; ++i) {
    const T variance = Abs(covariance[PackedIndex(i, i)]);
    traces += variance + information[PackedIndex(i, i)];
    condition += variance * information[PackedIndex(i, i)];
  }
  // That bounds the condition number once the diagonal is scaled to 1. Rounding
  // cannot spoil the inverse of a matrix that is this well conditioned.
  const T doubt = condition < 1e7 ? T{} : Splat<T>(1);
  const T least_pivot =
      MaxLane(doubt) == 0 ? Splat<T>(1) : LeastPivot(information);
  return traces < 1e49 ? least_pivot : T{};
}

void SetHeld(bool sound, Track& track) {
  track.held = sound && track.next.mean.cwiseAbs().sum() < 1e49;
  track.has_now = track.has_now && track.held;
}

// For at most as many tracks as T has lanes. Spare lanes repeat the last.
template <typename T>
void PredictInLanes(const MotionModel& motion, std::span<Track* const> tracks) {
  const int count = std::min<int>(tracks.size(), kWidth<T>);
  const Matrix6* now[kWidth<T>];
  for (int lane = 0; lane < kWidth<T>; ++lane) {
    now[lane] = &tracks[std::min(lane, count - 1)]->now.covariance;
  }
  Symmetric6<T> p = GatherSymmetric6<T>(
      [&](int lane, int row, int column) { return (*now[lane])(row, column); });
  const T least_pivot = LeastPivot(p);
  motion.PredictCovariance(Splat<T>(1), [&](int row, int column) -> T& {
    return p[PackedIndex(row, column)];
  });
  const Symmetric6<T> information = Inverse(p);
  const T soundness = least_pivot > 0.0 ? Soundness(p, information) : T{};
  for (int lane = 0; lane < count; ++lane) {
    Track& track = *tracks[lane];
    track.next.mean = track.now.mean;
    track.next.mean.head<3>() += motion.period() * track.now.mean.tail<3>();
#pragma GCC unroll 6
    for (int i = 0; i < 6; ++i) {
#pragma GCC unroll 6
      for (int j = 0; j <= i; ++j) {
        const int index = PackedIndex(i, j);
        track.next.covariance(i, j) = track.next.covariance(j, i) =
            p[index][lane];
        track.information[index] = information[index][lane];
      }
    }
    SetHeld(soundness[lane] > 0, track);
  }
}

}  // namespace

void PredictNext(const MotionModel& motion, std::span<Track* const> tracks) {
  OnWidestLanes([&]<typename T>() {
    for (size_t first = 0; first < tracks.size(); first += kWidth<T>) {
      PredictInLanes<T>(motion, tracks.subspan(first));
    }
  });
}

PACSWARM_FLATTEN void UpdateInformation(Track& track) {
  const auto p =
      GatherSymmetric6<double>([&](int /*lane*/, int row, int column) {
        return track.next.covariance(row, column);
      });
  const Symmetric6<double> information = Inverse(p);
  track.information = Packed6::Map(information.data());
  SetHeld(Soundness(p, information) > 0, track);
}

}  // namespace pacswarm

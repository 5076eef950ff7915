#include "tests/oracle/plain_agent.h"

#include <Eigen/Cholesky>
#include <Eigen/LU>

#include "common/base/random.h"
#include "common/model/proto_arrays.h"
#include "common/model/spherical.h"

namespace pacswarm {
namespace {

Eigen::Matrix<double, 3, 6> Padded(const Matrix3& position_columns) {
  Eigen::Matrix<double, 3, 6> wide = Eigen::Matrix<double, 3, 6>::Zero();
  wide.leftCols<3>() = position_columns;
  return wide;
}

}  // namespace

PlainAgent::PlainAgent(const proto::Scenario& scenario)
    : scenario_(scenario),
      limits_(scenario),
      transition_(Matrix6::Identity()),
      process_noise_(Matrix6::Zero()),
      r_(SphericalModel(scenario.sensor()).sigma().cwiseAbs2().asDiagonal()),
      r_inverse_(r_.inverse()),
      tracks_(scenario.targets().count()),
      peers_(scenario.agents().per_group()),
      without_own_(tracks_.size()) {
  const double dt = ToSeconds(Duration(scenario.period()));
  transition_.topRightCorner<3, 3>() = dt * Matrix3::Identity();
  process_noise_.diagonal()
      << Vector3::Constant(scenario.filter().position_noise() * dt),
      Vector3::Constant(scenario.filter().velocity_noise() * dt);
  for (PeerState& peer : peers_) {
    peer.fisher_tick.assign(tracks_.size(), -2);
    peer.fisher.resize(tracks_.size());
  }
}

Decision PlainAgent::TakeTurn(const TurnInput& input) {
  if (tick_ < 0) decision_.heading = input.observations.heading();
  tick_ = input.turn.tick();
  position_ = VectorAt(input.observations.position(), 0);
  for (const proto::Broadcast* broadcast : input.heard) Hear(*broadcast);
  if (input.turn.turn() == 0) {
    Infer(input.observations);
    decision_.climb = 0;
  }
  for (size_t target = 0; target < tracks_.size(); ++target) {
    if (!tracks_[target].estimate) continue;
    Matrix6& sum = without_own_[target] = tracks_[target].fisher;
    for (const PeerState& peer : peers_) {
      if (peer.tick < 0) continue;
      if (peer.fisher_tick[target] >= tick_ - 1) sum += peer.fisher[target];
      const Vector3 next = peer.position + (tick_ - peer.tick + 1) * peer.move;
      sum += Information(tracks_[target].draw - next);
    }
  }
  const Vector3 by_heading(-limits_.step * std::sin(decision_.heading),
                           limits_.step * std::cos(decision_.heading), 0);
  decision_.heading =
      WrapAngle(decision_.heading - scenario_.planner().heading_gain() *
                                        Gradient().dot(by_heading));
  decision_.climb = limits_.ClampClimb(
      decision_.climb - scenario_.planner().climb_gain() * Gradient().z());
  return decision_;
}

void PlainAgent::Hear(const proto::Broadcast& broadcast) {
  PeerState& peer = peers_[broadcast.sender()];
  peer.tick = broadcast.tick();
  peer.position = VectorAt(broadcast.motion(), 0);
  peer.move = VectorAt(broadcast.motion(), 1);
  for (int i = 0; i < broadcast.targets_size(); ++i) {
    peer.fisher_tick[broadcast.targets(i)] = broadcast.tick();
    peer.fisher[broadcast.targets(i)] = Unpack(PackedAt(broadcast.tracks(), i));
  }
}

void PlainAgent::Infer(const proto::Observations& observations) {
  for (OwnTrack& track : tracks_) {
    if (track.estimate) track.estimate = track.predicted;
  }
  for (int i = 0; i < observations.targets_size(); ++i) {
    Update(VectorAt(observations.measurements(), i),
           tracks_[observations.targets(i)].estimate);
  }
  RandomStream random(scenario_.seed(), Purpose::kPlanning, 0, tick_);
  for (OwnTrack& track : tracks_) {
    if (!track.estimate) continue;
    track.predicted = {
        transition_ * track.estimate->mean,
        transition_ * track.estimate->covariance * transition_.transpose() +
            process_noise_};
    track.fisher = track.predicted.covariance.inverse();
    const Matrix3 spread = track.predicted.covariance.topLeftCorner<3, 3>();
    track.draw = track.predicted.position() +
                 spread.llt().matrixL() *
                     Vector3{random.Normal(), random.Normal(), random.Normal()};
  }
}

void PlainAgent::Update(const Vector3& z,
                        std::optional<Gaussian>& track) const {
  Matrix36 h = Padded(Matrix3::Identity());
  Matrix3 noise;
  Vector3 innovation;
  const Vector3 d = track ? Vector3(track->position() - position_) : z;
  if (!track || track->spread_squared() > d.squaredNorm()) {
    const Vector3 seen =
        z[0] * Vector3(std::sin(z[2]) * std::cos(z[1]),
                       std::sin(z[2]) * std::sin(z[1]), std::cos(z[2]));
    const Matrix3 back = MeasurementJacobian(seen).inverse();
    noise = back * r_ * back.transpose();
    if (!track) {
      track = {Vector6::Zero(), Matrix6::Identity()};
      track->mean.head<3>() = position_ + seen;
      track->covariance *=
          std::pow(scenario_.filter().initial_speed_sigma(), 2);
      track->covariance.topLeftCorner<3, 3>() = noise;
      return;
    }
    innovation = seen - d;
  } else {
    h = Padded(MeasurementJacobian(d));
    const std::array<Matrix3, 3> hessians = MeasurementHessians(d);
    std::array<Matrix6, 3> gp;
    innovation = z - Measure(d);
    for (int l = 0; l < 3; ++l) {
      Matrix6 g = Matrix6::Zero();
      g.topLeftCorner<3, 3>() = hessians[l];
      gp[l] = g * track->covariance;
      innovation[l] -= gp[l].trace() / 2;
    }
    innovation[1] = WrapAngle(innovation[1]);
    for (int l = 0; l < 3; ++l) {
      for (int m = 0; m < 3; ++m) {
        noise(l, m) = r_(l, m) + (gp[l] * gp[m]).trace() / 2;
      }
    }
  }
  Matrix6& p = track->covariance;
  const Matrix3 s = h * p * h.transpose() + noise;
  const Eigen::Matrix<double, 6, 3> gain = p * h.transpose() * s.inverse();
  const Matrix6 keep = Matrix6::Identity() - gain * h;
  track->mean += gain * innovation;
  p = keep * p * keep.transpose() + gain * noise * gain.transpose();
}

Matrix6 PlainAgent::Information(const Vector3& offset) const {
  const Matrix36 h = Padded(MeasurementJacobian(offset));
  const double scale = scenario_.sensor().range_scale();
  return std::exp(-offset.squaredNorm() / (scale * scale)) * h.transpose() *
         r_inverse_ * h;
}

// Of the loss, by the agent's next position: the sum of tr(F^-1 dJ/dd).
Vector3 PlainAgent::Gradient() const {
  const Vector3 next = position_ + Displacement(decision_, limits_.step);
  const double scale = scenario_.sensor().range_scale();
  Vector3 gradient = Vector3::Zero();
  for (size_t target = 0; target < tracks_.size(); ++target) {
    if (!tracks_[target].estimate) continue;
    const Vector3 d = tracks_[target].draw - next;
    const Matrix36 h = Padded(MeasurementJacobian(d));
    const double pi = std::exp(-d.squaredNorm() / (scale * scale));
    const Matrix6 j = pi * h.transpose() * r_inverse_ * h;
    const Matrix6 inverse = (without_own_[target] + j).inverse();
    const std::array<Matrix3, 3> hessians = MeasurementHessians(d);
    for (int axis = 0; axis < 3; ++axis) {
      Matrix3 rows;
      for (int l = 0; l < 3; ++l) rows.row(l) = hessians[l].row(axis);
      const Matrix6 half = pi * Padded(rows).transpose() * r_inverse_ * h;
      const Matrix6 dj =
          half + half.transpose() - 2 * d[axis] / (scale * scale) * j;
      gradient[axis] += (inverse * dj).trace();
    }
  }
  return gradient;
}

}  // namespace pacswarm

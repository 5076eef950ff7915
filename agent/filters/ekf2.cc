// The paper's filter: a second-order extended Kalman filter.
#include "agent/filter.h"
#include "agent/tracking/bearing_update.h"
#include "agent/tracking/kalman.h"
#include "common/base/flatten.h"
#include "common/model/sensor.h"
#include "common/model/vehicle.h"

namespace pacswarm::filters::ekf2 {
namespace {

// The range from which the overhead guard acts, in sigmas of a track's height.
// The paper's vehicles cannot stop. They cross over their targets all the time,
// at close range and for a tick or two, and its update survives that.
double OverheadSigmas(const proto::Scenario& scenario) {
  const std::unique_ptr<Vehicle> vehicle =
      MakeVehicle(scenario.agents(), Duration(scenario.period()));
  const bool can_stop = scenario.agents().speed() == 0 ||
                        (vehicle != nullptr && vehicle->acceleration() > 0);
  return can_stop ? 0 : 100;
}

double HorizontalVariance(const Matrix3& covariance) {
  return covariance(0, 0) + covariance(1, 1);
}

// For a fix on the vertical at `range`. Sideways it slides on a sphere, whose
// sag, s^2 / 2r for a slide of s, adds to the error of its height.
PositionFix WithSag(PositionFix fix, double range) {
  fix.covariance(2, 2) +=
      0.75 * Square(HorizontalVariance(fix.covariance) / range);
  return fix;
}

class SecondOrderFilter : public Filter {
 public:
  explicit SecondOrderFilter(const proto::Scenario& scenario)
      : sensor_(MakeSensor(scenario.sensor())),
        variances_(sensor_->sigma().cwiseAbs2()),
        most_range_sigma_(scenario.sensor().range_scale()),
        speed_sigma_(scenario.filter().initial_speed_sigma()),
        overhead_sigmas_(OverheadSigmas(scenario)) {}

  Gaussian Start(const Vector3& position,
                 const Vector3& measurement) const override {
    return StartTrack(sensor_->Locate(position, measurement), speed_sigma_);
  }

  PACSWARM_FLATTEN void Update(const Vector3& position,
                               const Vector3& measurement,
                               Gaussian& track) const override {
    if (const std::optional<Bearing> bearing =
            sensor_->ToBearing(measurement)) {
      if (!UpdateWithBearing(position, *bearing, most_range_sigma_, track)) {
        track = Start(position, measurement);
      }
      return;
    }
    const PositionFix fix = sensor_->Locate(position, measurement);
    // Three guards that the paper lacks. Derivatives at a prediction that is
    // far off would only confirm it.
    if (RecoverIfInconsistent(fix, track)) return;
    const Vector3 predicted = track.position() - position;
    // Once the spread exceeds the range, the
    // second-order term swamps S, the gain vanishes, and the spread can only
    // grow: the filter would never listen to its sensor again.
    if (track.spread_squared() > predicted.squaredNorm()) {
      return KalmanUpdate(fix, track);
    }
    const Matrix3 spread = track.covariance.topLeftCorner<3, 3>();
    if (IsOverhead(predicted, spread, fix)) {
      return KalmanUpdate(WithSag(fix, predicted.norm()), track);
    }
    const Vector3 offset = OffVertical(predicted);
    const std::array<Matrix3, 3> hessians = sensor_->Hessians(offset);
    std::array<Matrix3, 3> curved;  // G_l P.
    Vector3 innovation = measurement - sensor_->Measure(offset);
    Matrix3 noise;
#pragma GCC unroll 3
    for (int l = 0; l < 3; ++l) {
      curved[l].noalias() = hessians[l] * spread;
      innovation[l] -= 0.5 * curved[l].trace();
      const Matrix3 transposed = curved[l].transpose();
#pragma GCC unroll 3
      for (int m = 0; m <= l; ++m) {
        noise(l, m) = noise(m, l) =
            0.5 * curved[m].cwiseProduct(transposed).sum();
      }
    }
    noise.diagonal() += variances_;
    KalmanUpdate(sensor_->Wrap(innovation), sensor_->Jacobian(offset), noise,
                 track);
  }

  bool TakesAnySensor() const override { return true; }
  bool YieldsToSchmidt() const override { return true; }

 private:
  // The same befalls the two angles alone once the track or the fix may lie on
  // either side of the vertical, where the azimuth takes every value.
  bool IsOverhead(const Vector3& predicted, const Matrix3& spread,
                  const PositionFix& fix) const {
    return predicted.squaredNorm() > Square(overhead_sigmas_) * spread(2, 2) &&
           predicted.head<2>().squaredNorm() <
               2 * HorizontalVariance(spread + fix.covariance);
  }

  std::unique_ptr<Sensor> sensor_;
  Vector3 variances_;
  double most_range_sigma_;
  double speed_sigma_;
  double overhead_sigmas_;
};

}  // namespace

std::unique_ptr<Filter> Make(const proto::Scenario& scenario) {
  return std::make_unique<SecondOrderFilter>(scenario);
}

}  // namespace pacswarm::filters::ekf2

// The paper's filter: a second-order extended Kalman filter.
#include "agent/bearing_update.h"
#include "agent/filter.h"
#include "agent/kalman.h"
#include "common/base/flatten.h"
#include "common/model/sensor.h"

namespace pacswarm::filters::ekf2 {
namespace {

class SecondOrderFilter : public Filter {
 public:
  explicit SecondOrderFilter(const proto::Scenario& scenario)
      : sensor_(MakeSensor(scenario.sensor())),
        variances_(sensor_->sigma().cwiseAbs2()),
        most_range_sigma_(scenario.sensor().range_scale()),
        speed_sigma_(scenario.filter().initial_speed_sigma()) {}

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
    // Two guards that the paper lacks. Derivatives at a prediction that is far
    // off would only confirm it.
    if (RecoverIfInconsistent(fix, track)) return;
    const Vector3 predicted = track.position() - position;
    // Once the spread exceeds the range, the
    // second-order term swamps S, the gain vanishes, and the spread can only
    // grow: the filter would never listen to its sensor again.
    if (track.spread_squared() > predicted.squaredNorm()) {
      return KalmanUpdate(fix, track);
    }
    const Vector3 offset = OffVertical(predicted);
    const Matrix3 spread = track.covariance.topLeftCorner<3, 3>();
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

 private:
  std::unique_ptr<Sensor> sensor_;
  Vector3 variances_;
  double most_range_sigma_;
  double speed_sigma_;
};

}  // namespace

std::unique_ptr<Filter> Make(const proto::Scenario& scenario) {
  return std::make_unique<SecondOrderFilter>(scenario);
}

}  // namespace pacswarm::filters::ekf2

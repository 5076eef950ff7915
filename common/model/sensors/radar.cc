// The paper's sensor, which measures range, azimuth and polar angle.
#include "common/model/sensor.h"

namespace pacswarm::sensors::radar {
namespace {

class Radar : public Sensor {
 public:
  explicit Radar(const proto::Sensor& options) : model_(options) {}

  int size() const override { return 3; }
  Vector3 sigma() const override { return model_.sigma(); }
  double DetectionProbability(const Vector3& offset) const override {
    return model_.DetectionProbability(offset);
  }
  Vector3 Measure(const Vector3& offset) const override {
    return pacswarm::Measure(offset);
  }
  Vector3 Wrap(const Vector3& measurement) const override {
    return {measurement[0], WrapAngle(measurement[1]), measurement[2]};
  }
  Matrix3 Jacobian(const Vector3& offset) const override {
    return MeasurementJacobian(offset);
  }
  std::array<Matrix3, 3> Hessians(const Vector3& offset) const override {
    return MeasurementHessians(offset);
  }
  Symmetric3<double> Information(const Vector3& offset) const override {
    return model_.Information<double>({offset.x(), offset.y(), offset.z()}, 1);
  }
  PositionFix Locate(const Vector3& from,
                     const Vector3& measurement) const override {
    return ToPosition(model_, from, measurement);
  }
  const SphericalModel* spherical() const override { return &model_; }

 private:
  SphericalModel model_;
};

}  // namespace

inline constexpr SensorTraits kTraits = {
    .keys = "range_sigma azimuth_sigma polar_sigma", .from_paper = true};

std::unique_ptr<Sensor> Make(const proto::Sensor& options) {
  return std::make_unique<Radar>(options);
}

}  // namespace pacswarm::sensors::radar

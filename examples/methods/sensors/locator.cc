// A sensor that measures a target's offset east, north and up, each to
// sensor.range_sigma, and sees everything within sensor.range_scale.
#include "common/model/sensor.h"

namespace pacswarm::sensors::locator {

class Locator : public Sensor {
 public:
  explicit Locator(const proto::Sensor& options)
      : sigma_(options.range_sigma()), range_(options.range_scale()) {}

  int size() const override { return 3; }
  Vector3 sigma() const override { return Vector3::Constant(sigma_); }
  double DetectionProbability(const Vector3& offset) const override {
    return offset.norm() < range_ ? 1 : 0;
  }
  Vector3 Measure(const Vector3& offset) const override { return offset; }
  Vector3 Wrap(const Vector3& measurement) const override {
    return measurement;
  }
  Matrix3 Jacobian(const Vector3& /*offset*/) const override {
    return Matrix3::Identity();
  }
  PositionFix Locate(const Vector3& from,
                     const Vector3& measurement) const override {
    return {from + measurement, sigma_ * sigma_ * Matrix3::Identity()};
  }

 private:
  double sigma_;
  double range_;
};

inline constexpr SensorTraits kTraits = {.keys = "range_sigma"};

std::unique_ptr<Sensor> Make(const proto::Sensor& options) {
  return std::make_unique<Locator>(options);
}

}  // namespace pacswarm::sensors::locator

// Measures a target's offset east, north and up, as motion capture or a
// transponder does. Its chance of detection falls with distance as a radar's.
#include "common/model/sensor.h"

namespace pacswarm::sensors::position {
namespace {

class PositionSensor : public Sensor {
 public:
  explicit PositionSensor(const proto::Sensor& options)
      : reach_(options), sigma_(options.position_sigma()) {}

  int size() const override { return 3; }
  Vector3 sigma() const override { return Vector3::Constant(sigma_); }
  double DetectionProbability(const Vector3& offset) const override {
    return reach_.DetectionProbability(offset);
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
    return {from + measurement, Square(sigma_) * Matrix3::Identity()};
  }

 private:
  SphericalModel reach_;
  double sigma_;
};

}  // namespace

inline constexpr SensorTraits kTraits = {.keys = "position_sigma"};

std::unique_ptr<Sensor> Make(const proto::Sensor& options) {
  return std::make_unique<PositionSensor>(options);
}

}  // namespace pacswarm::sensors::position

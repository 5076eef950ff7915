// No sensor. Its measurements have no parts, and it never takes one.
#include "common/model/sensor.h"

namespace pacswarm::sensors::none {
namespace {

class NoSensor : public Sensor {
 public:
  int size() const override { return 0; }
  Vector3 sigma() const override { return Vector3::Ones(); }
  double DetectionProbability(const Vector3& /*offset*/) const override {
    return 0;
  }
  Vector3 Measure(const Vector3& /*offset*/) const override {
    return Vector3::Zero();
  }
  Vector3 Wrap(const Vector3& measurement) const override {
    return measurement;
  }
  Matrix3 Jacobian(const Vector3& /*offset*/) const override {
    return Matrix3::Zero();
  }
  PositionFix Locate(const Vector3& from,
                     const Vector3& /*measurement*/) const override {
    return {from, 1e18 * Matrix3::Identity()};
  }
};

}  // namespace

inline constexpr SensorTraits kTraits = {.keys = "", .senses = false};

std::unique_ptr<Sensor> Make(const proto::Sensor& /*options*/) {
  return std::make_unique<NoSensor>();
}

}  // namespace pacswarm::sensors::none

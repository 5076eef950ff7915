// A camera measures azimuth and polar angle, and no range.
#include "common/base/flatten.h"
#include "common/base/maths.h"
#include "common/model/sensor.h"

namespace pacswarm::sensors::camera {
namespace {

// Of a target's distance, a detection says only that it is not far beyond the
// range scale. These are the mean and the deviation taken, in range scales.
constexpr double kTypicalRange = 0.6;
constexpr double kRangeSigma = 0.5;

class Camera : public Sensor {
 public:
  explicit Camera(const proto::Sensor& options)
      : model_(SphericalModel(options).AnglesOnly()),
        range_scale_(options.range_scale()) {}

  int size() const override { return 2; }
  Vector3 sigma() const override {
    return {model_.sigma()[1], model_.sigma()[2], 1};
  }
  double DetectionProbability(const Vector3& offset) const override {
    return model_.DetectionProbability(offset);
  }
  Vector3 Measure(const Vector3& offset) const override {
    const Vector3 all = pacswarm::Measure(offset);
    return {all[1], all[2], 0};
  }
  Vector3 Wrap(const Vector3& measurement) const override {
    return {WrapAngle(measurement[0]), measurement[1], 0};
  }
  Matrix3 Jacobian(const Vector3& offset) const override {
    Matrix3 jacobian = Matrix3::Zero();
    jacobian.topRows<2>() = MeasurementJacobian(offset).bottomRows<2>();
    return jacobian;
  }
  Symmetric3<double> Information(const Vector3& offset) const override {
    return model_.Information<double>({offset.x(), offset.y(), offset.z()}, 1);
  }

  PACSWARM_FLATTEN std::optional<Bearing> ToBearing(
      const Vector3& measurement) const override {
    const auto [azimuth, polar] = SinCosPair(measurement[0], measurement[1]);
    const Vector3& sigma = model_.sigma();
    // Straight overhead the azimuth would claim to be perfect. It is known no
    // better than the polar angle lets it be.
    const double lever = std::sqrt(Square(polar.sin) + Square(sigma[2]));
    const double per_azimuth = 1 / (sigma[1] * lever);
    const double per_polar = 1 / sigma[2];
    Bearing bearing;
    bearing.along = {polar.sin * azimuth.cos, polar.sin * azimuth.sin,
                     polar.cos};
    bearing.across.row(0) = per_azimuth * Vector3(-azimuth.sin, azimuth.cos, 0);
    bearing.across.row(1) =
        per_polar *
        Vector3(polar.cos * azimuth.cos, polar.cos * azimuth.sin, -polar.sin);
    return bearing;
  }

  // A long ellipsoid along the ray, as wide as the cone is at its far end.
  PositionFix Locate(const Vector3& from,
                     const Vector3& measurement) const override {
    const Bearing ray = *ToBearing(measurement);
    Matrix3 root;
    root.col(0) = kRangeSigma * range_scale_ * ray.along;
    for (int i = 0; i < 2; ++i) {
      root.col(i + 1) = (kTypicalRange + kRangeSigma) * range_scale_ *
                        ray.across.row(i) / ray.across.row(i).squaredNorm();
    }
    return {from + kTypicalRange * range_scale_ * ray.along,
            root * root.transpose()};
  }

  const SphericalModel* spherical() const override { return &model_; }

 private:
  SphericalModel model_;
  double range_scale_;
};

}  // namespace

inline constexpr SensorTraits kTraits = {.keys = "azimuth_sigma polar_sigma"};

std::unique_ptr<Sensor> Make(const proto::Sensor& options) {
  return std::make_unique<Camera>(options);
}

}  // namespace pacswarm::sensors::camera

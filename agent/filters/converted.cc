// A linear Kalman filter on measurements turned into positions. It linearizes
// nothing about the prediction, so it stays sound at close range.
#include "agent/filter.h"
#include "agent/tracking/kalman.h"
#include "common/base/maths.h"

namespace pacswarm::filters::converted {
namespace {

// For an angle's noise e, of variance v: E[cos e] = exp(-v / 2), and over the
// square of that, E[cos^2 e] = cosh v and E[sin^2 e] = sinh v.
struct AngleNoise {
  explicit AngleNoise(double sigma)
      : debias(Exp(sigma * sigma / 2)),
        sinh(Sinh(sigma * sigma)),
        cosh_less_1(2 * Square(Sinh(sigma * sigma / 2))),
        fade_less_1(Expm1(-sigma * sigma)) {}

  double debias;
  double sinh;
  double cosh_less_1;
  double fade_less_1;  // exp(-v) - 1.
};

class ConvertedFilter : public Filter {
 public:
  explicit ConvertedFilter(const proto::Scenario& scenario)
      : range_variance_(Square(scenario.sensor().range_sigma())),
        azimuth_(scenario.sensor().azimuth_sigma()),
        polar_(scenario.sensor().polar_sigma()),
        speed_sigma_(scenario.filter().initial_speed_sigma()) {}

  Gaussian Start(const Vector3& position,
                 const Vector3& measurement) const override {
    return StartTrack(Convert(position, measurement), speed_sigma_);
  }

  void Update(const Vector3& position, const Vector3& measurement,
              Gaussian& track) const override {
    const PositionFix fix = Convert(position, measurement);
    if (!RecoverIfInconsistent(fix, track)) KalmanUpdate(fix, track);
  }

 private:
  // Noisy angles shorten the converted vector on average, so it is stretched
  // back. The covariance is the exact one for a target at the measurement,
  // which unlike the Jacobian's has full rank overhead and at zero range.
  PositionFix Convert(const Vector3& from, const Vector3& measurement) const {
    const double r = measurement[0];
    const auto [azimuth, polar] = SinCosPair(measurement[1], measurement[2]);
    const double s = polar.sin;
    const double c = polar.cos;
    const Vector3 out(azimuth.cos, azimuth.sin, 0);
    const Vector3 across(-out.y(), out.x(), 0);
    const Vector3 up = Vector3::UnitZ();

    // What the polar noise adds to the mean squares of sine and cosine.
    const double more_sin2 = s * s * polar_.cosh_less_1 + c * c * polar_.sinh;
    const double more_cos2 = c * c * polar_.cosh_less_1 + s * s * polar_.sinh;
    const double mean_r2 = r * r + range_variance_;
    const double mean_f2 = mean_r2 * (s * s + more_sin2);
    const double out_variance = range_variance_ * s * s + mean_r2 * more_sin2 +
                                mean_f2 * azimuth_.cosh_less_1;
    const double up_variance = range_variance_ * c * c + mean_r2 * more_cos2;
    const double out_up =
        s * c * (range_variance_ + mean_r2 * polar_.fade_less_1);
    return {from + r * polar_.debias * (s * azimuth_.debias * out + c * up),
            out_variance * out * out.transpose() +
                mean_f2 * azimuth_.sinh * across * across.transpose() +
                up_variance * up * up.transpose() +
                out_up * (out * up.transpose() + up * out.transpose())};
  }

  double range_variance_;
  AngleNoise azimuth_;
  AngleNoise polar_;
  double speed_sigma_;
};

}  // namespace

inline constexpr FilterTraits kTraits = {.needs_radar = true,
                                         .ignores_navigation = true};

std::unique_ptr<Filter> Make(const proto::Scenario& scenario) {
  return std::make_unique<ConvertedFilter>(scenario);
}

}  // namespace pacswarm::filters::converted

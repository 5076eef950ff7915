#include "common/base/random.h"

#include "common/base/flatten.h"

namespace pacswarm {
namespace {

// For 256 layers: where the tail begins, and the area of each.
constexpr double kTailStart = 3.6541528853610088;
constexpr double kLayerArea = 4.9286732339746553e-3;

double Density(double x) { return Exp(-x * x / 2); }

}  // namespace

const std::array<double, RandomStream::kLayers + 1> RandomStream::kLayerWidths =
    [] {
      std::array<double, kLayers + 1> widths{kLayerArea / Density(kTailStart),
                                             kTailStart};
      for (int i = 2; i < kLayers; ++i) {
        widths[i] = std::sqrt(
            -2 * Log(kLayerArea / widths[i - 1] + Density(widths[i - 1])));
      }
      return widths;
    }();

PACSWARM_FLATTEN void RandomStream::NextBlock() {
  block_ = Generator()(counter_, key_);
  ++counter_[0];
  used_ = 0;
}

double RandomStream::NormalAtEdge(int layer, double x) {
  if (layer > 0) {
    const double height =
        Uniform(Density(kLayerWidths[layer]), Density(kLayerWidths[layer + 1]));
    return height < Density(x) ? x : Normal();
  }
  while (true) {
    const double beyond = -Log(1 - Uniform()) / kTailStart;
    if (-2 * Log(1 - Uniform()) >= beyond * beyond)
      return std::copysign(kTailStart + beyond, x);
  }
}

}  // namespace pacswarm

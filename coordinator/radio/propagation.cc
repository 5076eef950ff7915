#include "coordinator/radio/propagation.h"

#include "common/base/maths.h"

namespace pacswarm {
namespace {

class PathLoss : public Propagation {
 public:
  explicit PathLoss(const proto::Link& link)
      : scale_squared_(link.range_scale() * link.range_scale()),
        exponent_(link.path_loss_exponent()) {}

  double MeanLoss(const RadioPath& path) override {
    const double square = path.squared_distance / scale_squared_;
    return exponent_ == 2 ? square : Pow(square, exponent_ / 2);
  }

 private:
  double scale_squared_;
  double exponent_;
};

}  // namespace

std::unique_ptr<Propagation> MakePropagation(const proto::Link& link) {
  return std::make_unique<PathLoss>(link);
}

}  // namespace pacswarm

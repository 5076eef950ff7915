#include "coordinator/radio/propagation.h"

#include <algorithm>
#include <vector>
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

class WithGains : public Propagation {
 public:
  // `gains` is by index in the group, and then has the station's.
  WithGains(std::unique_ptr<Propagation> path, const Swarm& swarm,
            const std::vector<RadioGains>& gains)
      : path_(std::move(path)),
        group_size_(swarm.group_size()),
        station_(swarm.station()) {
    for (const RadioGains& radio : gains) {
      sending_.push_back(Pow(10, -radio.sending / 10));
      receiving_.push_back(Pow(10, -radio.receiving / 10));
    }
  }

  double MeanLoss(const RadioPath& path) override {
    const int receiver =
        path.receiver == station_ ? group_size_ : path.receiver % group_size_;
    return path_->MeanLoss(path) * sending_[path.sender % group_size_] *
           receiving_[receiver];
  }

 private:
  std::unique_ptr<Propagation> path_;
  int group_size_;
  std::optional<int> station_;
  // As losses.
  std::vector<double> sending_;
  std::vector<double> receiving_;
};

}  // namespace

std::unique_ptr<Propagation> MakePropagation(const proto::Link& link) {
  return std::make_unique<PathLoss>(link);
}

std::unique_ptr<Propagation> MakePropagation(
    const proto::Link& link, const Swarm& swarm,
    RadioGains (*gains_of)(const Swarm&, const AgentSpec&)) {
  std::vector<RadioGains> gains(swarm.group_size());
  for (int place = 0; place < swarm.group_size(); ++place)
    gains[place] = gains_of(swarm, swarm[place]);
  if (swarm.station())
    gains.push_back(gains_of(swarm, swarm[*swarm.station()]));
  const bool alike = std::ranges::all_of(gains, [](const RadioGains& radio) {
    return radio.sending == 0 && radio.receiving == 0;
  });
  if (alike) return MakePropagation(link);
  return std::make_unique<WithGains>(MakePropagation(link), swarm, gains);
}

}  // namespace pacswarm

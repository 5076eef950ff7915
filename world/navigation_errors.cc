#include "world/navigation_errors.h"

#include <Eigen/Geometry>
#include <cmath>

#include "common/base/random.h"
#include "common/model/mission.h"

namespace pacswarm {

NavigationErrors::NavigationErrors(const AgentSpec& agent)
    : seed_(agent.keys.seed()),
      id_(agent.id),
      memory_(ErrorMemory(agent.keys)),
      clock_(ToSeconds(Duration(agent.keys.navigation().clock_sigma())) *
             RandomStream(seed_, Purpose::kClock, id_).Normal()) {
  const proto::Navigation& keys = agent.keys.navigation();
  sigmas_ << keys.horizontal_sigma(), keys.horizontal_sigma(),
      keys.vertical_sigma(), Vector3::Constant(keys.attitude_sigma());
  Draw(0, 0);
}

void NavigationErrors::Draw(int tick, double memory) {
  RandomStream random(seed_, Purpose::kNavigation, id_, tick);
  const double fresh = std::sqrt(1 - memory * memory);
  for (int i = 0; i < 6; ++i)
    errors_[i] = memory * errors_[i] + fresh * sigmas_[i] * random.Normal();
}

Matrix3 NavigationErrors::Rotation() const {
  const Vector3 half = errors_.tail<3>() / 2;
  return Eigen::Quaterniond(1, half.x(), half.y(), half.z())
      .normalized()
      .toRotationMatrix();
}

}  // namespace pacswarm

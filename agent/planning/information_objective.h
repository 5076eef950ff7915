// The loss that planners minimize: minus the information that the group expects
// to gain at the next tick, as a function of where this agent will be,
//
//   L(y) = -sum over targets of [log det(S + J_peers + J(x - y)) - log det S],
//
// where x is the target's assumed position, S the information already held on
// it, and J(d) = pi(d) H^T R^-1 H. Targets are worked on in SIMD lanes.
#ifndef PACSWARM_AGENT_PLANNING_INFORMATION_OBJECTIVE_H_
#define PACSWARM_AGENT_PLANNING_INFORMATION_OBJECTIVE_H_

#include <array>
#include <span>
#include <vector>

#include "common/model/sensor.h"
#include "common/model/symmetric3.h"

namespace pacswarm {

class InformationObjective {
 public:
  struct Target {
    Vector3 position;
    Packed6 information;  // On its whole state.
  };

  // Nothing allocates after this.
  InformationObjective(const proto::Sensor& sensor, int max_targets)
      : InformationObjective(MakeSensor(sensor), max_targets) {}
  InformationObjective(std::unique_ptr<Sensor> sensor, int max_targets);

  void ClearTargets() { count_ = 0; }
  void AddTarget(const Vector3& position, const Symmetric3<double>& prior);
  // The same as clearing them and adding each with its PositionInformation, but
  // quicker.
  void SetTargets(std::span<const Target> targets);

  // Add observers once the targets are in place.
  void ClearObservers();
  // `weight` is the chance that the observer is really there.
  void AddObservers(std::span<const Vector3> positions, double weight = 1);
  void AddObserver(const Vector3& position, double weight = 1) {
    AddObservers({&position, 1}, weight);
  }

  double Loss(const Vector3& own_position) const;
  Vector3 Gradient(const Vector3& own_position) const;

 private:
  // Spare lanes of the last register repeat a target, so that they too hold
  // sound numbers.
  using Row = std::array<double, kMostLanes>;
  struct alignas(sizeof(Row)) Block {
    Triple<Row> position;
    Symmetric3<Row> prior;
    Symmetric3<Row> expected;  // The prior and every observer's J.
  };

  template <typename T>
  T Chance(const Triple<T>& offset) const;
  // J of an observer at `from`, times `weight`, for the targets from `lane` on.
  template <typename T>
  Symmetric3<T> ExpectedInformation(const Block& block, int lane,
                                    const Vector3& from, double weight) const;
  template <typename T>
  Triple<T> GradientTerms(const Triple<T>& d,
                          const Symmetric3<T>& expected) const;
  Vector3 GradientByDifferences(const Vector3& own_position) const;

  std::unique_ptr<Sensor> sensor_;
  const SphericalModel* spherical_;  // The sensor's, or null.
  std::vector<Block> blocks_;
  int count_ = 0;
};

}  // namespace pacswarm

#endif  // PACSWARM_AGENT_PLANNING_INFORMATION_OBJECTIVE_H_

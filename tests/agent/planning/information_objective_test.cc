#include "agent/planning/information_objective.h"

#include "agent/planning/seesaw.h"
#include "common/base/random.h"
#include "common/model/gaussian.h"
#include "tests/support/method_values.h"

namespace pacswarm {
namespace {

void ExpectValue(double actual, const YAML::Node& expected) {
  EXPECT_NEAR(actual, expected.as<double>(),
              1e-9 * std::abs(expected.as<double>()));
}

TEST(InformationObjective, MatchesTheValuesAtFiftyDigits) {
  const YAML::Node cases = MethodValues()["decision"];
  ASSERT_EQ(cases.size(), 3);
  for (const YAML::Node& given : cases) {
    const proto::Scenario scenario = MethodValueKeys();
    InformationObjective objective(scenario.sensor(), 3);
    for (const YAML::Node& target : given["targets"]) {
      objective.AddTarget(
          ToEigen(target["drawn_position"]),
          PositionInformation(Pack(ToEigen(target["fisher_sum"]))));
    }
    objective.ClearObservers();
    for (const YAML::Node& peer : given["peer_next_positions"]) {
      objective.AddObserver(ToEigen(peer));
    }
    VehicleLimits limits(scenario);
    limits.step = given["step_length"].as<double>();
    const Vector3 position = ToEigen(given["agent_position"]);
    const Decision before{given["heading"].as<double>(),
                          given["climb"].as<double>()};
    const Decision after =
        SeesawStep(objective, scenario.planner(), limits, position, before);

    ExpectValue(objective.Loss(position + Displacement(before, limits.step)),
                given["loss"]);
    ExpectValue(after.heading, given["new_heading"]);
    ExpectValue(after.climb, given["new_climb"]);
    ExpectValue(WrapAngle(before.heading - after.heading) /
                    scenario.planner().heading_gain(),
                given["d_loss_d_heading"]);
    ExpectValue((before.climb - after.climb) / scenario.planner().climb_gain(),
                given["d_loss_d_climb_at_new_heading"]);
  }
}

TEST(InformationObjective, GradientEqualsFiniteDifferences) {
  for (int trial = 0; trial < 300; ++trial) {
    RandomStream random(trial, Purpose::kPlanning);
    const auto point = [&] {
      return Vector3{random.Uniform(-6, 6), random.Uniform(-6, 6),
                     random.Uniform(-6, 6)};
    };
    InformationObjective objective(MethodValueKeys().sensor(), 5);
    for (int target = 0; target <= trial % 5; ++target) {
      Matrix3 root;
      root << point(), point(), point();
      const Matrix3 prior = root * root.transpose() + Matrix3::Identity();
      objective.AddTarget(point(), ToSymmetric(prior));
    }
    objective.ClearObservers();
    for (int peer = 0; peer < trial % 4; ++peer) objective.AddObserver(point());

    const Vector3 at = point();
    Vector3 differences;
    for (int axis = 0; axis < 3; ++axis) {
      const Vector3 nudge = 1e-5 * Vector3::Unit(axis);
      differences[axis] =
          (objective.Loss(at + nudge) - objective.Loss(at - nudge)) / 2e-5;
    }
    EXPECT_TRUE(objective.Gradient(at).isApprox(differences, 1e-6)) << trial;
  }
}

TEST(InformationObjective, IsFiniteOverheadAtZeroRangeAndFarAway) {
  const std::vector<Vector3> places = {
      {0, 0, 0}, {0, 0, 3}, {0, 0, -1e-9}, {1e-13, 0, 2}, {1e12, 0, 1e12}};
  for (const double prior : {1e-15, 30.0, 1e12}) {
    for (const Vector3& peer : places) {
      for (const Vector3& own : places) {
        InformationObjective objective(proto::Sensor(), 1);
        objective.AddTarget(Vector3::Zero(), {prior, 0, prior, 0, 0, prior});
        objective.ClearObservers();
        objective.AddObserver(peer);
        EXPECT_TRUE(std::isfinite(objective.Loss(own)));
        EXPECT_TRUE(objective.Gradient(own).allFinite());
      }
    }
  }
}

// The radar, with only what every sensor must have.
class PlainRadar : public Sensor {
 public:
  int size() const override { return 3; }
  Vector3 sigma() const override { return radar_->sigma(); }
  double DetectionProbability(const Vector3& d) const override {
    return radar_->DetectionProbability(d);
  }
  Vector3 Measure(const Vector3& d) const override {
    return radar_->Measure(d);
  }
  Vector3 Wrap(const Vector3& z) const override { return radar_->Wrap(z); }
  Matrix3 Jacobian(const Vector3& d) const override {
    return radar_->Jacobian(d);
  }
  PositionFix Locate(const Vector3& from, const Vector3& z) const override {
    return radar_->Locate(from, z);
  }

 private:
  std::unique_ptr<Sensor> radar_ = MakeSensor({});
};

TEST(InformationObjective, IsTheSameForASensorWithoutTheFastPath) {
  InformationObjective fast(proto::Sensor(), 3);
  InformationObjective plain(std::make_unique<PlainRadar>(), 3);
  for (InformationObjective* objective : {&fast, &plain}) {
    for (const Vector3& target : {Vector3(1, 2, 3), {-4, 0, 1}, {0, -2, -2}}) {
      objective->AddTarget(target, {30, 1, 20, 2, 3, 40});
    }
    objective->ClearObservers();
    objective->AddObserver({2, 2, 0}, 0.5);
  }
  const Vector3 own(-1, 0.5, 0.2);
  EXPECT_NEAR(plain.Loss(own), fast.Loss(own), 1e-9);
  EXPECT_TRUE(plain.Gradient(own).isApprox(fast.Gradient(own), 1e-6));
}

}  // namespace
}  // namespace pacswarm

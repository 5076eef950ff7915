#include "agent/planning/information_objective.h"

#include <utility>

#include "common/base/check.h"
#include "common/base/maths.h"
#include "common/model/lanes_exp.h"
#include "common/model/symmetric6.h"

namespace pacswarm {
namespace {

// Calls visit(a.xx, b.xx), and so on for each element.
template <typename A, typename B, typename Visit>
void ForEachElement(A& a, B& b, const Visit& visit) {
  visit(a.xx, b.xx);
  visit(a.xy, b.xy);
  visit(a.yy, b.yy);
  visit(a.xz, b.xz);
  visit(a.yz, b.yz);
  visit(a.zz, b.zz);
}

template <typename T, typename Row>
Symmetric3<T> LoadMatrices(const Symmetric3<Row>& rows, int lane) {
  Symmetric3<T> m;
  ForEachElement(m, rows,
                 [&](T& to, const Row& row) { to = Load<T>(&row[lane]); });
  return m;
}

template <typename T, typename Row>
void StoreMatrices(const Symmetric3<T>& m, Symmetric3<Row>& rows, int lane) {
  ForEachElement(m, rows,
                 [&](const T& from, Row& row) { Store(from, &row[lane]); });
}

template <typename Row>
[[gnu::cold, gnu::noinline]] Triple<Row> OffsetsOffVertical(
    const Triple<Row>& targets, const Vector3& from) {
  Triple<Row> offsets;
  for (int i = 0; i < kMostLanes; ++i) {
    const Vector3 d =
        OffVertical(Vector3(targets.x[i], targets.y[i], targets.z[i]) - from);
    offsets.x[i] = d.x();
    offsets.y[i] = d.y();
    offsets.z[i] = d.z();
  }
  return offsets;
}

template <typename T, typename Row>
Triple<T> LoadVectors(const Triple<Row>& rows, int lane) {
  return {Load<T>(&rows.x[lane]), Load<T>(&rows.y[lane]),
          Load<T>(&rows.z[lane])};
}

template <typename T, typename Row>
Triple<T> Offset(const Triple<Row>& targets, int lane, const Vector3& from) {
  const Triple<T> to = LoadVectors<T>(targets, lane);
  const Triple<T> d{to.x - from.x(), to.y - from.y(), to.z - from.z()};
  // A quick test that is true wherever OffVertical() would change anything.
  if (MaxLane(1e-9 * (d.z * d.z) - (d.x * d.x + d.y * d.y)) > -1e-11)
      [[unlikely]] {
    return LoadVectors<T>(OffsetsOffVertical(targets, from), lane);
  }
  return d;
}

// For a sensor without a SphericalModel.
template <typename Row>
[[gnu::cold, gnu::noinline]] Symmetric3<Row> InformationByLane(
    const Sensor& sensor, const Triple<Row>& targets, int first, int count,
    const Vector3& from, double weight) {
  Symmetric3<Row> all{};
  for (int i = first; i < first + count; ++i) {
    const Vector3 d =
        OffVertical(Vector3(targets.x[i], targets.y[i], targets.z[i]) - from);
    const double scale = weight * sensor.DetectionProbability(d);
    const Symmetric3<double> one = sensor.Information(d);
    ForEachElement(all, one,
                   [&](Row& row, double element) { row[i] = scale * element; });
  }
  return all;
}

// Calls visit.operator()<U>(block, lane, used) for the targets in their order.
// U is T, or a Twin of it while more are left than T holds. They are the `used`
// lanes of the block from `lane` on.
template <typename T, typename Blocks, typename Visit>
void ForEachBatch(Blocks& blocks, int count, const Visit& visit) {
  constexpr int kBoth = 2 * kWidth<T>;
  int first = 0;
  const auto lane = [&] {
    return kBoth == kMostLanes ? 0 : first % kMostLanes;
  };
  for (; count - first > kWidth<T>; first += kBoth) {
    visit.template operator()<Twin<T>>(blocks[first / kMostLanes], lane(),
                                       std::min(count - first, kBoth));
  }
  if (first < count)
    visit.template operator()<T>(blocks[first / kMostLanes], lane(),
                                 count - first);
}

}  // namespace

InformationObjective::InformationObjective(std::unique_ptr<Sensor> sensor,
                                           int max_targets)
    : sensor_(std::move(sensor)),
      spherical_(sensor_->spherical()),
      blocks_((max_targets + kMostLanes - 1) / kMostLanes) {}

void InformationObjective::AddTarget(const Vector3& position,
                                     const Symmetric3<double>& prior) {
  PACSWARM_CHECK(count_ / kMostLanes < std::ssize(blocks_));
  Block& block = blocks_[count_ / kMostLanes];
  for (int lane = count_++ % kMostLanes; lane < kMostLanes; ++lane) {
    block.position.x[lane] = position.x();
    block.position.y[lane] = position.y();
    block.position.z[lane] = position.z();
    StoreMatrices(prior, block.prior, lane);
  }
}

void InformationObjective::SetTargets(std::span<const Target> targets) {
  PACSWARM_CHECK(targets.size() <= blocks_.size() * kMostLanes);
  count_ = targets.size();
  OnWidestLanes([&]<typename T>() {
    for (int first = 0; first < count_; first += kWidth<T>) {
      Block& block = blocks_[first / kMostLanes];
      const int lane = first % kMostLanes;
      const Target* in[kWidth<T>];
      for (int i = 0; i < kWidth<T>; ++i)
        in[i] = &targets[std::min(first + i, count_ - 1)];
      const auto along = [&](int axis) {
        return Gather<T>([&](int i) { return in[i]->position[axis]; });
      };
      Store(along(0), &block.position.x[lane]);
      Store(along(1), &block.position.y[lane]);
      Store(along(2), &block.position.z[lane]);
      const Schur6 parts(GatherSymmetric6<T>([&](int i, int row, int column) {
        return in[i]->information[PackedIndex(row, column)];
      }));
      StoreMatrices(parts.complement, block.prior, lane);
    }
  });
}

template <typename T>
T InformationObjective::Chance(const Triple<T>& offset) const {
  // Stops short of subnormal numbers, which are a hundred times slower: a
  // far-off agent would be charged for them.
  return LanesExp(
      Max<T>(offset.Dot(offset) * -spherical_->decay(), Splat<T>(-300)));
}

template <typename T>
Symmetric3<T> InformationObjective::ExpectedInformation(const Block& block,
                                                        int lane,
                                                        const Vector3& from,
                                                        double weight) const {
  if (spherical_ == nullptr) [[unlikely]] {
    return LoadMatrices<T>(InformationByLane(*sensor_, block.position, lane,
                                             kWidth<T>, from, weight),
                           lane);
  }
  const Triple<T> offset = Offset<T>(block.position, lane, from);
  return spherical_->Information<T>(offset, weight * Chance(offset));
}

Vector3 InformationObjective::GradientByDifferences(
    const Vector3& own_position) const {
  const double step = 1e-6 * (1 + own_position.norm() / 1000);
  Vector3 gradient;
  for (int axis = 0; axis < 3; ++axis) {
    const Vector3 shift = step * Vector3::Unit(axis);
    gradient[axis] =
        (Loss(own_position + shift) - Loss(own_position - shift)) / (2 * step);
  }
  return gradient;
}

void InformationObjective::ClearObservers() {
  OnWidestLanes([&]<typename Register>() {
    ForEachBatch<Register>(
        blocks_, count_, [&]<typename T>(Block& block, int lane, int /*used*/) {
          StoreMatrices(LoadMatrices<T>(block.prior, lane), block.expected,
                        lane);
        });
  });
}

void InformationObjective::AddObservers(std::span<const Vector3> positions,
                                        double weight) {
  OnWidestLanes([&]<typename Register>() {
    ForEachBatch<Register>(
        blocks_, count_, [&]<typename T>(Block& block, int lane, int /*used*/) {
          for (const Vector3& position : positions) {
            Symmetric3<T> sum =
                ExpectedInformation<T>(block, lane, position, weight);
            sum += LoadMatrices<T>(block.expected, lane);
            StoreMatrices(sum, block.expected, lane);
          }
        });
  });
}

// The ratios of determinants are multiplied, so that one logarithm serves many.
double InformationObjective::Loss(const Vector3& own_position) const {
  return OnWidestLanes([&]<typename Register>() {
    double loss = 0;
    double product = 1;
    ForEachBatch<Register>(
        blocks_, count_,
        [&]<typename T>(const Block& block, int lane, int used) {
          Symmetric3<T> total =
              ExpectedInformation<T>(block, lane, own_position, 1);
          total += LoadMatrices<T>(block.expected, lane);
          const T ratio =
              Ldl3(total).Determinant() /
              Ldl3(LoadMatrices<T>(block.prior, lane)).Determinant();
          for (int i = 0; i < used; ++i) {
            if (product > 1e30) loss -= Log(std::exchange(product, 1));
            product *= ratio[i];
          }
        });
    return loss - Log(product);
  });
}

// With W = (S + J_peers + J)^-1, the derivative of log det is tr(W dJ) alone;
// the paper's extra factor of det would throw an agent millions of units. Hold
// W still, and write J = pi K with
//   tr(W K) = a tr W + (w_range - a) alpha + (b - a) beta,
//   a = w_polar / r^2,  alpha = d^T W d / r^2,
//   b = w_azimuth / f^2,  beta = t^T W t / f^2,  t = (-dN, dE, 0).
// The signs of L and of d = x - y cancel.
template <typename T>
Triple<T> InformationObjective::GradientTerms(
    const Triple<T>& d, const Symmetric3<T>& expected) const {
  const Vector3& weight = spherical_->weight();
  const T detection = Chance(d);
  Symmetric3<T> total = spherical_->Information(d, detection);
  total += expected;
  const Symmetric3<T> w = Ldl3(total).Inverse();

  // Written as in Information(), so that the compiler divides once for both.
  const T f2 = d.x * d.x + d.y * d.y;
  const T r2 = f2 + d.z * d.z;
  const T both = 1.0 / (f2 * r2);
  const T per_r2 = both * f2;
  const T per_f2 = both * r2;
  const T a = weight[2] * per_r2;
  const T b = weight[1] * per_f2;
  const Triple<T> wd = w * d;
  const T wt_x = w.xy * d.x - w.xx * d.y;
  const T wt_y = w.yy * d.x - w.xy * d.y;
  const T alpha = d.Dot(wd) * per_r2;
  const T beta = (d.x * wt_y - d.y * wt_x) * per_f2;
  const T polar_part = a * (w.xx + w.yy + w.zz - alpha - beta);
  const T trace = polar_part + weight[0] * alpha + b * beta;

  // Half the gradient of pi tr(W K), over pi, as multiples of W d, of W t
  // turned back, of d, and of d's horizontal part.
  const T of_wd = (weight[0] - a) * per_r2;
  const T of_wt = (b - a) * per_f2;
  const T of_d =
      -(polar_part * per_r2 + of_wd * alpha + trace * spherical_->decay());
  const T of_flat = of_d - beta * (of_wt + b * per_f2);
  const T scale = 2.0 * detection;
  return {scale * (of_wd * wd.x + of_wt * wt_y + of_flat * d.x),
          scale * (of_wd * wd.y - of_wt * wt_x + of_flat * d.y),
          scale * (of_wd * wd.z + of_d * d.z)};
}

Vector3 InformationObjective::Gradient(const Vector3& own_position) const {
  if (spherical_ == nullptr) return GradientByDifferences(own_position);
  return OnWidestLanes([&]<typename Register>() {
    Vector3 sum = Vector3::Zero();
    ForEachBatch<Register>(
        blocks_, count_,
        [&]<typename T>(const Block& block, int lane, int used) {
          const Triple<T> terms =
              GradientTerms(Offset<T>(block.position, lane, own_position),
                            LoadMatrices<T>(block.expected, lane));
#pragma GCC unroll 8
          for (int i = 0; i < kWidth<T>; ++i) {
            if (i < used) sum += Vector3(terms.x[i], terms.y[i], terms.z[i]);
          }
        });
    return sum;
  });
}

}  // namespace pacswarm

"""A constant-velocity Kalman filter of one target."""
import itertools
from dataclasses import dataclass

from algebra import Matrix, Vector, dot, inverse, packed, plus, unpacked
from schema import scenario

AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


@dataclass(frozen=True)
class Track:
    tick: int
    state: Vector  # The position, then the velocity in units a second.
    covariance: Matrix
    detection_tick: int  # Of the newest detection behind it.

    @staticmethod
    def started(tick: int, position: Vector, variance: float,
                keys: scenario.Scenario) -> "Track":
        diagonal = [variance] * 3 + [keys.filter.initial_speed_sigma ** 2] * 3
        return Track(tick, [*position, 0.0, 0.0, 0.0],
                     [[x * (i == j) for j in range(6)]
                      for i, x in enumerate(diagonal)], tick)

    @staticmethod
    def from_information(tick: int, numbers: Vector,
                         detection_tick: int) -> "Track":
        return Track(tick, numbers[:6], inverse(unpacked(numbers[6:])),
                     detection_tick)

    def with_covariance(self) -> list[float]:
        return [*self.state, *packed(self.covariance)]

    def with_information(self) -> list[float]:
        return [*self.state, *packed(inverse(self.covariance))]

    @property
    def position(self) -> Vector:
        return self.state[:3]

    @property
    def velocity(self) -> Vector:
        return self.state[3:]

    @property
    def variance(self) -> float:
        """Of the position, summed over the axes."""
        return sum(self.covariance[i][i] for i in range(3))

    def variance_along(self, direction: Vector) -> float:
        return dot(direction,
                   [dot(row, direction) for row in self.covariance[:3]])

    def predicted(self, tick: int, keys: scenario.Scenario) -> "Track":
        if tick == self.tick:
            return self
        ticks, period = tick - self.tick, keys.period / 1e9
        dt = ticks * period
        p = self.covariance
        rows = [*(plus(p[i], p[i + 3], dt) for i in range(3)), *p[3:]]
        moved = [[*plus(row[:3], row[3:], dt), *row[3:]] for row in rows]
        # Each tick adds its noise, which the later ticks carry along.
        # A track from the next tick keeps its noise on the way back.
        noisy = max(dt, 0)
        kicks = noisy * keys.filter.velocity_noise
        for i in range(3):
            moved[i][i] += (noisy * keys.filter.position_noise
                            + kicks * (dt - period) * (2 * dt - period) / 6)
            moved[i + 3][i] += kicks * (dt - period) / 2
            moved[i + 3][i + 3] += kicks
        for i, j in itertools.combinations(range(6), 2):
            moved[i][j] = moved[j][i]  # Rounding must not spoil the symmetry.
        return Track(tick,
                     [*plus(self.position, self.velocity, dt), *self.velocity],
                     moved, self.detection_tick)

    def updated(self, direction: Vector, value: float,
                variance: float) -> "Track":
        """By a measurement that dot(direction, position) is `value`."""
        cross = [dot(row, direction) for row in self.covariance]
        total = dot(direction, cross) + variance
        miss = value - dot(direction, self.position)
        return Track(self.tick, plus(self.state, cross, miss / total),
                     [[x - a * b / total for x, b in zip(row, cross)]
                      for row, a in zip(self.covariance, cross)], self.tick)

"""What a cue, and a detection by each kind of sensor, do to a track."""
import math
from dataclasses import dataclass, replace

from algebra import Vector, dot, minus, plus, scaled
from schema import scenario
from track import AXES, Track

# The numbers in a measurement, by sensor.kind.
MEASUREMENT_SIZES = {"radar": 3, "camera": 2, "position": 3, "none": 0}
# A bearing that misses by more sigmas than this shows a track to be too sure.
GATE = 5.0


def sigmas_of(sensor: scenario.Sensor) -> list[float]:
    """Of each number in a measurement."""
    angles = [sensor.azimuth_sigma, sensor.polar_sigma]
    return {"radar": [sensor.range_sigma, *angles], "camera": angles,
            "position": [sensor.position_sigma] * 3}.get(sensor.kind, [])


@dataclass(frozen=True)
class Cue:
    target: int
    tick: int
    position: Vector

    def applied_to(self, track: Track | None,
                   keys: scenario.Scenario) -> Track:
        return track or Track.started(self.tick, self.position,
                                      keys.sensor.cue_sigma ** 2, keys)


@dataclass(frozen=True)
class Detection:
    target: int
    tick: int
    sensor: scenario.Sensor  # Of the agent that took it.
    origin: Vector  # Where the sensor was.
    measurement: Vector

    def applied_to(self, track: Track | None,
                   keys: scenario.Scenario) -> Track:
        """`track` is at this detection's tick, if there is one."""
        if self.sensor.kind == "position":
            return self._at(plus(self.origin, self.measurement),
                            self.sensor.position_sigma ** 2, track, keys)
        if self.sensor.kind == "radar":
            return self._by_radar(track, keys)
        if track is not None:
            track = self._by_camera(track)
            if dot(self._ray(), minus(track.position, self.origin)) > 0:
                return track
        return self._started_on_ray(keys)

    def _ray(self) -> Vector:
        azimuth, polar = self.measurement[-2:]
        return (math.sin(polar) * math.cos(azimuth),
                math.sin(polar) * math.sin(azimuth), math.cos(polar))

    def _across(self) -> list[tuple[Vector, float]]:
        """Two directions across the ray, and the angle's sigma in each."""
        sensor = self.sensor
        azimuth, polar = self.measurement[-2:]
        flat = math.hypot(math.sin(polar), sensor.polar_sigma)
        return [((-math.sin(azimuth), math.cos(azimuth), 0.0),
                 flat * sensor.azimuth_sigma),
                ((math.cos(polar) * math.cos(azimuth),
                  math.cos(polar) * math.sin(azimuth), -math.sin(polar)),
                 sensor.polar_sigma)]

    def _by_radar(self, track: Track | None, keys: scenario.Scenario) -> Track:
        """Takes the detection for a position, as uncertain on every axis."""
        distance = self.measurement[0]
        place = plus(self.origin, self._ray(), distance)
        variance = (self.sensor.range_sigma ** 2
                    + sum((distance * sigma) ** 2
                          for _, sigma in self._across())) / 3
        return self._at(place, variance, track, keys)

    def _at(self, place: Vector, variance: float, track: Track | None,
            keys: scenario.Scenario) -> Track:
        if track is None:
            return Track.started(self.tick, place, variance, keys)
        for axis, value in zip(AXES, place):
            track = track.updated(axis, value, variance)
        return track

    def _by_camera(self, track: Track) -> Track:
        """Each angle says that the target is on a plane through the ray."""
        ray = self._ray()
        for across, sigma in self._across():
            offset = minus(track.position, self.origin)
            depth, aside = dot(ray, offset), dot(across, offset)
            # An angle stands for a longer way at an uncertain range's far end.
            variance = sigma ** 2 * (dot(offset, offset) + 3 * track.variance)
            spread = track.variance_along(across)
            surprise = aside ** 2 / (spread + variance)
            if surprise > GATE ** 2:
                track = replace(track, covariance=[
                    scaled(row, surprise) for row in track.covariance])
                spread *= surprise
            direction = across
            if depth > 0 and aside ** 2 + spread < (0.1 * depth) ** 2:
                # The angle is linear here. Its own slope keeps a series of
                # bearings from pulling the track towards the camera.
                direction = plus(across, ray, -aside / depth)
            track = track.updated(
                direction, dot(direction, track.position) - aside, variance)
        return track

    def _started_on_ray(self, keys: scenario.Scenario) -> Track:
        """The range is a guess, until another bearing crosses this one."""
        guess = self.sensor.range_scale / 2
        place = plus(self.origin, self._ray(), guess)
        track = Track.started(self.tick, place, guess ** 2, keys)
        for across, sigma in self._across():
            track = track.updated(across, dot(across, place),
                                  (2 * guess * sigma) ** 2)
        return track

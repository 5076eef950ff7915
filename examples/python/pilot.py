"""Where to fly and where to look: change this file to try a plan of your own.

With a radar it follows the nearest target that no peer is nearer to. Cameras
give no range, so they pair off by their ids, and each pair watches its target
from a quarter turn apart.
"""
import math
import random
from collections.abc import Collection

from algebra import Vector, minus, plus, scaled, shortened
from schema import scenario, wire
from track import Track

Peers = Collection[wire.Broadcast]

# A multirotor closes a small gap in about this time.
SETTLING_SECONDS = 1.5
# A track without a detection for this long is searched for.
STALE_SECONDS = 1.0


class Pilot:
    def __init__(self, keys: scenario.Scenario, agent_id: int) -> None:
        self.keys = keys
        self.index = agent_id % keys.agents.per_group
        self.period = keys.period / 1e9
        self.step = keys.agents.speed * self.period
        self.max_climb = (keys.agents.max_climb_rate * self.period
                          if keys.agents.HasField("max_climb_rate")
                          else self.step)
        self.random = random.Random(keys.seed)

    def decide(self, seen: wire.Observations, tracks: dict[int, Track],
               peers: Peers, done: wire.TurnDone) -> None:
        """Fills in the decision, and the broadcast's motion and intent."""
        track = None
        goal, drift = list(seen.position), [0.0, 0.0, 0.0]
        if tracks:
            if self.keys.sensor.kind == "camera":
                target, offset = self._seat(list(tracks))
                done.broadcast.intent.target = target
                done.broadcast.intent.offset.extend(offset)
            else:
                target, offset = self._nearest(seen.position, tracks, peers)
            track = tracks[target]
            goal, drift = plus(track.position, offset), list(track.velocity)
        gap = minus(self._fenced(goal), seen.position)
        push = self._push(seen, tracks, peers)
        if self.keys.agents.vehicle == "fixed":
            done.heading, done.climb = seen.heading, 0
            move: Vector = (0, 0, 0)
        elif self.keys.agents.vehicle == "multirotor":
            move = self._hover(seen, gap, drift, push, done)
        else:
            move = self._cruise(
                seen, plus(gap, push, math.hypot(*gap) + self.step), done)
        done.broadcast.motion.extend([*seen.position, *move])
        if self.keys.sensor.HasField("field_of_view"):
            done.look_at.extend(self._aim(seen, track))

    def _nearest(self, here: Vector, tracks: dict[int, Track],
                 peers: Peers) -> tuple[int, Vector]:
        """A target, and the place to be relative to it."""
        def cost(target: int) -> tuple[bool, float]:
            place = tracks[target].position
            distance = math.dist(here, place)
            return (any(math.dist(peer.motion[:3], place) < distance
                        for peer in peers), distance)

        target = min(tracks, key=cost)
        east, north, _ = minus(here, tracks[target].position)
        return target, self._offset(math.atan2(north, east),
                                    self.keys.planner.standoff)

    def _seat(self, targets: list[int]) -> tuple[int, Vector]:
        """As _nearest, for a camera."""
        group = self.keys.agents.per_group
        watched = max(1, min(len(targets), group // 2))
        seat, which = divmod(self.index, watched)
        seats = max(4, math.ceil(group / watched))
        return targets[which], self._offset(
            2 * math.pi * seat / seats,
            self.keys.planner.standoff or self.keys.sensor.range_scale / 10)

    def _offset(self, azimuth: float, distance: float) -> Vector:
        """Level with the target, or above it for a sensor that looks down."""
        sensor = self.keys.sensor
        flat, up = distance, 0.0
        if sensor.HasField("field_of_view") and sensor.mount == sensor.DOWN:
            flat = distance * math.sin(sensor.field_of_view / 4)
            up = distance * math.cos(sensor.field_of_view / 4)
        return flat * math.cos(azimuth), flat * math.sin(azimuth), up

    def _fenced(self, place: Vector) -> Vector:
        if not self.keys.agents.bounds.HasField("min"):
            return place
        low, high = self.keys.agents.bounds.min, self.keys.agents.bounds.max
        return (max(low.east, min(place[0], high.east)),
                max(low.north, min(place[1], high.north)),
                max(low.up, min(place[2], high.up)))

    def _push(self, seen: wire.Observations, tracks: dict[int, Track],
              peers: Peers) -> Vector:
        """Away from what is too near. A length of 1 asks for full speed."""
        planner = self.keys.planner
        hazards = [(plus(peer.motion[:3], peer.motion[3:],
                         seen.tick - peer.tick), 3 * planner.min_separation)
                   for peer in peers]
        hazards += [(list(track.position), 0.9 * planner.standoff)
                    for track in tracks.values()]
        push = [0.0, 0.0, 0.0]
        for place, reach in hazards:
            away = minus(seen.position, place)
            distance = math.hypot(*away)
            if 0 < distance < reach:
                push = plus(push, away, 3 * (1 / distance - 1 / reach))
        return push

    def _cruise(self, seen: wire.Observations, gap: Vector,
                done: wire.TurnDone) -> Vector:
        """For a vehicle that holds its speed. Returns its move."""
        east, north, up = gap
        done.heading = (math.atan2(north, east) if east or north
                        else seen.heading)
        done.climb = max(-self.max_climb, min(up, self.max_climb))
        heading = done.heading
        if self.keys.agents.vehicle == "fixed_wing":
            most = self.step / self.keys.agents.turn_radius
            turn = math.remainder(heading - seen.heading, 2 * math.pi)
            heading = seen.heading + max(-most, min(turn, most))
        return (self.step * math.cos(heading), self.step * math.sin(heading),
                done.climb)

    def _hover(self, seen: wire.Observations, gap: Vector, drift: Vector,
               push: Vector, done: wire.TurnDone) -> Vector:
        """For a multirotor, which comes no faster than it can brake."""
        agents = self.keys.agents
        closing = shortened(
            scaled(gap, 1 / SETTLING_SECONDS),
            math.sqrt(agents.max_acceleration * math.hypot(*gap)))
        velocity = shortened(plus(drift, closing), agents.speed)
        east, north, up = shortened(
            scaled(plus(velocity, push, agents.speed), self.period), self.step)
        done.heading = math.atan2(north, east)
        done.speed = math.hypot(east, north)
        done.climb = max(-self.max_climb, min(up, self.max_climb))
        return plus(seen.move, shortened(
            minus((east, north, done.climb), seen.move),
            agents.max_acceleration * self.period ** 2))

    def _aim(self, seen: wire.Observations, track: Track | None) -> Vector:
        """At the track, or at a guess of where a missing target is."""
        centre: Vector = seen.position
        spread = self.keys.sensor.range_scale
        if track:
            centre = plus(track.position, track.velocity, self.period)
            unseen = ((seen.tick - track.detection_tick) * self.period
                      - self.keys.sensor.delay / 1e9)
            if unseen < STALE_SECONDS:
                return centre
            spread = math.sqrt(track.variance / 3)
        return [self.random.gauss(x, spread) for x in centre]

"""What the agent does in a turn: replace this file for a policy of your own.

It reads the turn's messages into a Tracker, has a Pilot decide, and writes the
answer. As the station, it only listens and reports its tracks.
"""
from compact import Compact
from connection import Failure
from pilot import Pilot
from schema import scenario, wire
from sensors import MEASUREMENT_SIZES, Cue, Detection
from swarm import is_station, sensors_of_group
from track import Track
from tracker import Tracker

# List only what your policy understands. A scenario that needs more then
# refuses the agent, and says why.
FEATURES = [wire.Hello.ANY_SENSOR, wire.Hello.SENSOR_DELAY, wire.Hello.GIMBAL,
            wire.Hello.SHARED_MEASUREMENTS, wire.Hello.STATION,
            wire.Hello.BROADCAST_INTERVAL, wire.Hello.COMPACT_ENCODING,
            wire.Hello.WITHIN_TICK, wire.Hello.FLEETS]
TRACK_SIZE = 27


class Policy:
    def __init__(self, keys: scenario.Scenario, agent_id: int) -> None:
        self.sensors = sensors_of_group(keys)
        for sensor in self.sensors:
            if sensor.kind not in MEASUREMENT_SIZES:
                raise Failure(f"it does not know sensor.kind {sensor.kind}")
        self.keys = keys
        self.size = MEASUREMENT_SIZES[keys.sensor.kind]
        self.shares = keys.filter.fusion == scenario.Filter.MEASUREMENTS
        self.is_station = is_station(keys, agent_id)
        self.tracker = Tracker(keys)
        self.pilot = Pilot(keys, agent_id)
        self.peers: dict[int, wire.Broadcast] = {}  # The newest from each.
        self.compact = (
            Compact(keys.sensor)
            if keys.broadcast.encoding == scenario.Broadcasting.COMPACT
            else None)
        self.interval_ticks = -(-keys.broadcast.interval // keys.period)
        self.due_tick = agent_id % max(self.interval_ticks, 1)
        self.unsent: list[Detection] = []

    def take_turn(self, turn: wire.Turn,
                  seen: wire.Observations) -> wire.TurnDone:
        """Gives the decision, the estimates and the broadcast's content."""
        done = wire.TurnDone()
        first = turn.turn == 0
        own = self._sense(seen) if first else []
        for broadcast in turn.broadcasts:
            sensor = self.sensors[broadcast.sender % len(self.sensors)]
            self._hear(Compact(sensor).unpack(broadcast) if self.compact
                       else broadcast, sensor, turn.tick, done)
        tracks = self.tracker.tracks_at(turn.tick)
        if first:
            self._report(tracks, done.estimates)
        if self.is_station:
            return done
        self.pilot.decide(seen, tracks, self.peers.values(), done)
        if self.shares:
            self.unsent += own
        if self.interval_ticks and not (first and turn.tick >= self.due_tick):
            done.ClearField("broadcast")
            return done
        self.due_tick = turn.tick + self.interval_ticks
        if self.shares:
            self._share_detections(self.unsent, done)
            self.unsent = []
        elif first:
            self._share_tracks(tracks, done.broadcast)
        if self.compact:
            done.broadcast.CopyFrom(
                self.compact.pack(done.broadcast, turn.tick))
        return done

    def _sense(self, seen: wire.Observations) -> list[Detection]:
        for cue in seen.cues:
            self.tracker.add(Cue(cue.target, cue.tick, list(cue.position)))
        tick, origin = ((seen.taken_tick, seen.taken_from)
                        if seen.HasField("taken_tick")
                        else (seen.tick, seen.position))
        own = [Detection(target, tick, self.keys.sensor, list(origin),
                         seen.measurements[self.size * i:self.size * (i + 1)])
               for i, target in enumerate(seen.targets)]
        for detection in own:
            self.tracker.add(detection)
        return own

    def _hear(self, broadcast: wire.Broadcast, sensor: scenario.Sensor,
              tick: int, done: wire.TurnDone) -> None:
        known = self.peers.setdefault(broadcast.sender, broadcast)
        if broadcast.sequence > known.sequence:
            self.peers[broadcast.sender] = broadcast
        if self.shares:
            self._hear_detections(broadcast.detections, sensor, tick, done)
        elif self.is_station:
            self._hear_tracks(broadcast)

    def _hear_detections(self, heard: wire.Detections, sensor: scenario.Sensor,
                         tick: int, done: wire.TurnDone) -> None:
        width = 3 + MEASUREMENT_SIZES[sensor.kind]
        for i, (target, taken) in enumerate(zip(heard.targets, heard.ticks)):
            values = heard.values[width * i:width * (i + 1)]
            detection = Detection(target, taken, sensor, values[:3],
                                  values[3:])
            if self.tracker.is_late(detection, tick):
                done.late_detections += 1
            else:
                self.tracker.add(detection)

    def _hear_tracks(self, broadcast: wire.Broadcast) -> None:
        dated = len(broadcast.detection_ticks) == len(broadcast.targets)
        for i, target in enumerate(broadcast.targets):
            taken = broadcast.detection_ticks[i] if dated else broadcast.tick
            self.tracker.offer(target, Track.from_information(
                broadcast.tick + 1,
                broadcast.tracks[TRACK_SIZE * i:TRACK_SIZE * (i + 1)],
                max(0, min(taken, broadcast.tick))))

    def _report(self, tracks: dict[int, Track],
                estimates: wire.Estimates) -> None:
        for target, track in tracks.items():
            estimates.targets.append(target)
            estimates.tracks.extend(track.with_covariance())
            if self.is_station:
                estimates.detection_ticks.append(track.detection_tick)

    def _share_detections(self, own: list[Detection],
                          done: wire.TurnDone) -> None:
        # A detection is said once, so no later broadcast may replace it.
        done.envelope = wire.EVENT if own else wire.UPDATE
        for detection in own:
            out = done.broadcast.detections
            out.targets.append(detection.target)
            out.ticks.append(detection.tick)
            out.values.extend([*detection.origin, *detection.measurement])

    def _share_tracks(self, tracks: dict[int, Track],
                      broadcast: wire.Broadcast) -> None:
        for target, track in tracks.items():
            ahead = track.predicted(track.tick + 1, self.keys)
            broadcast.targets.append(target)
            broadcast.tracks.extend(ahead.with_information())
            if self.keys.station.HasField("position"):
                broadcast.detection_ticks.append(track.detection_tick)

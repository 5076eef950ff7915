"""The tracks of all targets, from news that may come late and out of order."""
import bisect

from schema import scenario
from sensors import Cue, Detection
from track import Track


class History:
    """One target's recent news by tick, and the track after each piece."""

    def __init__(self, keys: scenario.Scenario) -> None:
        self.keys = keys
        self.base: Track | None = None  # After all that has been forgotten.
        self.news: list[Cue | Detection] = []
        self.after: list[Track] = []  # As far as it has been worked out.

    def add(self, piece: Cue | Detection) -> None:
        if self.base and piece.tick < self.base.tick:
            return
        index = bisect.bisect(self.news, piece.tick, key=lambda old: old.tick)
        self.news.insert(index, piece)
        del self.after[index:]

    def newest(self) -> Track | None:
        track = self.after[-1] if self.after else self.base
        for piece in self.news[len(self.after):]:
            track = piece.applied_to(
                track.predicted(piece.tick, self.keys) if track else None,
                self.keys)
            self.after.append(track)
        return track

    def forget_before(self, tick: int) -> None:
        while self.after and self.after[0].tick < tick:
            self.base = self.after.pop(0)
            del self.news[0]


class Tracker:
    def __init__(self, keys: scenario.Scenario) -> None:
        self.keys = keys
        self.history_ticks = keys.filter.history // keys.period
        self.histories = [History(keys) for _ in range(keys.targets.count)]
        self.adopted: dict[int, Track] = {}

    def add(self, piece: Cue | Detection) -> None:
        self.histories[piece.target].add(piece)

    def is_late(self, detection: Detection, tick: int) -> bool:
        return detection.tick < tick - self.history_ticks

    def offer(self, target: int, track: Track) -> None:
        """Adopts a vehicle's track, if it is the most confident so far."""
        rivals = [track, self.adopted.get(target, track)]
        tick = max(rival.tick for rival in rivals)
        self.adopted[target] = min(
            rivals, key=lambda one: one.predicted(tick, self.keys).variance)

    def tracks_at(self, tick: int) -> dict[int, Track]:
        """By rising target."""
        tracks = {}
        for target, history in enumerate(self.histories):
            track = self.adopted.get(target) or history.newest()
            history.forget_before(tick - self.history_ticks)
            if track:
                tracks[target] = track.predicted(tick, self.keys)
        return tracks

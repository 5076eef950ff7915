"""broadcast.encoding: compact, as docs/protocol.md lays it out."""
import itertools
import math
import struct

from connection import Failure
from schema import scenario, wire
from sensors import sigmas_of

INTENT, TRACKS, DETECTION_TICKS, DETECTIONS = 1, 2, 4, 8
LARGEST_HALF = 65504.0
# Where each number of a lower triangle stands.
TRIANGLE = [(row, column) for row in range(6) for column in range(row + 1)]


def varint(value: int) -> bytes:
    if value < 0x80:
        return bytes([value])
    return bytes([value & 0x7f | 0x80]) + varint(value >> 7)


def halves(values: list[float]) -> bytes:
    return struct.pack("<3e", *(max(-LARGEST_HALF, min(value, LARGEST_HALF))
                                for value in values))


def cholesky(triangle: list[float]) -> list[float]:
    root: dict[tuple[int, int], float] = {}
    for (row, column), value in zip(TRIANGLE, triangle):
        rest = value - sum(root[row, k] * root[column, k]
                           for k in range(column))
        root[row, column] = (math.sqrt(max(rest, 1e-60)) if row == column
                             else rest / root[column, column])
    return list(root.values())


def squared(triangle: list[float]) -> list[float]:
    root = dict(zip(TRIANGLE, triangle))
    return [sum(root[row, k] * root[column, k] for k in range(column + 1))
            for row, column in TRIANGLE]


class Reader:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.at = 0

    def numbers(self, form: str) -> list[float]:
        values = struct.unpack_from(form, self.data, self.at)
        self.at += struct.calcsize(form)
        return list(values)

    def varint(self) -> int:
        byte = self.data[self.at]
        self.at += 1
        return byte if byte < 0x80 else byte & 0x7f | self.varint() << 7

    def signed(self) -> int:
        value = self.varint()
        return value >> 1 ^ -(value & 1)


class Compact:
    def __init__(self, sensor: scenario.Sensor) -> None:
        """For the broadcasts of an agent with this sensor."""
        self.steps = [sigma / 8 for sigma in sigmas_of(sensor)]

    def pack(self, full: wire.Broadcast, tick: int) -> wire.Broadcast:
        data = varint(INTENT * full.HasField("intent")
                      + TRACKS * bool(full.targets)
                      + DETECTION_TICKS * bool(full.detection_ticks)
                      + DETECTIONS * bool(full.detections.targets))
        position = struct.pack("<3f", *full.motion[:3])
        data += position + halves(full.motion[3:])
        if full.HasField("intent"):
            data += varint(full.intent.target) + halves(full.intent.offset[:])
        if full.targets:
            data += self._pack_tracks(full, tick)
        data += self._pack_detections(full.detections, tick,
                                      Reader(position).numbers("<3f"))
        return wire.Broadcast(compact=data)

    def unpack(self, packed: wire.Broadcast) -> wire.Broadcast:
        full = wire.Broadcast(sender=packed.sender, sequence=packed.sequence,
                              tick=packed.tick)
        try:
            self._unpack_into(Reader(packed.compact), full)
        except (IndexError, ValueError, struct.error) as error:
            raise Failure(f"agent {packed.sender} sent it a malformed "
                          "compact broadcast") from error
        return full

    def _pack_tracks(self, full: wire.Broadcast, tick: int) -> bytes:
        data = varint(len(full.targets))
        for i, target in enumerate(full.targets):
            data += varint(target)
            if full.detection_ticks:
                data += varint(tick - full.detection_ticks[i])
            track = full.tracks[27 * i:27 * (i + 1)]
            data += struct.pack("<27f", *track[:6], *cholesky(track[6:]))
        return data

    def _pack_detections(self, found: wire.Detections, tick: int,
                         position: list[float]) -> bytes:
        width = 3 + len(self.steps)
        rows: list[tuple[int, int, list[float]]] = [
            (taken, target, found.values[width * i:width * (i + 1)])
            for i, (taken, target)
            in enumerate(zip(found.ticks, found.targets))]
        data = b""
        for taken, together in itertools.groupby(rows, lambda row: row[0]):
            group = list(together)
            data += varint(tick - taken)
            if taken != tick:
                data += halves([a - b for a, b in zip(group[0][2], position)])
            data += varint(len(group))
            for _, target, values in group:
                data += varint(target)
                for value, step in zip(values[3:], self.steps):
                    steps = round(value / step)
                    data += varint(2 * steps if steps >= 0 else -2 * steps - 1)
        return data

    def _unpack_into(self, reader: Reader, full: wire.Broadcast) -> None:
        parts = reader.varint()
        full.motion.extend(reader.numbers("<3f3e"))
        if parts & INTENT:
            full.intent.target = reader.varint()
            full.intent.offset.extend(reader.numbers("<3e"))
        for _ in range(reader.varint() if parts & TRACKS else 0):
            full.targets.append(reader.varint())
            if parts & DETECTION_TICKS:
                full.detection_ticks.append(full.tick - reader.varint())
            full.tracks.extend(reader.numbers("<6f"))
            full.tracks.extend(squared(reader.numbers("<21f")))
        while reader.at < len(reader.data):
            age = reader.varint()
            offset = reader.numbers("<3e") if age else [0.0, 0.0, 0.0]
            for _ in range(reader.varint()):
                full.detections.targets.append(reader.varint())
                full.detections.ticks.append(full.tick - age)
                full.detections.values.extend(
                    [a + b for a, b in zip(full.motion, offset)]
                    + [reader.signed() * step for step in self.steps])

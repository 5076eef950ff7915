#!/usr/bin/python3 -B
"""A pacswarm agent in Python: docs/protocol.md's steps around policy.py."""
import argparse
import contextlib
import math
import os
import select
import socket
import ssl
import sys
import time

from connection import Connection, Failure, load_key
from policy import FEATURES, Policy
from schema import wire

VERSION = 1
POLL_SECONDS = 0.1
HANDSHAKE_SECONDS = 10.0


class Agent:
    """It takes no datagrams, so each token carries its broadcasts whole."""

    def __init__(self, coordinator: Connection,
                 key: ssl.SSLContext | None) -> None:
        self.coordinator = coordinator
        self.key = key
        self.deadline = HANDSHAKE_SECONDS
        self.world: Connection | None = None
        self.world_trouble = "it is silent"
        self.setup: wire.AgentSetup | None = None
        self.policy: Policy | None = None
        self.seen: wire.Observations | None = None
        self.turn: wire.Turn | None = None
        self.turn_arrival = 0

    def run(self, wanted_id: int | None) -> wire.Stop:
        """Plays its part, and returns the coordinator's last word."""
        self.coordinator.send(wire.Frame(hello=wire.Hello(
            version=VERSION, id=wanted_id, host_name=socket.gethostname(),
            features=[*FEATURES, wire.Hello.RETURNS],
            processors=os.cpu_count(),
            secret=os.environb.get(b"PACSWARM_SECRET", b""))))
        silence = world_wait = 0.0
        while True:
            start = time.monotonic()
            ready = select.select(
                [end for end in (self.world, self.coordinator) if end],
                [], [], POLL_SECONDS)[0]
            # Time spent suspended counts against nobody.
            waited = min(time.monotonic() - start, 3 * POLL_SECONDS)
            if self.world in ready:
                self._read_world()
            if self.coordinator in ready:
                for frame in self.coordinator.receive():
                    if frame.HasField("stop"):
                        return frame.stop
                    self._obey(frame)
            self._try_turn()

            silence = 0 if self.coordinator in ready else silence + waited
            if silence >= self.deadline:
                raise Failure("the coordinator has been silent for "
                              f"{self.deadline:g}s")
            awaits_world = self.turn or (self.setup and not self.seen)
            world_wait = world_wait + waited if awaits_world else 0
            # Speaks up before the coordinator would blame this agent.
            if world_wait >= 0.8 * self.deadline:
                raise Failure("no observations from the world: "
                              + self.world_trouble)

    def _obey(self, frame: wire.Frame) -> None:
        if frame.HasField("turn"):
            self.turn, self.turn_arrival = frame.turn, time.monotonic_ns()
        elif frame.HasField("ping"):
            self.coordinator.send(wire.Frame(pong=wire.Pong()))
        elif frame.HasField("welcome"):
            self.deadline = frame.welcome.deadline_ns / 1e9 or math.inf
        elif frame.HasField("agent_setup"):
            self._set_up(frame.agent_setup)
        else:
            raise Failure("the coordinator sent a frame out of order")

    def _set_up(self, setup: wire.AgentSetup) -> None:
        self.setup = setup
        self.policy = Policy(setup.scenario, setup.id)
        try:
            self.world = Connection(
                setup.world.host or self.coordinator.remote_host,
                setup.world.port, self.key,
                min(0.8 * self.deadline, HANDSHAKE_SECONDS))
            self.world.send(wire.Frame(hello=wire.Hello(
                version=VERSION, id=setup.id, secret=setup.run_key)))
        except OSError as error:
            raise Failure(f"cannot reach the world: {error}") from error

    def _read_world(self) -> None:
        assert self.world
        try:
            frames = list(self.world.receive())
        except OSError as error:
            # The run has ended, or failed: the coordinator will say which.
            self.world, self.world_trouble = None, str(error)
            return
        for frame in frames:
            if frame.HasField("stop"):
                raise Failure(f"the world turned it away: {frame.stop.reason}")
            if not self.seen:
                self.coordinator.send(wire.Frame(ready=wire.Ready()))
            self.seen = frame.observations

    def _try_turn(self) -> None:
        turn, seen = self.turn, self.seen
        if not (turn and seen and seen.tick == turn.tick):
            return
        assert self.policy and self.setup
        if turn.restart:  # It is back from an absence, and knows nothing.
            self.policy = Policy(self.setup.scenario, self.setup.id)
        wall, cpu = time.monotonic_ns(), time.thread_time_ns()
        done = self.policy.take_turn(turn, seen)
        done.cpu_ns = time.thread_time_ns() - cpu
        done.wall_ns = time.monotonic_ns() - wall
        done.sequence = turn.sequence
        if done.HasField("broadcast"):  # A silent turn has none.
            done.broadcast.sender = self.setup.id
            done.broadcast.sequence = turn.sequence
            done.broadcast.tick = turn.tick
        done.held_ns = time.monotonic_ns() - self.turn_arrival
        self.coordinator.send(wire.Frame(turn_done=done))
        self.turn = None


def address(text: str) -> tuple[str, int]:
    host, _, port = text.rpartition(":")
    if not host or not 0 < int(port) < 65536:
        raise ValueError(text)
    return host.strip("[]"), int(port)


def dial(host: str, port: int, key: ssl.SSLContext | None,
         patience: float) -> Connection:
    """Tries again and again, since the coordinator may start later."""
    start = time.monotonic()
    while True:
        try:
            return Connection(host, port, key, HANDSHAKE_SECONDS)
        except OSError as error:
            if (isinstance(error, socket.gaierror)
                    or time.monotonic() - start >= patience):
                raise Failure(f"no coordinator at {host} port {port}: "
                              f"{error}") from error
        time.sleep(2 * POLL_SECONDS)


def take_part(arguments: argparse.Namespace,
              key: ssl.SSLContext | None) -> wire.Stop:
    host, port = arguments.coordinator
    coordinator = dial(host, port, key, arguments.wait)
    try:
        return Agent(coordinator, key).run(arguments.id)
    except OSError as error:
        raise Failure(f"lost the coordinator: {error}") from error
    except (Exception, KeyboardInterrupt) as error:
        # The run's summary then names the fault, a policy's own too.
        reason = str(error) if isinstance(error, Failure) else repr(error)
        with contextlib.suppress(OSError):
            coordinator.send(wire.Frame(stop=wire.Stop(reason=reason)))
        raise


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--coordinator", type=address, required=True,
                        metavar="HOST:PORT")
    parser.add_argument("--id", type=int, metavar="N",
                        help="which agent to be; any that is left if none")
    parser.add_argument("--key", default=os.environ.get("PACSWARM_KEY"),
                        metavar="FILE", help="the run's key file")
    parser.add_argument("--wait", type=float, default=600, metavar="SECONDS",
                        help="how long to wait for the coordinator to start")
    arguments = parser.parse_args()
    try:
        key = load_key(arguments.key) if arguments.key else None
    except OSError as error:
        parser.error(f"{arguments.key}: not a key file: {error}")
    try:
        stop = take_part(arguments, key)
    except Failure as failure:
        print(f"{parser.prog}: {failure}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    if stop.outcome == wire.Stop.FAILED:
        print(f"{parser.prog}: the coordinator says: {stop.reason}",
              file=sys.stderr)
        return 1
    return 0 if stop.outcome == wire.Stop.COMPLETE else 130


if __name__ == "__main__":
    sys.exit(main())

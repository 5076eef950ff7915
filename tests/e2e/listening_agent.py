"""An agent that stands still, and writes down every frame that reaches it.

Usage: listening_agent.py FILE ARGUMENTS...
"""
import sys

import by_hand  # noqa: F401 (it puts the agent on the path)
import agent
from schema import wire

log = open(sys.argv.pop(1), "w", buffering=1)
receive = agent.Connection.receive


def overhear(self):
    frames = list(receive(self))
    for frame in frames:
        print(frame.SerializeToString().hex(), file=log)
    return frames


class Listener:
    def __init__(self, scenario, own_id):
        self.id = own_id

    def take_turn(self, turn, seen):
        return wire.TurnDone(
            sequence=turn.sequence, heading=0, climb=0, speed=0,
            broadcast=wire.Broadcast(
                sender=self.id, sequence=turn.sequence, tick=turn.tick,
                motion=[*seen.position, 0, 0, 0]))


agent.Connection.receive = overhear
agent.FEATURES = [*agent.FEATURES, wire.Hello.UNLABELLED]
agent.Policy = Listener
sys.exit(agent.main())

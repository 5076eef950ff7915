"""A planner that uses every name that the second release gave it."""
from pacswarm import (BadInput, Beliefs, Command, Error, Message, Peer,
                      PeerTrack, Planner, Result, ResultWarning, RunFailed,
                      Track, __version__, budget, run, study)

FIELDS = {
    Beliefs: "index tick turn time position heading tracks_changed velocity "
             "commanded_velocity decision_interval tracks peers messages",
    Track: "index held position velocity covariance next_position "
           "information age",
    Peer: "index heard age position velocity tracks",
    PeerTrack: "index heard age position velocity information fused",
    Message: "sender age data",
    Command: "velocity look_at message",
}


class Reader(Planner):
    def __init__(self):
        self.unread = set(FIELDS)
        self.speed = self.scenario["agents"]["speed"]
        self.targets = self.scenario["targets"]["count"]

    def decide(self, beliefs):
        assert len(beliefs.tracks) == self.targets
        command = Command(velocity=self.speed * self.rng.normal(size=3),
                          look_at=(0, 0, 0), message=b"hello")
        shared = [track for peer in beliefs.peers for track in peer.tracks]
        for thing in [beliefs, command, *beliefs.tracks, *beliefs.peers,
                      *beliefs.messages, *shared]:
            for name in FIELDS[type(thing)].split():
                getattr(thing, name)
            self.unread.discard(type(thing))
        assert beliefs.tick < 10 or not self.unread, self.unread
        return command

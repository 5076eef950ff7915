"""Agents share out the targets by auction, so that no two follow the same.

Each bids its distance to the target that it wants, and gives way to a lower
bid. Bids travel as messages, so without them the agents crowd together.
"""
import math
import struct

import pacswarm

# A target's number, and the bidder's distance to it.
BID = struct.Struct("<Hf")
# Seconds between two bids, and for which a silent peer's bid stands.
REPEAT, EXPIRY = 0.5, 3.0


class Auction(pacswarm.Planner):
    def __init__(self) -> None:
        # By peer: its target, its distance, and when it made that bid.
        self.bids: dict[int, tuple[int, float, float]] = {}
        self.target = -1
        self.sent = -math.inf

    def decide(self, beliefs: pacswarm.Beliefs) -> pacswarm.Command:
        for message in beliefs.messages:
            target, distance = BID.unpack(message.data)
            made = beliefs.time - message.age
            # A late message must not undo a newer one.
            if made >= self.bids.get(message.sender, (0, 0, -math.inf))[2]:
                self.bids[message.sender] = target, distance, made

        here = beliefs.position
        offers = sorted((math.dist(track.position, here), track.index)
                        for track in beliefs.tracks if track.held)
        if not offers:
            return pacswarm.Command(velocity=(0, 0, 0))
        free = [offer for offer in offers if not self.outbid(beliefs, *offer)]
        # It stays with its target for as long as nobody outbids it.
        kept = [offer for offer in free if offer[1] == self.target]
        distance, target = (kept or free or offers)[0]

        bid = None
        if target != self.target or beliefs.time - self.sent >= REPEAT:
            bid, self.sent = BID.pack(target, distance), beliefs.time
        self.target = target
        track = beliefs.tracks[target]
        return pacswarm.Command(track.velocity + track.position - here,
                                look_at=track.position, message=bid)

    def outbid(self, beliefs: pacswarm.Beliefs, distance: float,
               target: int) -> bool:
        return any(
            wanted == target and beliefs.time - made < EXPIRY
            and (bid, peer) < (distance, beliefs.index)
            for peer, (wanted, bid, made) in self.bids.items())

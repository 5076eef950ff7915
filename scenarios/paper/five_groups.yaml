# Five independent groups of two agents, and two targets.
agents: {groups: 5, per_group: 2}

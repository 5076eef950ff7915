# Two independent groups of two agents, and two targets.
agents: {groups: 2, per_group: 2}

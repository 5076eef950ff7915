# Two independent groups of four agents, and four targets.
targets: {count: 4}
agents: {groups: 2, per_group: 4}

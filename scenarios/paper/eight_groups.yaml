# Eight independent groups of four agents, and four targets.
targets: {count: 4}
agents: {groups: 8, per_group: 4}

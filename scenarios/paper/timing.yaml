# Five agents and five targets, a size at which the paper times its method.
# Set agents.per_group and targets.count for the other sizes in its table.
targets: {count: 5}
agents: {per_group: 5}

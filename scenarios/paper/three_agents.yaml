# Three agents and two targets, so one agent is spare.
agents: {per_group: 3}

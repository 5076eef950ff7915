# Two agents follow two targets, with a planner that looks ahead.
# docs/beyond.md compares this planner and its filter with the paper's method.
agents:
  max_climb_rate: 1
filter:
  kind: converted
planner:
  kind: lookahead
  seesaw_iterations: 1

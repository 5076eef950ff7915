# Three aircraft circle two boats, and share their estimates over LoRa.
# Units are metres and seconds. The 1% duty cycle lets a radio send about once a
# minute, so each aircraft steers without waiting for the others. With
# `--set schedule=token_ring` they take turns, and wait that long to steer.
# They hear each other too seldom to give way, so each keeps to a level of its
# own. The band has room for six.
steps: 3600
period: 1s
schedule: free
targets:
  count: 2
  speed: 5
  max_acceleration: 0.3
  turn_interval: 60s
  bounds: {min: [-1000, -1000, 0], max: [1000, 1000, 0]}
agents:
  per_group: 3
  vehicle: fixed_wing
  speed: 20
  max_climb_rate: 3
  turn_radius: 70
  start: [0, 0, 60]
  bounds: {min: [-3000, -3000, 60], max: [3000, 3000, 210]}
sensor: {range_scale: 1000, range_sigma: 2}
filter: {position_noise: 0.1, velocity_noise: 0.3, initial_speed_sigma: 5}
planner: {kind: formation, seesaw_iterations: 1, standoff: 60, min_separation: 30}
broadcast: {encoding: compact}
link: {preset: lora}

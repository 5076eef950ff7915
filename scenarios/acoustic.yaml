# Two submersibles follow two animals, and talk by acoustic modem.
# Units are metres and seconds, and the surface is at height 0. Sound is slow,
# so the vehicles wait longer for each other's messages as they move apart.
# `multirotor` stands for any vehicle that can hover.
steps: 1800
period: 4s
targets:
  count: 2
  speed: 0.7
  max_climb_rate: 0.1
  max_acceleration: 0.02
  turn_interval: 60s
  bounds: {min: [-300, -300, -100], max: [300, 300, -20]}
agents:
  per_group: 2
  vehicle: multirotor
  speed: 2
  max_climb_rate: 0.5
  max_acceleration: 0.1
  start: [0, 0, -5]
  bounds: {min: [-1000, -1000, -150], max: [1000, 1000, -5]}
sensor: {range_scale: 400, range_sigma: 1, azimuth_sigma: 0.03, polar_sigma: 0.03}
filter: {position_noise: 0.1, velocity_noise: 0.005, initial_speed_sigma: 1}
planner: {kind: formation, standoff: 25, min_separation: 10}
broadcast: {encoding: compact}
link: {preset: acoustic}

# Four drones with radar follow three runners, over Wi-Fi.
# Units are metres and seconds. The drones take off from one launch pad, and
# stay at least 15 m up.
steps: 3000
targets:
  count: 3
  speed: 4
  max_acceleration: 1.5
  turn_interval: 5s
  bounds: {min: [-100, -100, 0], max: [100, 100, 0]}
agents:
  per_group: 4
  vehicle: multirotor
  speed: 12
  max_climb_rate: 4
  max_acceleration: 4
  start: [0, 0, 0]
  bounds: {min: [-300, -300, 15], max: [300, 300, 100]}
sensor: {range_scale: 120, range_sigma: 0.3}
filter: {position_noise: 0.1, velocity_noise: 2, initial_speed_sigma: 4}
planner: {kind: formation, standoff: 15, min_separation: 5}
link: {preset: wifi}

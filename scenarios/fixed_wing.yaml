# Four fixed-wing aircraft circle two cars, for a station on the ground.
# Units are metres and seconds. The aircraft cannot hover, so each pair circles
# its car, 90 degrees apart. Their cameras are on gimbals, and take 200 ms to
# process a picture.
duration: 5min
schedule: free
targets:
  count: 2
  speed: 10
  max_acceleration: 2
  turn_interval: 15s
  bounds: {min: [-600, -600, 0], max: [600, 600, 0]}
agents:
  per_group: 4
  vehicle: fixed_wing
  speed: 22
  max_climb_rate: 3
  turn_radius: 70
  start: [0, 0, 80]
  bounds: {min: [-1500, -1500, 80], max: [1500, 1500, 120]}
sensor:
  kind: camera
  range_scale: 800
  azimuth_sigma: 0.2deg
  polar_sigma: 0.2deg
  field_of_view: 40deg
  delay: 200ms
  cue_sigma: 30
filter: {position_noise: 0, velocity_noise: 2, initial_speed_sigma: 10, fusion: measurements}
planner: {kind: formation, seesaw_iterations: 1, standoff: 80, min_separation: 30}
station: {position: [0, 0, 0]}
link: {range_scale: 1e9, latency: 50ms}

# Four camera drones on ordinary GNSS find and follow intruders, told nothing.
# It is the mission of `cameras`, in metres and seconds, but detections have no
# labels, false alarms come among them, and there is no cue. See docs/sensing.md.
steps: 2000
schedule: free
targets:
  count: 2
  speed: 8
  max_climb_rate: 1
  max_acceleration: 3
  turn_interval: 3s
  bounds: {min: [-200, -200, 40], max: [200, 200, 100]}
agents:
  per_group: 4
  vehicle: multirotor
  speed: 15
  max_acceleration: 4
  start: [[60, 0, 30], [0, 60, 30], [-60, 0, 30], [0, -60, 30]]
  bounds: {min: [-600, -600, 30], max: [600, 600, 120]}
navigation: {preset: gnss}
sensor:
  kind: camera
  range_scale: 300
  azimuth_sigma: 0.005
  polar_sigma: 0.005
  field_of_view: 60deg
  labels: false
  false_alarms: 0.2
tracker:
  bounds: {min: [-220, -220, 30], max: [220, 220, 110]}
filter: {position_noise: 0, velocity_noise: 4, initial_speed_sigma: 8, fusion: measurements}
planner: {kind: formation, seesaw_iterations: 1, standoff: 35, min_separation: 10}
station: {position: [0, 0, 0]}
broadcast: {encoding: compact}
link: {preset: ideal_10ms}

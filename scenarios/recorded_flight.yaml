# Three camera drones find and follow a drone whose path is a GPS log.
# Units are metres and seconds. The drones are not told where the target starts.
# The log is made up: the target takes off 150 m from their launch pad, flies a
# survey pattern and returns. Set targets.file to a log of your own.
schedule: free
targets:
  file: recorded_flight.csv
  origin: {latitude: 47.3970, longitude: 8.5450, altitude: 490}
agents:
  per_group: 3
  vehicle: multirotor
  speed: 15
  max_climb_rate: 5
  max_acceleration: 4
  start: [0, 0, 0]
  bounds: {min: [-2500, -2500, 20], max: [2500, 2500, 120]}
sensor:
  kind: camera
  range_scale: 300
  azimuth_sigma: 0.3deg
  polar_sigma: 0.3deg
  field_of_view: 60deg
  delay: 100ms
filter: {position_noise: 0.1, velocity_noise: 4, initial_speed_sigma: 8, fusion: measurements}
planner: {kind: formation, seesaw_iterations: 1, standoff: 30, min_separation: 10}
station: {position: [0, 0, 0]}
link: {range_scale: 1e9, latency: 20ms}

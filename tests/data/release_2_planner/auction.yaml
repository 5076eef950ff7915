# Four radar drones leave one pad, and share out four targets by auction.
steps: 600
schedule: free
targets:
  count: 4
  speed: 5
  max_acceleration: 2
  turn_interval: 5s
  bounds: {min: [-200, -200, 40], max: [200, 200, 100]}
agents:
  per_group: 4
  vehicle: multirotor
  speed: 15
  start: [0, -250, 30]
sensor: {range_scale: 1000, range_sigma: 1}
filter: {position_noise: 0, velocity_noise: 4, initial_speed_sigma: 5}
planner: {python: "auction.py:Auction", seesaw_iterations: 1, min_separation: 5, standoff: 10}
broadcast: {encoding: compact}
link: {preset: wifi}

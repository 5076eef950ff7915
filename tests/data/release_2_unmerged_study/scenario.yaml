seed: 1
steps: 300
period: 100ms
start_cube: 8
schedule: free
targets:
  motion: random_walk
  count: 2
  speed: 8
  max_climb_rate: 1
  turn_interval: 3s
  bounds:
    min: [-200, -200, 40]
    max: [200, 200, 100]
  max_acceleration: 3
  origin: null
  file: null
  format: auto
  columns: null
  time_unit: null
  length_unit: null
  decimal: null
  angle_unit: null
  frame: null
  frame_rate: null
  date_order: null
  clean: true
  max_gap: null
agents:
  groups: 1
  per_group: 4
  speed: 15
  max_climb_rate: null
  programs: []
  vehicle: multirotor
  max_acceleration: 4
  turn_radius: 50
  start:
    - [60, 0, 30]
    - [0, 60, 30]
    - [-60, 0, 30]
    - [0, -60, 30]
  bounds:
    min: [-600, -600, 30]
    max: [600, 600, 120]
sensor:
  range_scale: 300
  range_sigma: 0.01
  azimuth_sigma: 0.005
  polar_sigma: 0.005
  kind: camera
  field_of_view: 1.0471975511965976
  mount: gimbal
  delay: 0s
  cue_sigma: 20
filter:
  kind: ekf2
  position_noise: 0
  velocity_noise: 4
  initial_speed_sigma: 8
  fusion: measurements
  history: 5s
planner:
  kind: lookahead
  seesaw_iterations: 1
  heading_gain: 1
  climb_gain: 0.1
  min_separation: 10
  standoff: 35
  python: null
  python_digest: null
link:
  preset: ideal_10ms
  range_scale: 1e+18
  latency: 10ms
  jitter: 0s
  jitter_distribution: uniform
  loss: 0
  token_timeout: null
  propagation_speed: null
  bit_rate: null
  packet_size: null
  packet_overhead: 0
  duty_cycle: 1
  burst: null
  outages: []
  measured: false
  access: ideal
  csma: null
  tdma: null
  packet_time: 0s
  send_jitter: 0s
  path_loss_exponent: 2
  fading: 1
  power: null
  sensitivity: null
  frequency: null
  margin: 0
  background_load: 0
  token_timeout_spread: 0s
  capture: null
  relay_hops: 0
  samples: null
  sample_interval: null
compute:
  mode: fixed
  fixed: 0s
  slowdown: 1
  samples: null
  burn: 0s
on_agent_loss: fail
duration: null
station:
  position: [2000, 0, 0]
broadcast:
  interval: 0s
  encoding: compact

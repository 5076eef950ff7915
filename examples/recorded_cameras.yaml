# Tracks a drone from the detections that real cameras made of it. Give the two
# files with --set sensor.file=... --set targets.file=..., as docs/sensing.md does.
duration: 650s
schedule: free
sensor: {azimuth_sigma: 0.005, polar_sigma: 0.005}
filter: {position_noise: 0, velocity_noise: 12, initial_speed_sigma: 8, fusion: measurements}
planner: {seesaw_iterations: 1}
station: {position: [0, 0, 0]}
link: {range_scale: 1e18}
score: {radius: 20, after: 352s}

"""Writes a seeded tracking case, and prints the GOSPA of an oracle on it.

Usage: tracking_case.py radar|cameras SEED FOLDER [TARGETS FALSE_ALARMS]
The last two multiply the case's targets and its false alarms. FOLDER gets
detections.csv, truth.csv and scenario.yaml.

The oracle is a plain Kalman filter that is told every label, and where each
target starts. Like the tracker, it keeps a track for two ticks after its
target has left, and is scored at a random instant of each tick.
"""
import pathlib
import sys

import numpy as np

DT, SCANS = 0.1, 600
SPEED, ACCELERATION, CLIMB, TURN_SCANS = 8.0, 3.0, 1.0, 30
LOW, HIGH = np.array([-200.0, -200.0, 40.0]), np.array([200.0, 200.0, 100.0])
# Within this of a wall, a target turns back.
MARGIN = np.array([70.0, 70.0, 8.0])
CUT_OFF = 20
CASES = {  # lives: each target's first scan, and one past its last.
    "radar": dict(
        sensors=[(-250, 0, 2), (0, -250, 2)], sigma=[0.005, 0.005, 1.0],
        detect=0.9, false=2.0, crossing=True,
        lives=[(0, 450), (50, 600), (120, 380), (200, 540)]),
    "cameras": dict(
        sensors=[(250, 0, 2), (0, 250, 2), (-250, 0, 2), (0, -250, 2)],
        sigma=[0.005, 0.005], detect=0.8, false=1.0, crossing=False,
        lives=[(0, 450), (80, 600), (200, 520)])}
SCENARIO = """\
schedule: free
targets: {{file: truth.csv}}
sensor: {{file: detections.csv, azimuth_sigma: 0.005, polar_sigma: 0.005,
  false_alarms: {false}, detection: {detect}, {kind}}}
filter: {{position_noise: 0, velocity_noise: 4, climb_noise: 0.2,
  initial_speed_sigma: 8, fusion: measurements}}
tracker: {{timeout: 200ms, max_tracks: 32,
  bounds: {{min: [-200, -200, 40], max: [200, 200, 100]}}}}
planner: {{seesaw_iterations: 1}}
station: {{position: [0, 0, 0]}}
link: {{range_scale: 1e18}}
score: {{radius: 20, after: 0s}}
compute: {{mode: fixed}}
"""


def wrap(angle):
    return (angle + np.pi) % (2 * np.pi) - np.pi


def fly(rng, start, heading, scans):
    """A target that picks a heading and a climb rate every 3 s."""
    path, climb, wanted, wanted_climb = [np.array(start)], 0.0, heading, 0.0
    phase, turn = rng.integers(TURN_SCANS), ACCELERATION / SPEED * DT
    for k in range(scans - 1):
        p = path[-1]
        if k % TURN_SCANS == phase:
            wanted = rng.uniform(-np.pi, np.pi)
            wanted_climb = rng.uniform(-CLIMB, CLIMB)
        near = (p < LOW + MARGIN) | (p > HIGH - MARGIN)
        if near[:2].any():
            wanted = np.arctan2(-p[1], -p[0])
        if near[2]:
            wanted_climb = np.copysign(CLIMB, (LOW[2] + HIGH[2]) / 2 - p[2])
        heading += np.clip(wrap(wanted - heading), -turn, turn)
        climb += np.clip(wanted_climb - climb, -DT, DT)
        level = np.sqrt(SPEED**2 - climb**2)
        path.append(p + DT * np.array(
            [level * np.cos(heading), level * np.sin(heading), climb]))
    return np.array(path)


def make_paths(rng, case):
    """In a crossing, targets 0 and 1 are 5 m apart at 30 s."""
    paths = [fly(rng, rng.uniform(LOW + MARGIN, HIGH - MARGIN),
                 rng.uniform(-np.pi, np.pi), SCANS) for _ in case["lives"]]
    if case["crossing"]:
        meet = rng.uniform([-80, -80, 55], [80, 80, 85])
        heading = rng.uniform(-np.pi, np.pi)
        offset, half = rng.normal(size=3), SCANS // 2
        other = (meet + 5 * offset / np.linalg.norm(offset),
                 heading + rng.uniform(0.5, 2.0))
        for i, (p, h) in enumerate([(meet, heading), other]):
            before = fly(rng, p, h + np.pi, half + 1)[:0:-1]
            paths[i] = np.vstack([before, fly(rng, p, h, SCANS - half)])
    return paths


def spherical(d):
    return np.array([np.arctan2(d[1], d[0]),
                     np.arctan2(d[2], np.hypot(d[0], d[1])),
                     np.linalg.norm(d)])


def detect(rng, case, paths):
    """Rows of the scan, the sensor, the label or -1, and the measurement."""
    sigma = case["sigma"]
    for k in range(SCANS):
        alive = [(i, paths[i][k]) for i, (a, b) in enumerate(case["lives"])
                 if a <= k < b]
        for s, sensor in enumerate(case["sensors"]):
            seen = [one for one in alive if rng.random() < case["detect"]]
            seen += [(-1, rng.uniform(LOW, HIGH))
                     for _ in range(rng.poisson(case["false"]))]
            for j in rng.permutation(len(seen)):
                z = spherical(seen[j][1] - sensor)[:len(sigma)]
                z += rng.normal(0, sigma)
                yield k, s, seen[j][0], [wrap(z[0]), *z[1:]]


def oracle_gospa(rng, case, paths, rows):
    size, noise = len(case["sigma"]), np.diag(np.square(case["sigma"]))
    move = np.eye(6) + DT * np.eye(6, k=3)
    process = np.diag([0, 0, 0, 4, 4, 0.2]) * DT
    seen = {}
    for k, s, label, z in rows:
        seen.setdefault((k, label), []).append((case["sensors"][s], z))
    squares, instants = np.zeros(SCANS + 1), rng.random(SCANS)
    for i, (first, end) in enumerate(case["lives"]):
        x, p = np.r_[paths[i][first], 0, 0, 0], 64.0 * np.eye(6)
        for k in range(first, end - 1):
            for sensor, z in seen.get((k, i), []):
                d = x[:3] - sensor
                level, far = d[0]**2 + d[1]**2, d @ d
                h = np.c_[[[-d[1] / level, d[0] / level, 0],
                           np.r_[-d[:2] * d[2], level] / far / level**0.5,
                           d / far**0.5], np.zeros((3, 3))][:size]
                miss = z - spherical(d)[:size]
                miss[0] = wrap(miss[0])
                gain = p @ h.T @ np.linalg.inv(h @ p @ h.T + noise)
                x, p = x + gain @ miss, p - gain @ h @ p
            error = x[:3] - paths[i][k] + instants[k] * (
                DT * x[3:] - paths[i][k + 1] + paths[i][k])
            squares[k] += error @ error
            x, p = move @ x, move @ p @ move.T + process
        squares[end - 1:end + 1] += CUT_OFF**2 / 2
    return np.sqrt(squares[:SCANS - 1]).mean()


def main(name, seed, folder, targets=1, false_alarms=1):
    case, rng = dict(CASES[name]), np.random.default_rng(int(seed))
    case["lives"] = case["lives"] * int(targets)
    case["false"] *= float(false_alarms)
    paths = make_paths(rng, case)
    rows = list(detect(rng, case, paths))
    folder, width = pathlib.Path(folder), 5 + len(case["sigma"])
    folder.mkdir(parents=True, exist_ok=True)
    np.savetxt(
        folder / "detections.csv",
        [[k * DT, s, *case["sensors"][s], *z] for k, s, _, z in rows],
        "%.1f %d %g %g %g %.6f %.6f %.3f".split()[:width], ",", comments="",
        header=",".join(
            "time sensor x y z azimuth elevation range".split()[:width]))
    np.savetxt(
        folder / "truth.csv",
        [[k * DT, i, *paths[i][k]] for k in range(SCANS)
         for i, (a, b) in enumerate(case["lives"]) if a <= k < b],
        "%.1f,%d,%.3f,%.3f,%.3f", header="time,id,x,y,z", comments="")
    (folder / "scenario.yaml").write_text(SCENARIO.format(
        kind="range_sigma: 1" if name == "radar" else "kind: camera", **case))
    print(oracle_gospa(rng, case, paths, rows))


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Missions that need their radio: vehicles, cameras and the station."""
import collections
import json
import math
import pathlib

import pytest
from by_hand import make_key
from harness import PACSWARM, SANITIZED, pacswarm, run, sets, summary, table

slow = pytest.mark.skipif(SANITIZED, reason="many whole runs")
SHORT = {"steps": 150, "compute.mode": "fixed"}
PAD = {"agents.start": "[0, 0, 0]"}


def study(scenario, keys, runs=8):
    pacswarm("study", scenario, *sets(keys), "--runs", runs, "--out", "out",
             "--force", "--no-report")
    row, = table("out/study.csv")
    return {name: float(cell or "nan") for name, cell in row.items()}


def least(metric):
    return min(float(row[metric]) for row in table("out/runs.csv"))


def paths(folder):
    found = collections.defaultdict(list)
    for row in table(f"{folder}/positions.csv"):
        if row["kind"] == "agent":
            found[row["id"]].append([float(row[axis]) for axis in "xyz"])
    return found.values()


@slow
@pytest.mark.parametrize("keys, median, p95", [
    ({}, 0.28, 0.51), ({"link.latency": "250ms"}, 0.50, 0.90),
    ({"link.latency": "650ms"}, 1.22, 2.03),
    ({"link.latency": "1950ms"}, 5.96, 8.63),
    ({"link.loss": 0.5}, 0.39, 0.94), ({"link.loss": 0.8}, 0.77, 3.5),
    ({"sensor.cue_sigma": "null", **PAD}, 0.28, 0.51),
    ({"agents.per_group": 6, "targets.count": 3, **PAD}, 0.28, 0.51),
    ({"sensor.mount": "forward", "sensor.field_of_view": "100deg"},
     0.28, 0.51),
])
def test_cameras_meet_the_figures_of_a_fixed_formation(keys, median, p95):
    result = study("cameras", keys, runs=16)
    assert 0.7 * median < result["station.median_error"] < 1.15 * median
    assert 0.7 * p95 < result["station.p95_error"] < 1.15 * p95
    assert max(result["nees"], result["station.nees"]) < 6


@slow
def test_with_the_radio_dead_the_mission_fails():
    result = study("cameras", {"link.loss": 1})
    assert result["station.median_error"] > 50
    assert result["median_error"] > 5 and result["nees"] < 6


@slow
def test_the_latency_budget_comes_from_delivery():
    pacswarm("budget", "cameras", "--vary", "link.latency", "--between",
             "0ms,2s", "--require", "station.p95_error<=2", "--runs", 12,
             "--out", "out")
    budget = json.loads(pathlib.Path("out/budget.json").read_text())
    assert 0.5 <= budget["budget"] <= 0.8
    assert (budget["cause"], budget["warnings"]) == ("delivery", [])


@slow
@pytest.mark.parametrize("planner", ["gradient", "pursuit", "lookahead"])
@pytest.mark.parametrize("scenario, separation, standoff", [
    ("wifi", 5, 15), ("cameras", 10, 35), ("fixed_wing", 30, 80)])
def test_every_planner_keeps_its_distances(planner, scenario, separation,
                                           standoff):
    study(scenario, {"planner.kind": planner, "link.range_scale": 1e9,
                     "sensor.kind": "radar", "steps": 1500}, runs=6)
    assert least("closest_agents") >= 0.8 * separation
    assert least("closest_target") >= 0.7 * standoff


@pytest.mark.parametrize("scenario", [
    "wifi", "bluetooth", "lora", "acoustic", "fixed_wing", "recorded_flight"])
def test_shipped_missions_hold_their_targets_also_with_six_agents(scenario):
    result = run("out", {"agents.per_group": 6, "steps": 900}, scenario,
                 "--in-process", "--no-report")
    assert result["untracked"] == 0 and result["warnings"] == []
    if scenario != "acoustic":
        assert all(point[2] >= 0 for path in paths("out") for point in path)


def test_the_recorded_positions_keep_the_vehicles_limits():
    run("out", {"steps": 800}, "cameras", "--in-process", "--no-report")
    for path in paths("out"):
        moves = [[b - a for a, b in zip(*pair)]
                 for pair in zip(path, path[1:])]
        assert max(math.hypot(*move) for move in moves) <= 1.5 + 1e-9
        assert max(map(math.dist, moves, moves[1:])) <= 0.04 + 1e-9
        assert all(30 <= point[2] <= 120 for point in path)


@pytest.mark.parametrize("scenario, keys", [
    ("cameras", {"link": "{latency: 300ms, jitter: 290ms, loss: 0.2}"}),
    ("fixed_wing", {"agents.groups": 2, "schedule": "token_ring"}),
    ("wifi", {"station.position": "[0, 0, 0]", "sensor.delay": "200ms",
              "filter.fusion": "covariance_intersection"})])
def test_one_digest_in_every_placement_and_in_a_replay(scenario, keys):
    keys = SHORT | keys
    results = [run(f"out{i}", keys, scenario, "--no-report", *placement)
               for i, placement in enumerate(
                   [[], ["--in-process"], ["--peers", "tcp"]])]
    assert results[0]["station"]["untracked"] < 0.5
    assert results[0]["station"] == results[1]["station"]
    study(scenario, keys, runs=1)
    digest, = {result["digest"] for result in results + table("out/runs.csv")}
    assert digest in pacswarm("replay", "out0").stdout


def test_the_station_joins_by_hand_as_one_more_agent(start):
    key = ["--key", make_key()]
    coordinator = start(PACSWARM, "coordinator", "cameras", *sets(SHORT), *key,
                        "--listen", "127.0.0.1:0", "--out", "apart")
    coordinator.until_says("agent 4 is the station")
    address = coordinator.output.split("listening on ")[1].split()[0]
    for role in ["world"] + ["agent"] * 5:
        start(PACSWARM, role, "--coordinator", address, *key)
    assert "Station     median error" in coordinator.finish()
    assert summary("apart")["digest"] == run(
        "together", SHORT, "cameras", "--in-process")["digest"]


def test_the_station_counts_in_no_metric_of_the_vehicles():
    keys = SHORT | {"link.latency": "250ms", "link.loss": 0.3}
    alone = run("alone", keys, "--in-process")
    heard = run("heard", keys | {"station.position": "[0, 0, 0]"},
                "--in-process")
    assert alone["station"] is None and heard["station"]["median_error"] > 0
    for name in ["agents", "turns", "median_distance", "median_error", "nees",
                 "peer_age_ms", "short_ticks"]:
        assert alone[name] == heard[name], name


@pytest.mark.parametrize("keys, age", [
    ({}, 60), ({"link.latency": "250ms"}, 300),
    ({"link.latency": "250ms", "sensor.delay": "200ms"}, 500),
    ({"link.latency": "250ms", "filter.fusion": "none",
      "sensor.kind": "radar"}, 300)])
def test_the_stations_age_is_that_of_the_newest_detection(keys, age):
    result = run("out", SHORT | keys, "cameras", "--in-process")
    assert result["station"]["age_ms"]["p50"] == pytest.approx(age, abs=8)
    errors = sorted(float(row["error"]) for row in table("out/station.csv")
                    if int(row["tick"]) >= 150 // 4)
    assert result["station"]["median_error"] == pytest.approx(
        errors[len(errors) // 2], rel=0.05)


def test_an_outage_of_the_station_blinds_it_alone():
    result = run("out", SHORT | {"link.outages": "[{agent: 4}]",
                                 "sensor.cue_sigma": "null"},
                 "cameras", "--in-process")
    assert result["station"]["untracked"] == 1 and result["untracked"] < 0.5
    assert any("station.median_error" in text for text in result["warnings"])


def test_detections_older_than_the_history_are_counted_with_a_warning():
    keys = SHORT | {"link.latency": "1s"}
    assert run("kept", keys, "cameras", "--in-process")["late_detections"] == 0
    result = run("late", keys | {"filter.history": "900ms"}, "cameras",
                 "--in-process")
    assert result["late_detections"] > 100
    assert any("filter.history" in text for text in result["warnings"])


@slow
def test_a_target_that_was_lost_is_searched_for_and_found():
    # It vanishes for a minute, and comes back 300 m from where it was heading.
    pathlib.Path("t.csv").write_text("t,x,y,z\n" + "".join(
        f"{t},{t if t <= 20 else -280},0,50\n"
        for t in [*range(21), *range(80, 301)]))
    run("out", {"targets": "{file: t.csv, origin: file, max_gap: 5s}"},
        "recorded_flight", "--in-process", "--no-report")
    assert float(table("out/station.csv")[-1]["error"]) < 2


@slow
def test_a_camera_that_looks_down_flies_above_its_targets():
    result = study("wifi", {
        "sensor": "{kind: camera, field_of_view: 90deg, mount: down, "
                  "cue_sigma: 5}", "targets.count": 2, "planner.standoff": 40,
        "filter.fusion": "measurements", "link.range_scale": 1e9})
    assert result["untracked"] == 0 and result["p95_error"] < 3

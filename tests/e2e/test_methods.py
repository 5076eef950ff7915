"""The paper's method gives its known figures, and the new one beats them."""
import statistics

import pytest
from harness import ROOT, SANITIZED, SCENARIOS, pacswarm, run, sets, table

NEW = SCENARIOS / "lookahead.yaml"
FUSED = {"filter.fusion": "covariance_intersection"}
slow = pytest.mark.skipif(SANITIZED, reason="many whole runs")


def study(keys, *words, runs=10):
    pacswarm("study", *words, *sets(keys), "--runs", runs, "--out", "out",
             "--force", "--no-report")
    row, = table("out/study.csv")
    return {name: float(cell or "nan") for name, cell in row.items()}


@slow
@pytest.mark.parametrize("keys, distance, error", [
    ({}, 0.39, 0.025), ({"agents.per_group": 5}, 0.42, 0.027),
    ({"agents.groups": 2}, 0.29, 0.011),
    ({"planner.seesaw_iterations": 1}, 1.04, 0.042),
    ({"agents.speed": 10}, 2.0, 0.033),
    ({"link.latency": "20ms"}, 0.46, 0.036),
    ({"link.latency": "30ms"}, 0.67, 0.043),
])
def test_the_papers_method_meets_the_reference_figures(keys, distance, error):
    result = study(keys, runs=30)
    assert result["median_distance"] == pytest.approx(distance, rel=0.15)
    assert result["median_error"] == pytest.approx(error, rel=0.4)


@slow
@pytest.mark.parametrize("keys, limits", [
    ({}, {"median_distance": 0.14, "p95_error": 0.022, "lost_targets": 0}),
    ({"agents.per_group": 10}, {"lost_agents": 0}),
    ({"agents.per_group": 3, "targets.count": 6}, {"median_error": 0.02}),
    ({"link.latency": "450ms"}, {"median_distance": 0.6}),
    ({"start_cube": 30}, {"lost_targets": 0}),
])
def test_the_new_method_reaches_its_figures(keys, limits):
    result = study(keys, NEW)
    assert all(result[name] <= limit for name, limit in limits.items()), result


@slow
@pytest.mark.parametrize("planner", ["gradient", "lookahead"])
def test_clearances_hold_under_either_planner(planner):
    keys = {"planner.kind": planner, "planner.seesaw_iterations": 3,
            "agents.per_group": 10, "steps": 1000, "link.range_scale": 1e18}
    loose = study(keys, NEW)
    assert loose["closest_agents"] < 0.5 and loose["closest_target"] < 0.2
    apart = study(keys | {"planner.min_separation": 1}, NEW)
    assert apart["closest_agents_low"] >= 0.9
    assert study(keys | {"planner.standoff": 1}, NEW)["closest_target"] >= 0.9


@slow
@pytest.mark.parametrize("scenario", ["wifi", "bluetooth", "lora", "acoustic"])
def test_no_pairing_of_planner_and_filter_diverges(scenario):
    pacswarm("study", scenario, "--runs", 6, "--out", "out", "--no-report",
             "--sweep", "planner.kind=gradient,lookahead,pursuit",
             "--sweep", "filter.kind=ekf2,converted")
    assert all(1 < float(row["nees"]) < 6 for row in table("out/study.csv"))


@slow
def test_tracks_a_minute_old_still_keep_targets_from_being_lost():
    keys = {"planner.kind": "lookahead"}
    heard, deaf = (study(keys | {"link.loss": loss}, "lora", runs=30)
                   for loss in [0.05, 1])
    assert heard["lost_targets"] < 0.02 and deaf["lost_targets"] > 0.05


def test_pursuit_holds_the_targets_without_a_radio():
    keys = {"planner.kind": "pursuit", "link.loss": 1, "steps": 1000}
    assert study(keys, NEW, runs=3)["median_distance"] == pytest.approx(
        0.125, rel=0.05)


def test_with_fusion_a_target_seen_by_one_is_known_to_all():
    keys = {"steps": 8, "agents.per_group": 6, "sensor.range_scale": 2.5,
            "link.range_scale": 1e18, "compute.mode": "fixed", "seed": 2}

    def trackers(out, more):
        run(out, keys | more, NEW)
        return [int(row["trackers"])
                for row in table(f"{out}/estimates.csv")[-2:]]
    assert 0 < min(trackers("alone", {})) < 6
    assert trackers("fused", FUSED) == [6, 6]


def test_the_new_method_has_one_digest_in_and_across_processes():
    keys = FUSED | {"steps": 150, "agents.per_group": 4, "link.loss": 0.2,
                    "link.latency": "40ms", "compute.mode": "fixed",
                    "planner.min_separation": 1}
    assert (run("apart", keys, NEW)["digest"]
            == run("together", keys, NEW, "--in-process")["digest"])


@slow
def test_fused_tracks_are_consistent_on_the_filters_own_motion():
    """A consistent filter's NEES has the mean 3 at every tick, and so over a
    run. Ticks and agents share their errors, so no count of them gives the
    spread of a run's mean. But runs are independent, and it is measured."""
    study(FUSED | {"targets.motion": "constant_velocity",
                   "agents.per_group": 4, "steps": 300, "agents.speed": 8,
                   "agents.max_climb_rate": 8}, NEW, runs=400)
    runs = [float(row["nees"]) for row in table("out/runs.csv")]
    # The mean of so many is normal, and is this far above 3 once in 1,000.
    margin = 3.09 * statistics.stdev(runs) / len(runs) ** 0.5
    assert margin < 0.1, "a wild run must not widen the bound"
    # Covariance intersection may claim less than it knows, but never more.
    assert 2.5 < statistics.mean(runs) < 3 + margin


@pytest.mark.parametrize("start, vehicle", [
    ([0, 0, 0], "speed: 0"), ([0.3, 0, 0], "speed: 0"),
    ([0, 0, 35], "speed: 0"), ([0, 0, 0], "speed: 1"),
    ([0, 0, 35], "speed: 0.01, vehicle: multirotor")])
def test_a_target_straight_above_a_radar_is_tracked_like_any_other(
        start, vehicle):
    result = study({
        "targets.file": ROOT / "tests/data/tracks/hover_above.csv",
        "targets.origin": "file", "sensor.range_scale": 1000,
        "agents": f"{{per_group: 1, {vehicle}, max_climb_rate: 0, "
                  f"start: {start}}}"}, runs=3)
    # A single detection is within two sigmas of its angle 95% of the time.
    assert result["p95_error"] < 2 * 0.01 * (40 - start[2])
    assert result["nees"] < 4

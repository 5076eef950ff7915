"""A delay of less than a tick has its price, wherever it arises."""
import json
import pathlib

import pytest
from by_hand import programs
from harness import ROOT, SANITIZED, pacswarm, run, sets, table

slow = pytest.mark.skipif(SANITIZED, reason="many whole runs")
DELAYS = ["link.latency", "compute.fixed", "sensor.delay"]
OLD_AGENT = ROOT / "tests/data/release_2_agent/examples/python/agent.py"
SHORT = {"steps": 300, "compute.mode": "fixed"}
TRACKS = {"sensor.kind": "radar", "filter.fusion": "none"}


def errors(keys, key, milliseconds, runs):
    values = ",".join(f"{ms}ms" for ms in milliseconds)
    pacswarm("study", "cameras", *sets(keys), "--sweep", f"{key}={values}",
             "--runs", runs, "--out", "out", "--force", "--no-report")
    return [float(row["station.p95_error"]) for row in table("out/study.csv")]


def fly(keys, *words):
    return run("out", SHORT | keys, "cameras", *words, "--force",
               "--no-report")


@slow
def test_the_error_agrees_with_a_separate_model_of_the_mission():
    assert errors({}, "link.latency", [10, 50, 90, 300, 600, 650],
                  16) == pytest.approx([0.48, 0.54, 0.61, 1.06, 1.91, 2.07],
                                       rel=0.1)


@slow
@pytest.mark.parametrize("keys", [{}, TRACKS])
def test_each_20_ms_costs_the_same_in_the_radio_computer_or_camera(keys):
    keys = keys | {"steps": 1000, "link.latency": 0}
    radio, *others = (errors(keys, key, range(0, 121, 20), 8)
                      for key in DELAYS)
    for series in [radio, *others]:
        assert all(a < b for a, b in zip(series, series[1:]))
        assert series[:5] == pytest.approx(radio[:5], rel=0.1)
        assert series[4] - series[0] == pytest.approx(radio[4] - radio[0],
                                                      rel=0.1)


@pytest.mark.parametrize("key, short, long", [
    ("link.latency", 1, 99), ("compute.fixed", 0, 80),
    ("sensor.delay", 30, 100)])
def test_the_station_sees_the_difference_within_a_tick(key, short, long):
    quick, late = (fly({key: f"{ms}ms"}, "--in-process")
                   for ms in [short, long])
    assert quick["digest"] != late["digest"]
    ages = [one["station"]["age_ms"]["mean"] for one in [quick, late]]
    assert ages[1] - ages[0] == pytest.approx(long - short, abs=8)


@pytest.mark.parametrize("keys", [
    {"sensor.delay": "130ms", "compute.fixed": "85ms"},
    TRACKS | {"sensor.delay": "30ms", "link.preset": "wifi"}])
def test_one_digest_in_every_placement_and_in_a_replay(keys):
    digest, = {fly(keys, *placement)["digest"]
               for placement in [[], ["--peers", "tcp"], ["--in-process"]]}
    assert digest in pacswarm("replay", "out", "--no-report").stdout
    for row in table("out/station.csv"):
        assert 0 <= float(row["scored_at"]) - float(row["time"]) < 0.1


@pytest.mark.parametrize("agent", [4, 1])
def test_an_agent_of_the_second_release_keeps_its_place(agent):
    keys = {"sensor.delay": "130ms"}
    built_in = fly(keys)["station"]
    old = fly(keys | programs({agent: [OLD_AGENT]}))["station"]
    assert old["age_ms"]["p50"] == pytest.approx(built_in["age_ms"]["p50"],
                                                 abs=10)
    assert old["median_error"] == pytest.approx(built_in["median_error"],
                                                rel=0.25)


def test_as_the_station_it_gets_tracks_from_the_next_tick_on():
    built_in = fly(TRACKS)["station"]
    old = fly(TRACKS | programs({4: [OLD_AGENT]}))["station"]
    assert old["tracked"] > 0.99 and old["nees"] < 6
    assert old["age_ms"]["mean"] - built_in["age_ms"]["mean"] == pytest.approx(
        90, abs=8)


@slow
@pytest.mark.parametrize("metric, step", [("station.p95_error", False),
                                          ("p95_error", True)])
def test_an_edge_on_a_step_of_the_tick_says_so_and_spans_it(metric, step):
    pacswarm("budget", "cameras", "--set", "steps=400", "--vary",
             "link.latency", "--between", "0,2s", "--require", f"{metric}<=2",
             "--runs", 6, "--out", "out", "--no-report")
    budget = json.loads(pathlib.Path("out/budget.json").read_text())
    assert budget["tick_step"] == step
    assert ("a step of the tick" in budget["answer"]) == step
    if step:
        assert budget["low"] <= budget["budget"] - 0.0999
        assert budget["high"] >= budget["budget"] + 0.0999

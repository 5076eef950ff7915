"""A verdict counts its flights, and says what it did not score."""
import json
import pathlib

import pytest
from harness import SANITIZED, pacswarm, run, sets, table

slow = pytest.mark.skipif(SANITIZED, reason="many whole runs")
PLAIN = "station.p95_error<=2"
BURSTS = {"steps": 1000, "link.burst": "{p: 0.0008, r: 0.03}"}
FIXED = {"compute.mode": "fixed"}


def command(name, keys, *words, **options):
    result = pacswarm(name, "cameras", *sets(keys), *words, "--out", "out",
                      "--force", "--no-report", **options)
    return result.stdout, result.stderr


def fly(keys, scenario="cameras"):
    return run("out", FIXED | keys, scenario, "--in-process", "--no-report",
               "--force")


@slow
def test_a_median_that_holds_says_how_many_flights_broke_it():
    said, warned = command("study", BURSTS, "--runs", 100, "--require", PLAIN)
    row, = table("out/study.csv")
    passed = sum(float(flight["station.p95_error"]) <= 2
                 for flight in table("out/runs.csv"))
    assert (row["verdict"], row["passed"]) == ("holds", str(passed))
    assert passed < 85 and f"{passed} of 100" in said
    assert "judged by the median flight" in said
    assert f"{100 - passed} of 100 flights broke it" in warned
    assert f"--require '{PLAIN} in 90%'" in warned
    command("study", BURSTS, "--require", f"{PLAIN} in 90%")
    row, = table("out/study.csv")
    assert (row["runs"], row["verdict"], row["cause"]) == (
        "100", "fails", "loss")


def test_too_few_runs_for_a_share_are_named_before_and_after():
    words = ["--runs", 10, "--require", "station.p95_error<=20 in 90%"]
    said, warned = command("study", {"steps": 400}, *words)
    assert "it takes --runs 36" in warned
    assert "10 of 10  undecided" in said and "About 40 like these" in said
    assert "it takes --runs 36" in command(
        "budget", {}, "--vary", "link.loss", "--between", "0,1", *words,
        status=2)[1]


@slow
def test_the_budget_of_a_share_is_a_value_at_which_it_was_shown_to_hold():
    def search(requirement):
        command("budget", {"steps": 400}, "--vary", "link.loss", "--between",
                "0.3,0.9", "--runs", 20, "--require", requirement)
        return json.loads(pathlib.Path("out/budget.json").read_text())
    median = search(PLAIN)
    assert "use --require" in median["answer"]
    share = search(f"{PLAIN} in 75%")
    assert share["requirements"][0]["share"] == 0.75
    assert share["low"] == share["budget"] < median["budget"]
    at_edge, = (row for row in table("out/study.csv")
                if float(row["link.loss"]) == share["budget"])
    assert at_edge["verdict"] == "holds"
    assert int(at_edge["passed"]) == 20 - share["runs_breaking"] >= 19


def test_a_loss_in_the_part_that_is_not_scored_is_told():
    keys = {"steps": 800, "link.outages": "[{start: 2s, duration: 15s}]"}
    said, warned = command("study", keys, "--runs", 6, "--require", PLAIN)
    assert "leave out the first 20 s (score.after)" in said
    assert "holds" in said and "lower score.after" in warned
    said, warned = command("study", keys | {"score.after": 0}, "--runs", 6,
                           "--require", PLAIN)
    assert "the whole run" in said and "fails" in said
    assert "score.after" not in warned


@slow
def test_such_a_loss_is_told_although_the_median_flight_has_none():
    _, warned = command("study", {
        "steps": 1200, "link.outages": "[{start: 15s, duration: 5800ms}]"},
        "--runs", 40)
    lost = [float(row["score.hidden_loss_seconds"]) > 1
            for row in table("out/runs.csv")]
    assert 4 < sum(lost) < 20
    assert f"lower score.after ({sum(lost)} of 40 flights" in warned


def test_a_requirement_that_a_deaf_station_meets_draws_a_warning():
    words = ["--runs", 6, "--require", "station.untracked<=0.5"]
    for loss in [0, 1]:
        _, warned = command("study", {"steps": 200, "link.loss": loss}, *words)
        assert ("the station heard nothing" in warned) == bool(loss)


def test_every_error_of_the_station_comes_with_what_it_assumes():
    for name, words in [("run", ["--in-process"]), ("study", ["--runs", 2])]:
        said, _ = command(name, {"steps": 40}, *words)
        assert "perfect navigation" in said


def test_the_figures_are_those_of_the_rows_that_the_keys_choose():
    result = fly({"steps": 400, "link.loss": 0.8, "score.after": "30.01s",
                  "score.radius": 1.5})
    rows = table("out/station.csv")
    assert result["score"]["after_seconds"] == 30.1
    assert result["station"]["tracked"] == pytest.approx(
        sum(float(row["error"]) <= 1.5 for row in rows) / len(rows))
    errors = sorted(float(row["error"]) for row in rows
                    if int(row["tick"]) >= 301)
    assert result["station"]["median_error"] == pytest.approx(
        errors[(len(errors) - 1) // 2], rel=0.001)
    assert result["station"]["delivery"] == pytest.approx(0.2, abs=0.03)
    assert "leaves nothing to score" in command(
        "run", {"score.after": "200s"}, status=2)[1]


def test_a_radius_beyond_the_cap_on_errors_does_not_count_a_missing_track():
    keys = {"steps": 100, "score.radius": 1000, "link.loss": 1}
    assert fly(keys)["station"]["tracked"] == 1
    assert fly(keys | {"sensor.cue_sigma": "null"})["station"]["tracked"] == 0


@pytest.mark.parametrize("keys", [
    {"link.preset": "wifi", "station.position": "[2000, 0, 0]"},
    {"link.latency": "1h"}])
def test_a_station_that_heard_nothing_says_so(keys):
    said, _ = command("run", keys | {"steps": 200}, "--in-process")
    assert "Station     heard nothing" in said.splitlines()[1]
    assert "untracked 0%" not in said


@pytest.mark.parametrize("access", ["aloha", "ideal"])
def test_broadcasts_that_never_finish_are_counted(access):
    result = fly({"link.preset": "lora", "link.access": access,
                  "broadcast.interval": "60s"})
    link = result["link"]
    assert link["sent"] + link["unfinished"] == 14
    assert link["unfinished"] >= 12
    assert max(link["delivery"], result["station"]["delivery"]) <= 2 / 14


@pytest.mark.parametrize("keys", [{}, {"link.range_scale": 1e9}])
def test_the_counts_add_up_where_a_signal_never_arrives(keys):
    link = fly(keys | {"station.position": "[100000, 0, 0]",
                       "duration": "60s"}, "acoustic")["link"]
    assert link["delivered"] + link["lost"] == 2 * link["sent"] > 0
    assert link["lost"] >= link["sent"]


@slow
def test_the_shipped_mission_keeps_its_distances_or_warns():
    def closest(keys):
        _, warned = command("study", keys, "--runs", 20)
        rows = table("out/runs.csv")
        return *(min(float(row[name]) for row in rows)
                 for name in ["closest_target", "closest_agents"]), warned
    target, agents, warned = closest({})
    assert target >= 0.8 * 35 and agents >= 0.95 * 10 and not warned
    target, _, warned = closest({"link.latency": "1950ms"})
    assert target < 35 / 2 and "of planner.standoff" in warned
    assert f"as near as {100 * target / 35:.3g}%" in warned
    _, agents, warned = closest({"link.loss": 1})
    assert agents < 10 / 2 and "of planner.min_separation" in warned
    assert any("of planner.standoff" in text
               for text in fly({"link.loss": 1})["warnings"])

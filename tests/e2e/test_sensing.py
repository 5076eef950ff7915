"""Navigation errors, detections without labels, and recorded detections."""
import json
import pathlib
import statistics
import subprocess
import sys

import by_hand  # noqa: F401 (it puts the agent on the path)
import pytest
from harness import ROOT, SANITIZED, pacswarm, run, sets, summary, table
from schema import wire

slow = pytest.mark.skipif(SANITIZED, reason="many whole runs")
FIXED = {"compute.mode": "fixed"}
REAL = ROOT.parent / "shared/real/cameras"
LABELS = {"sensor": "{false_alarms: 0, labels: true}"}


def make_case(*words):
    """Returns its scenario, and the GOSPA of a filter that has labels."""
    folder = pathlib.Path("-".join(map(str, words)))
    said = subprocess.run(
        [sys.executable, ROOT / "tests/support/tracking_case.py",
         *map(str, words[:2]), folder, *map(str, words[2:])],
        check=True, capture_output=True, timeout=120).stdout
    return folder / "scenario.yaml", float(said)


def station(scenario, keys):
    return run("out", keys, scenario, "--in-process", "--force",
               "--no-report")["station"]


def study(scenario, keys, *words):
    pacswarm("study", scenario, *sets(keys), *words, "--out", "out", "--force",
             "--no-report")
    return table("out/study.csv")


def overheard(targets):
    """The frames that reach agent 1, with targets at these fixed places."""
    pathlib.Path("truth.csv").write_text("time,id,x,y,z\n" + "".join(
        f"{time},{name},{x},3,1\n" for time in (0, 3)
        for name, x in enumerate(targets)))
    program = [sys.executable, str(ROOT / "tests/e2e/listening_agent.py"),
               str(pathlib.Path("heard").resolve())]
    run("out", FIXED | {
        "targets": "{file: truth.csv, origin: file}",
        "sensor": "{false_alarms: 0.5, cue_sigma: 1}",
        "filter.fusion": "measurements", "planner.kind": "formation",
        "agents.programs": json.dumps([{"agent": 1, "command": program}])},
        "--force", "--no-report")
    frames = [wire.Frame.FromString(bytes.fromhex(line))
              for line in pathlib.Path("heard").read_text().split()]
    for frame in frames:
        if frame.HasField("agent_setup"):
            for name in ["world", "peers", "run_key"]:
                frame.agent_setup.ClearField(name)
    return {kind: [getattr(frame, kind) for frame in frames
                   if frame.HasField(kind)]
            for kind in ["agent_setup", "observations", "turn"]}


def test_nothing_on_the_wire_tells_which_target_or_how_many():
    heard = overheard([4, -4, 0])
    # The last observations race with the end of the run.
    more = overheard([4, -4, 0, 900, 950])
    assert all(heard[kind][:30] == more[kind][:30] for kind in heard)
    assert heard["agent_setup"][0].scenario.targets.count == 16
    sent = [one for turn in heard["turn"] for one in turn.broadcasts]
    labels = [label for one in heard["observations"] for label in one.targets]
    labels += [label for one in sent for label in one.detections.targets]
    assert len(labels) > 120 and set(labels) == {0}
    intents = [one.intent for one in sent if one.HasField("intent")]
    assert {(one.target, len(one.position)) for one in intents} == {(0, 3)}
    for seen in heard["observations"]:
        ranges = seen.measurements[::3]
        assert ranges == sorted(ranges) and not seen.cues


def test_an_agent_that_needs_labels_is_refused_with_the_reason():
    said = pacswarm("run", "python_agent", "--set", "sensor.labels=false",
                    "--out", "out", status=1).stderr
    assert "sensor.labels: false needs the feature UNLABELLED" in said


@pytest.mark.parametrize("recorded", [False, True])
def test_one_digest_in_processes_in_one_in_a_replay_and_a_study(recorded):
    scenario = make_case("cameras", 1)[0] if recorded else "field"
    keys = FIXED | {"steps": 150, "link.loss": 0.2}
    first = run("udp", keys, scenario)
    assert first["station"]["acquired"] == 1
    assert run("one", keys, scenario, "--in-process")["digest"] == (
        first["digest"])
    assert first["digest"] in pacswarm("replay", "udp").stdout
    study("udp/scenario.yaml", {}, "--runs", 1)
    assert table("out/runs.csv")[0]["digest"] == first["digest"]


@slow
@pytest.mark.parametrize("case, stone_soup", [("radar", 1.36),
                                              ("cameras", 1.24)])
def test_gospa_is_within_15_percent_of_stone_soups(case, stone_soup):
    def gospa(*more):
        cases = [make_case(case, seed, *more)
                 for seed in (range(6, 8) if more else range(1, 6))]
        return (statistics.mean(station(file, {})["gospa"]
                                for file, _ in cases),
                statistics.mean(oracle for _, oracle in cases))
    ours, oracle = gospa()
    assert oracle < ours <= 1.15 * stone_soup
    # There is no such figure for denser cases, so the oracle carries it over.
    denser, its_oracle = gospa(3, 4)
    assert denser / its_oracle <= 1.15 * stone_soup / oracle


@slow
@pytest.mark.skipif(not REAL.exists(), reason="needs the real detections")
def test_real_cameras_are_tracked_as_well_as_by_stone_soup():
    station(ROOT / "examples/recorded_cameras.yaml", FIXED | {
        "sensor.file": REAL / "detections.csv",
        "targets.file": REAL / "truth.csv"})
    rows = [row for row in table("out/station.csv")
            if float(row["time"]) >= 352]
    held = sorted(float(row["error"]) for row in rows if row["x"])
    assert len(held) >= 0.84 * len(rows)
    assert held[len(held) // 2] <= 1.1 * 0.34
    assert held[int(0.95 * len(held))] <= 1.1 * 1.25


@slow
def test_navigation_errors_cost_what_a_separate_model_says():
    rows = study("cameras", {"navigation.clock_sigma": "0s"}, "--runs", 24,
                 "--sweep", "navigation.preset=gnss,rtk",
                 "--sweep", "link.latency=10ms,1s")
    assert [float(row["station.p95_error"]) for row in rows] == pytest.approx(
        [4.3, 5.9, 1.75, 4.0], rel=0.15)
    assert all(1.5 < float(row["station.nees"]) < 6 for row in rows)


@slow
def test_field_is_tracked_nearly_as_well_as_with_labels():
    labelled, = study("field", LABELS, "--runs", 30)
    field, = study("field", {}, "--runs", 30)
    assert float(field["station.tracked"]) >= 0.9
    assert statistics.mean(float(row["station.false_tracks"])
                           for row in table("out/runs.csv")) < 0.1
    assert float(field["station.median_error"]) == pytest.approx(
        float(labelled["station.median_error"]), rel=0.2)


@slow
@pytest.mark.parametrize("cause, keys, limit", [
    ("navigation", {}, 2),
    ("association", {"tracker.max_tracks": 1}, 8),
    ("latency", {"link.latency": "1800ms"}, 8),
    ("other", {"sensor.delay": "2s"}, 8)])
def test_a_planted_fault_of_the_sensing_is_found(cause, keys, limit):
    row, = study("field", {"steps": 500} | keys, "--runs", 12,
                 "--require", f"station.p95_error<={limit}")
    assert (row["verdict"], row["cause"]) == ("fails", cause)


def test_a_blind_swarm_does_not_pass_in_silence():
    blind = {"sensor.detection": 0, "steps": 90}
    row, = study("field", blind, "--runs", 8,
                 "--require", "station.time_to_track.max<=10")
    assert row["verdict"] == "fails"
    said = pacswarm("study", "field", *sets(blind), "--runs", 8, "--out", "b",
                    "--require", "station.false_tracks<=0.1").stderr
    assert "require a large station.tracked as well" in said


def test_the_report_shows_tracks_born_ended_and_false(page):
    run("out", FIXED | {"steps": 1500, "score.after": "0s",
                        "targets.motion": "crossing"}, "field", "--in-process")
    page.open("out", 380)
    lines = {one["label"]: [point for point in one["data"]
                            if point["x"] is not None]
             for one in page.charts["Tracks at the station"]}
    rows = table("out/station_tracks.csv")
    assert len(lines["born"]) == len({row["track"] for row in rows}) >= 2
    assert len(lines["ended"]) >= 2
    false = [point["x"] for point in lines["false"]]
    assert sum(false[1::2]) - sum(false[::2]) == pytest.approx(
        150 * summary("out")["station"]["false_tracks"]) != 0
    assert page.js("return DATA.stationTracks.falsePoints.flat().length") == (
        3 * sum(not row["target"] for row in rows))
    assert "GOSPA at station" in page.figures and not page.all(".caveat")

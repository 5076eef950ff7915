"""Agents in another language, and what the coordinator refuses from them."""
import json
import os
import shutil
import statistics
import subprocess
import sys

import pytest
from by_hand import (KEYS, PYTHON_AGENT, Swarm, make_key, one_host_digest,
                     programs, faulty_agent)
from harness import ROOT, SCENARIOS, pacswarm, run, table

MIXED = KEYS | programs({1: [PYTHON_AGENT]})
# The agent and the messages of the protocol's first release.
OLD_AGENT = ROOT / "tests/data/format_1_agent/examples/python/agent.py"
SHORT = {"steps": 400, "compute.mode": "fixed"}
STATION = {"station.position": "[0, 0, 0]"}


def fly(scenario, agents, keys, program=PYTHON_AGENT):
    """Runs a scenario with `program` as each of `agents`."""
    keys = SHORT | keys | programs({agent: [program] for agent in agents})
    return run("out", keys, scenario, "--no-report", "--force")


def test_the_shipped_scenario_times_it_like_the_others_and_replays():
    result = run("out", {"steps": 200}, SCENARIOS / "python_agent.yaml")
    assert result["status"] == "complete"
    turns = [row for row in table("out/turns.csv") if row["agent"] == "1"]
    assert len(turns) > 500 and sum(int(row["heard"]) for row in turns) > 100
    assert statistics.median(int(row["cpu_ns"]) for row in turns) > 1000
    assert all(row["charged_ns"] == row["cpu_ns"] for row in turns)
    assert "--run-programs" in pacswarm("replay", "out", status=2).stderr
    again = pacswarm("replay", "out", "--run-programs", "--no-report").stdout
    assert result["digest"] in again


def test_its_own_policy_holds_the_targets():
    keys = {"steps": 600, "compute.mode": "fixed",
            "agents.max_climb_rate": 1.5, "planner.seesaw_iterations": 1}
    result = run("out", keys | programs({0: [PYTHON_AGENT],
                                         1: [PYTHON_AGENT]}), "--no-report")
    assert result["median_distance"] < 0.5 and result["median_error"] < 0.05
    assert result["lost_targets"] == 0


def test_it_joins_by_hand_over_tls_and_a_wrong_key_does_not(start):
    swarm = Swarm(start, key=make_key())
    for words, reason in [(["--key", make_key("other.pem")], "same key file"),
                          ([], "needs its key file")]:
        assert reason in start(PYTHON_AGENT, "--coordinator", swarm.address,
                               *words).finish(1)
    swarm.join("agent 1", program=[PYTHON_AGENT])
    digest = swarm.join_the_rest().finish()["digest"]
    assert digest == one_host_digest(MIXED) != one_host_digest()


def test_a_key_in_the_environment_does_not_upset_a_run_on_one_host():
    result = run("out", MIXED, "--no-report",
                 env=os.environ | {"PACSWARM_KEY": str(make_key())})
    assert result["digest"] == one_host_digest(MIXED)


def test_a_copy_with_compiled_messages_needs_no_checkout(tmp_path):
    copy = shutil.copytree(PYTHON_AGENT.parent, tmp_path / "a/b/mine")
    subprocess.run(["protoc", "-I", ROOT, "--python_out", copy,
                    *(ROOT / "proto").glob("*.proto")], check=True)
    result = run("out", KEYS | programs({1: [copy / "agent.py"]}),
                 "--no-report")
    assert result["digest"] == one_host_digest(MIXED)


def test_a_copy_names_the_files_that_it_lacks_and_runs_with_them(tmp_path):
    copy = shutil.copytree(PYTHON_AGENT.parent, tmp_path / "a/b/mine")
    said = subprocess.run([copy / "agent.py", "--help"], capture_output=True,
                          text=True, timeout=60).stderr
    assert "needs proto/wire.proto and proto/scenario.proto" in said
    assert "protobuf" not in said
    shutil.copytree(ROOT / "proto", copy / "proto")
    result = run("out", KEYS | programs({1: [copy / "agent.py"]}),
                 "--no-report")
    assert result["digest"] == one_host_digest(MIXED)


@pytest.mark.parametrize("fault, cause", [
    ("done.heading = math.nan", "sent a decision whose heading is nan"),
    ("done.climb = -math.inf", "sent a decision whose climb is -inf"),
    ("done.climb = 0.11", "beyond the vehicle's limit of 0.1"),
    ("done.ClearField('heading')", "without a heading"),
    ("done.broadcast.motion[0] = math.nan", "number that is NaN"),
    ("done.broadcast.sender = 0", "without its turn's sender"),
    ("done.estimates.targets.append(7)", "not rising ids"),
    ("done.broadcast.tracks[7] = 1e9", "not positive definite"),
    ("done.estimates.tracks[6] *= -1", "covariance of target 0 is not"),
    ("done.cpu_ns = -1", "a processing time of -1 ns"),
    ("frame.ready.SetInParent()", "out of order"),
    ("1 / 0", "has left: ZeroDivisionError"),
])
def test_a_bad_answer_is_refused_by_name(fault, cause):
    keys = programs({1: faulty_agent(f"if tick == 5: {fault}")})
    result = run("out", KEYS | keys | {"agents.max_climb_rate": 1},
                 "--no-report", status=1)
    assert (result["status"], result["steps"]) == ("failed", 5)
    assert result["cause"].startswith("agent 1 ") and cause in result["cause"]


@pytest.mark.parametrize("agents", [[1], [4], range(5)])
def test_it_flies_cameras_as_a_vehicle_as_the_station_or_as_all(agents):
    result = fly("cameras", agents, {})
    station = result["station"]
    assert station["median_error"] < 0.45 and station["p95_error"] < 1.5
    assert station["untracked"] == 0 and station["nees"] < 6
    assert station["age_ms"]["p50"] == pytest.approx(60, abs=5)
    assert result["closest_agents"] > 8


def test_as_the_station_it_orders_and_drops_detections_like_the_built_in():
    keys = {"link.latency": "400ms", "link.jitter": "350ms",
            "sensor.delay": "200ms", "filter.history": "800ms"}
    own, built_in = fly("cameras", [4], keys), fly("cameras", [], keys)
    assert own["late_detections"] == built_in["late_detections"] > 0
    assert own["station"]["age_ms"] == built_in["station"]["age_ms"]
    assert own["station"]["median_error"] == pytest.approx(
        built_in["station"]["median_error"], rel=0.05)


@pytest.mark.parametrize("scenario, keys", [
    ("cameras", {"sensor.delay": "100ms"}),
    ("wifi", STATION | {"filter.fusion": "covariance_intersection"})])
@pytest.mark.parametrize("agents", [[0, 1, 2, 3], [4]])
def test_it_and_the_built_in_read_each_others_compact_broadcasts(
        scenario, keys, agents):
    keys = keys | {"broadcast.interval": "200ms"}
    full, compact = (fly(scenario, agents, keys | {"broadcast.encoding": way})
                     for way in ["full", "compact"])
    assert compact["link"]["sent"] == pytest.approx(800, abs=4)
    assert compact["link"]["bytes_on_air"] < 0.7 * full["link"]["bytes_on_air"]
    assert compact["station"]["median_error"] == pytest.approx(
        full["station"]["median_error"], rel=0.2)


def test_it_finds_a_target_without_a_cue_through_a_delayed_camera():
    station = fly("recorded_flight", range(4), {})["station"]
    assert station["median_error"] < 0.6 and station["nees"] < 6
    assert station["age_ms"]["p50"] == pytest.approx(170, abs=5)


def test_its_cameras_fail_without_their_radio_but_the_run_does_not():
    result = fly("cameras", range(5), {"link.loss": 1})
    assert result["status"] == "complete"
    assert result["station"]["median_error"] > 20


def test_as_the_station_it_keeps_the_best_of_the_tracks_that_it_hears():
    own = fly("wifi", [4], STATION)["station"]
    built_in = fly("wifi", [], STATION)["station"]
    assert own["median_error"] == pytest.approx(built_in["median_error"])
    assert own["age_ms"] == built_in["age_ms"]


@pytest.mark.parametrize("agent, fault, cause", [
    (1, "done.speed = -1", "a decision whose speed is -1"),
    (1, "done.speed = math.inf", "a decision whose speed is inf"),
    (1, "done.look_at.append(0)", "look_at is not three finite numbers"),
    (1, "done.look_at[2] = math.nan", "look_at is not three finite numbers"),
    (1, "done.broadcast.detections.ticks.append(0)",
     "detections without a tick and 5 numbers for each"),
    (1, "detect(target=2)", "a detection of no target"),
    (1, "detect(tick=6)", "from outside the run so far"),
    (1, "detect(value=math.nan)", "a number that is NaN"),
    (1, "done.late_detections = -1", "a negative count of late detections"),
    (4, "done.estimates.ClearField('detection_ticks')", "newest detection"),
    (4, "done.estimates.detection_ticks[0] = 6", "newest detection"),
])
def test_a_bad_field_of_a_mission_is_refused_by_name(agent, fault, cause):
    keys = programs({agent: faulty_agent(f"if tick == 5: {fault}")})
    result = run("out", SHORT | keys, "cameras", "--no-report", status=1)
    assert (result["status"], result["steps"]) == ("failed", 5)
    assert result["cause"].startswith(
        "agent 1 " if agent == 1 else "the station")
    assert cause in result["cause"]


@pytest.mark.parametrize("scenario, told", [
    ("cameras", "lookahead"), ("default", "formation")])
def test_an_agent_without_the_feature_is_told_formations_earlier_name(
        scenario, told, tmp_path):
    spy = tmp_path / "spy.py"
    spy.write_text(f"""
import sys
sys.path.insert(0, {str(PYTHON_AGENT.parent)!r})
import agent
receive = agent.Connection.receive
def note(self):
    for frame in receive(self):
        if frame.HasField("agent_setup"):
            with open({str(tmp_path / "told")!r}, "w") as file:
                file.write(frame.agent_setup.scenario.planner.kind)
        yield frame
agent.Connection.receive = note
sys.exit(agent.main())
""")
    run("out", {"steps": 3, "planner.kind": "formation"}
        | programs({1: [sys.executable, "-B", spy]}), scenario, "--no-report")
    assert (tmp_path / "told").read_text() == told


def test_the_old_agent_still_flies_the_papers_world():
    result = fly("default", [0, 1], {"agents.max_climb_rate": 1.5}, OLD_AGENT)
    assert result["median_distance"] < 0.5 and result["median_error"] < 0.05


def test_the_old_agent_flies_multirotors_with_radar_for_a_station():
    result = fly("wifi", range(4), STATION, OLD_AGENT)
    assert result["status"] == "complete"
    assert result["station"]["median_error"] < 1
    assert result["station"]["untracked"] == 0


def test_the_old_agent_flies_an_entry_of_a_fleet_with_that_entrys_keys():
    result = run("out", {"steps": 300, "fleet": json.dumps([
        {"name": "mast", "agents": {"vehicle": "fixed"},
         "sensor": {"kind": "camera"}},
        {"name": "old", "count": 2, "agents": {
            "speed": 2, "programs": [{"command": [str(OLD_AGENT)]}]}}])})
    assert result["fleet"][1]["median_distance"] < 1


# The keys, the agent that the old one asks to be, and why it cannot.
OUTGROWN = pytest.mark.parametrize("keys, agent, reason", [
    ({"sensor.kind": "camera", "filter.fusion": "measurements"}, 1,
     "sensor.kind needs the feature ANY_SENSOR"),
    ({"sensor.delay": "200ms"}, 1,
     "sensor.delay needs the feature SENSOR_DELAY"),
    ({"sensor.field_of_view": "60deg"}, 1,
     "sensor.mount needs the feature GIMBAL"),
    ({"filter.fusion": "measurements"}, 1,
     "filter.fusion needs the feature SHARED_MEASUREMENTS"),
    (STATION, 3, "station.position needs the feature STATION"),
    ({"agents.absent": "[{agent: 1, start: 1s}]"}, 1,
     "agents.absent needs the feature RETURNS"),
    ({"agents.vehicle": "fixed"}, 1,
     "agents.vehicle needs the feature FLEETS"),
])


@OUTGROWN
def test_an_outgrown_agent_fails_a_run_with_the_reason(keys, agent, reason):
    result = run("out", KEYS | keys | programs({agent: [OLD_AGENT]}),
                 "--no-report", status=1)
    assert result["status"] == "failed" and reason in result["cause"]


@OUTGROWN
def test_an_outgrown_agent_is_told_why_and_a_run_by_hand_waits_on(
        start, keys, agent, reason):
    swarm = Swarm(start, KEYS | keys)
    assert reason in start(OLD_AGENT, "--coordinator", swarm.address,
                           "--id", agent).finish(1)
    swarm.coordinator.until_says(reason)
    swarm.join(f"agent {agent}", program=[PYTHON_AGENT])
    assert swarm.join_the_rest().finish()["status"] == "complete"

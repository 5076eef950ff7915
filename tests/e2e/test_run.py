"""The main job: one command, real processes."""
import math
import os
import pty
import statistics
import subprocess

import pytest
from harness import (BUILD, PACSWARM, ROOT, SANITIZED, SCENARIOS, pacswarm,
                     run, sets, summary, table)

# Six targets need two datagrams.
BUSY = {"steps": 200, "agents.groups": 2, "agents.per_group": 3,
        "targets.count": 6, "compute.mode": "fixed", "compute.fixed": "2ms",
        "link": "{latency: 8ms, jitter: 6ms, loss: 0.1}"}


def test_the_shipped_scenario_prints_a_summary_and_writes_its_files(tmp_path):
    printed = pacswarm("run", SCENARIOS / "default.yaml").stdout
    assert printed.startswith("Run complete: 2 agents, 2 targets, 4000 steps")
    assert "Processing" in printed and len(printed.splitlines()) < 16
    folder, = (tmp_path / "results").iterdir()
    result = summary(folder)
    assert (result["status"], result["format_version"]) == ("complete", 1)
    assert 0 < result["turn_time_us"]["p50"] <= result["turn_time_us"]["p99"]
    assert len(table(folder / "positions.csv")) == 4 * 4001
    assert len(table(folder / "turns.csv")) == result["turns"]


def test_the_summary_follows_from_the_tables(tmp_path):
    result = run("out", BUSY | {"compute.mode": "measured"})
    at = {}
    for row in table("out/positions.csv"):
        at.setdefault((int(row["tick"]), row["kind"]), []).append(
            [float(row[axis]) for axis in "xyz"])
    distances = [min(math.dist(target, agent) for agent in at[tick, "agent"])
                 for tick in range(50, 200) for target in at[tick, "target"]]
    errors = [math.dist(at[int(row["tick"]), "target"][int(row["target"])],
                        [float(row[axis]) for axis in "xyz"])
              for row in table("out/estimates.csv") if int(row["tick"]) >= 50]
    turns = table("out/turns.csv")
    full = sum(row["turn"] == "2" for row in turns)
    median = statistics.median_low
    assert result["median_distance"] == pytest.approx(median(distances), 1e-3)
    assert result["median_error"] == pytest.approx(median(errors), 1e-3)
    assert result["short_ticks"] == pytest.approx(1 - full / (6 * 200))
    assert result["turn_time_us"]["p50"] == pytest.approx(
        median(int(row["cpu_ns"]) for row in turns) / 1e3, 1e-3)
    assert all(row["charged_ns"] == row["cpu_ns"] for row in turns)


@pytest.mark.parametrize("schedule", ["token_ring", "free"])
def test_one_digest_however_the_messages_travel(schedule):
    keys = BUSY | {"schedule": schedule}
    digest = run("in", keys, "--in-process")["digest"]
    udp = run("udp", keys)
    assert udp["digest"] == digest
    assert udp["network"]["repaired"] < udp["link"]["delivered"] / 10
    assert run("tcp", keys, "--peers", "tcp")["digest"] == digest
    assert run("seed", keys | {"seed": 2}, "--in-process")["digest"] != digest
    for fault in ["drop", "repeat", "reorder", "block"]:
        faulty = run(fault, keys, env=os.environ | {
            "LD_PRELOAD": str(BUILD / "tests" / "libfaulty_udp.so"),
            "ASAN_OPTIONS": "verify_asan_link_order=0",
            "PACSWARM_UDP_FAULT": fault})
        assert faulty["digest"] == digest, fault
        assert faulty["network"]["repaired"] > 0 or fault == "repeat"
        assert faulty["network"]["blocked_pairs"] == (fault == "block") * 12


def test_an_agent_that_burns_20_ms_is_charged_it_and_falls_short():
    result = run("out", {"steps": 10, "compute.burn": "20ms"})
    assert result["charged_us"]["p50"] >= 19_900
    assert result["short_ticks"] > 0
    assert result["turns"] <= 10 * 5 + 1


def test_recorded_targets_are_followed_under_their_own_names():
    result = run("out", {}, SCENARIOS / "recorded.yaml")
    assert result["lost_targets"] == 0 and result["median_error"] < 0.1
    assert ({row["target"] for row in table("out/estimates.csv")}
            == {row["id"] for row in table("out/tracks.csv")})


def test_a_targets_name_stays_text(tmp_path):
    (tmp_path / "t.csv").write_text(
        'time,id,x,y,z\n0,"=1+1,""a""",0,0,0\n2,"=1+1,""a""",1,0,0\n')
    run("out", {"targets.file": "t.csv"}, "--in-process")
    assert table("out/estimates.csv")[0]["target"] == "'=1+1,\"a\""


def test_a_real_drone_flight_is_followed():
    flight = ROOT.parent / "shared" / "data" / "uav_flight.yaml"
    if not flight.exists():
        pytest.skip("the drone flight is not part of the project")
    # About one run in five loses the drone for a while.
    pacswarm("study", flight, "--runs", 11, "--out", "out", "--no-report")
    result, = table("out/study.csv")
    assert float(result["median_distance"]) == pytest.approx(3.5, 0.15)
    assert float(result["median_error"]) == pytest.approx(0.11, 0.4)


@pytest.mark.parametrize("name", sorted(
    str(path.relative_to(SCENARIOS).with_suffix(""))
    for path in SCENARIOS.rglob("*.yaml")))
def test_every_shipped_scenario_is_listed_and_runs_by_name(name):
    assert f"\n{name} " in "\n" + pacswarm("scenarios").stdout
    os.makedirs(name)
    assert run(name, {"steps": 20}, name)["status"] == "complete"


def test_a_thousand_agents_run_in_one_process():
    keys = {"steps": 3, "agents.groups": 250, "agents.per_group": 4}
    assert run("out", keys | {"compute.mode": "fixed"},
               "--in-process")["turns"] == 3 * 3 * 1000


@pytest.mark.skipif(SANITIZED, reason="sanitizers keep freed memory")
def test_memory_is_flat_in_the_length_of_a_run():
    def peak_kib(steps):
        return int(subprocess.run(
            ["/usr/bin/time", "-f", "%M", PACSWARM, "run", "--no-report",
             *sets({"steps": steps, "link.latency": "1ms"})],
            capture_output=True, text=True, check=True,
            timeout=600).stderr.split()[-1])
    assert peak_kib(40_000) < peak_kib(4000) + 1024


def test_progress_shows_on_a_terminal_and_nowhere_else():
    assert pacswarm("run", "--set", "steps=50").stderr == ""
    ours, theirs = pty.openpty()
    subprocess.run([PACSWARM, "run", "--set", "steps=50"], stderr=theirs,
                   stdout=subprocess.DEVNULL, check=True, timeout=60)
    os.close(theirs)
    assert b"/50 ticks" in os.read(ours, 4096)
    os.close(ours)

"""An agent's process is killed, and another takes its place."""
import os
import signal

import pytest
from by_hand import KEYS, PYTHON_AGENT, Swarm, make_key
from harness import (PACSWARM, ROOT, pacswarm, summary, table, until,
                     until_ticking)
from namespaces import Hosts

OLD_AGENT = ROOT / "tests/data/release_2_agent/examples/python/agent.py"
GOES_ON = KEYS | {"steps": 10_000_000, "on_agent_loss": "continue",
                  "station.position": "[0, 0, 0]"}


def kill(swarm, name):
    lost = swarm.coordinator.output.count("going on without it")
    os.kill(swarm.members.pop(name).pid, signal.SIGKILL)
    until(lambda: swarm.coordinator.output.count("going on without it") > lost,
          "the loss")


def until_back(swarm, times):
    """Waits until some ticks after that many returns are on record."""
    def back():
        now = summary(swarm.out)
        ticks = [lost["returned_tick"] for lost in now["dropped_agents"]]
        return (len(ticks) == times and None not in ticks
                and now["steps"] > max(ticks) + 10)
    until(back, "the return")


def stop(swarm):
    os.kill(swarm.coordinator.pid, signal.SIGINT)
    return swarm.finish(130)


def assert_replays(result):
    assert result["digest"] in pacswarm("replay", "out").stdout


@pytest.mark.parametrize("schedule", ["token_ring", "free"])
def test_a_killed_agent_comes_back_on_another_host_over_tls(start, schedule):
    with Hosts() as hosts:
        swarm = Swarm(start, GOES_ON | {"schedule": schedule}, "--pace", 10,
                      key=make_key(), listen=":0", on=hosts.on(1))
        swarm.join("world", on=hosts.on(1))
        swarm.address = f"10.77.0.1:{swarm.port}"
        for agent in range(4):
            swarm.join(f"agent {agent}", on=hosts.on(2 + agent % 2))
        until_ticking(swarm.out)
        kill(swarm, "agent 1")
        swarm.join("agent 1", on=hosts.on(4))
        until_back(swarm, 1)
        result = stop(swarm)
    lost, = result["dropped_agents"]
    assert lost["cause"].startswith("agent 1 (on host3)")
    assert f"agent 1 (on host4) is back at tick {lost['returned_tick']}" in (
        swarm.coordinator.output)
    assert result["hosts"][-1]["name"] == "host4"
    assert all(host["turn_time_us"]["p50"] > 0 for host in result["hosts"])
    places = {int(row["tick"]): (row["x"], row["y"], row["z"])
              for row in table("out/positions.csv")
              if (row["kind"], row["id"]) == ("agent", "1")}
    assert places[lost["returned_tick"]] == places[0] != places[lost["tick"]]
    assert not set(places) & set(range(lost["tick"] + 2,
                                       lost["returned_tick"]))
    assert any("1" in row["heard"].split() for row in table("out/links.csv")
               if int(row["tick"]) >= lost["returned_tick"])
    assert_replays(result)


def test_a_vehicle_and_the_station_come_back_again_and_again(start):
    swarm = Swarm(start, GOES_ON, "--pace", 10).join_the_rest(4)
    until_ticking(swarm.out)
    for times, name in enumerate(["agent 0", "agent 3", "agent 0"], 1):
        kill(swarm, name)
        swarm.join(name)
        until_back(swarm, times)
    assert_replays(stop(swarm))


def test_a_process_that_waits_for_its_place_keeps_the_run_alive(start):
    swarm = Swarm(start, GOES_ON | {
        "agents.per_group": 2, "agents.absent": "[{agent: 0}]"},
        "--pace", 10).join_the_rest(3)
    until_ticking(swarm.out)
    kill(swarm, "agent 0")
    twins = [swarm.join("agent 0") for _ in range(2)]
    swarm.coordinator.until_says("already joined")
    refused = until(lambda: [one for one in twins if one.popen.poll()],
                    "the refusal")
    swarm.members["agent 0"], = set(twins) - set(refused)
    kill(swarm, "agent 1")
    swarm.members.pop("agent 0").popen.kill()
    assert "no agent is left" in swarm.finish(1)["cause"]


def test_only_a_lost_place_can_be_taken_and_only_by_its_id(start):
    swarm = Swarm(start, GOES_ON, "--pace", 10).join_the_rest(4)
    until_ticking(swarm.out)
    join = ["--coordinator", swarm.address]
    assert "already joined" in start(PACSWARM, "agent", *join, "--id",
                                     1).finish(1)
    kill(swarm, "agent 1")
    assert "give --id 1" in start(PACSWARM, "agent", *join).finish(1)
    assert "needs the feature RETURNS" in start(
        OLD_AGENT, *join, "--id", 1).finish(1)
    swarm.join("agent 1", program=[PYTHON_AGENT])
    until_back(swarm, 1)
    assert stop(swarm)["dropped_agents"][0]["agent"] == 1

"""Under `schedule: free`, real processes take their turns at once."""
import os

import pytest
from by_hand import faulty_agent, programs
from harness import pacswarm, run

FREE = {"schedule": "free", "steps": 30}
# Each agent holds its answer back until the other has made its own, which
# only ends if both have their turn at the same time.
MEET = """
open(f"{done.broadcast.sender}-{done.sequence}", "w").close()
other = f"{1 - done.broadcast.sender}-{done.sequence}"
end = time.monotonic() + 20
while not os.path.exists(other) and time.monotonic() < end: time.sleep(0.002)
assert os.path.exists(other)
"""


@pytest.mark.skipif(os.cpu_count() < 2, reason="one processor")
@pytest.mark.parametrize("keys", [
    {"planner.seesaw_iterations": 1},
    {"compute.mode": "fixed", "compute.fixed": "5ms"},
    {"compute.mode": "fixed", "link.latency": "1ms",
     "planner.seesaw_iterations": 1},
    {"agents.groups": 2, "agents.per_group": 1, "link.preset": "wifi",
     "planner.seesaw_iterations": 1}])
def test_turns_that_cannot_affect_each_other_are_out_together(keys):
    agents = programs({n: faulty_agent(f"exec({MEET!r})") for n in (0, 1)})
    result = run("out", FREE | keys | agents | {"steps": 5}, "--no-report",
                 "--deadline", "60s")
    assert result["status"] == "complete"


@pytest.mark.skipif(os.cpu_count() < 2, reason="one processor")
def test_so_are_those_of_processes_that_a_launcher_has_bound_to_one_core():
    agents = programs({n: faulty_agent(f"exec({MEET!r})") for n in (0, 1)})
    core = {min(os.sched_getaffinity(0))}
    run("out", FREE | agents | {"planner.seesaw_iterations": 1}, "--no-report",
        "--deadline", "60s", preexec_fn=lambda: os.sched_setaffinity(0, core))


@pytest.mark.parametrize("keys", [
    {"compute.fixed": "5ms"}, {"link.latency": "2ms", "link.loss": 0.2},
    {"link.preset": "wifi", "agents.groups": 2, "link.relay_hops": 1}])
def test_they_give_the_digest_of_one_process(keys):
    keys = FREE | keys | {"compute.mode": "fixed", "agents.per_group": 4}
    alone = run("alone", keys, "--no-report", "--in-process")["digest"]
    for peers in ["udp", "tcp"]:
        result = run(peers, keys, "--no-report", "--peers", peers)
        assert result["digest"] == alone


def test_a_run_of_measured_turns_replays():
    result = run("out", FREE | {"compute.burn": "200us", "agents.groups": 2})
    assert result["digest"] in pacswarm("replay", "out").stdout

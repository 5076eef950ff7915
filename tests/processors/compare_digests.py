"""Prints the shipped scenarios' digests on two builds; fails if any differ.

Usage: compare_digests.py NATIVE_PROGRAM WORD...
The words are the command that runs the other build.
"""
import concurrent.futures
import contextlib
import json
import os
import pathlib
import re
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[2]
NATIVE, OTHER = sys.argv[1:2], sys.argv[2:]
MASKED = ["env", "GLIBC_TUNABLES=glibc.cpu.hwcaps=-FMA,-AVX2", *NATIVE]
OPTIONS = ["--no-report", "--set", "compute.mode=fixed"]
DEADLINE = 1800
# Its agent 1 is a program of its own, which runs on this machine every time.
WITH_PYTHON = "python_agent"
# These also run with the agents alone on the other build.
MIXED = ["default", "cameras", "fixed_wing", "wifi", WITH_PYTHON]


def summary(folder):
    result = json.loads(pathlib.Path(folder, "summary.json").read_text())
    assert result["status"] == "complete", result
    return result


def at_once(program, scenario):
    """The summary of a run that the program places by itself."""
    place = [] if scenario == WITH_PYTHON else ["--in-process"]
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(
            [*program, "run", scenario, *OPTIONS, *place, "--out", folder],
            check=True, capture_output=True, timeout=DEADLINE)
        return summary(folder)


def by_hand(base, agent, scenario, agents):
    """The digest, with `base` as the coordinator and the world."""
    with tempfile.TemporaryDirectory() as folder, \
            contextlib.ExitStack() as stack:
        def start(*words):
            process = stack.enter_context(subprocess.Popen(
                words, text=True, stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE))
            stack.callback(process.kill)
            return process
        coordinator = start(*base, "coordinator", scenario, *OPTIONS, "--out",
                            folder, "--listen", "127.0.0.1:0",
                            "--deadline", "2min", "--wait", "2min")
        address = next(found[1] for line in coordinator.stderr
                       if (found := re.search(r"listening on (\S+)", line)))
        start(*base, "world", "--coordinator", address)
        for number in range(agents):
            program = [*agent, "agent"]
            if (scenario, number) == (WITH_PYTHON, 1):
                program = [ROOT / "examples/python/agent.py"]
            start(*program, "--coordinator", address, "--id", str(number))
        coordinator.communicate(timeout=DEADLINE)
        return summary(folder)["digest"]


def digests(scenario):
    native = at_once(NATIVE, scenario)
    agents = native["agents"] + (native.get("station") is not None)
    if scenario == WITH_PYTHON:
        masked, other = (by_hand(program, program, scenario, agents)
                         for program in (MASKED, OTHER))
    else:
        masked, other = (at_once(program, scenario)["digest"]
                         for program in (MASKED, OTHER))
    mixed = scenario in MIXED and by_hand(NATIVE, OTHER, scenario, agents)
    return [native["digest"], masked, other, mixed or ""]


def main():
    shipped = ROOT / "scenarios"
    names = sorted(str(file.relative_to(shipped).with_suffix(""))
                   for file in shipped.rglob("*.yaml"))
    print("| scenario | this machine | without FMA and AVX2 | other build "
          "| other build's agents |\n|" + " --- |" * 5)
    differ = []
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        for name, row in zip(names, pool.map(digests, names)):
            print(f"| {name} | " + " | ".join(row) + " |", flush=True)
            if len(set(row) - {""}) > 1:
                differ.append(name)
    if differ:
        sys.exit("The digests differ for " + ", ".join(differ))
    print(f"All {len(names)} scenarios have one digest each.")


main()

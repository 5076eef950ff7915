"""Starts the real executable, and reads what it wrote."""
import csv
import json
import os
import pathlib
import re
import shlex
import subprocess
import time

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get("PACSWARM_BUILD", ROOT / "build"))
PACSWARM = BUILD / "pacswarm"
SCENARIOS = ROOT / "scenarios"
# Sanitizers make it many times slower and larger: skip what measures either.
SANITIZED = bool(os.environ.get("PACSWARM_SANITIZED"))


def sets(keys):
    """{"a.b": 1} as --set arguments."""
    return [word for key, value in keys.items()
            for word in ("--set", f"{key}={value}")]


def pacswarm(*words, status=0, timeout=300, **options):
    """Runs a command to its end, and checks its exit status."""
    result = subprocess.run(
        [PACSWARM, *map(str, words)], capture_output=True, text=True,
        stdin=subprocess.DEVNULL, timeout=timeout, **options)
    assert result.returncode == status, result.stdout + result.stderr
    return result


def run(out, keys, *words, **options):
    """`pacswarm run` with the given scenario keys; returns the summary."""
    pacswarm("run", *words, *sets(keys), "--out", out, **options)
    return summary(out)


def check_console_blocks(page):
    """Runs a page's commands, and looks for the lines that it shows of each.

    Returns how many commands there were.
    """
    blocks = re.findall(r"(?s)```console\n\$ pacswarm (.*?)\n(.*?)```",
                        page.replace("\\\n", ""))
    for command, shown in blocks:
        printed = pacswarm(*shlex.split(command), timeout=900).stdout
        assert shown
        for line in shown.splitlines():
            assert line in printed
    return len(blocks)


def summary(folder):
    return json.loads((pathlib.Path(folder) / "summary.json").read_text())


def table(file):
    """A CSV file as a list of dicts; every row must be whole."""
    with open(file, newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert all(None not in row and None not in row.values() for row in rows)
    return rows


def until(condition, what, timeout=60):
    """Polls until `condition` gives something true, and returns that."""
    deadline = time.monotonic() + timeout
    while not (result := condition()):
        assert time.monotonic() < deadline, f"still waiting for {what}"
        time.sleep(0.02)
    return result


def until_ticking(folder):
    """Waits for a run to have recorded a tick."""
    until(lambda: (folder / "summary.json").exists()
          and summary(folder)["steps"] > 0, "the first tick")


class Process:
    """A command in the background, with all its output in one file."""

    def __init__(self, words, log, **options):
        self.log = log
        with open(log, "w") as stream:
            self.popen = subprocess.Popen(
                list(map(str, words)), stdin=subprocess.DEVNULL,
                stdout=stream, stderr=stream, start_new_session=True,
                **options)
        self.pid = self.popen.pid

    @property
    def output(self):
        return self.log.read_text(errors="replace")

    def until_says(self, text):
        until(lambda: text in self.output, f"'{text}' in {self.log}")

    def finish(self, status=0, timeout=120):
        """Waits for the end, checks the status, and returns the output."""
        assert self.popen.wait(timeout) == status, self.output
        return self.output

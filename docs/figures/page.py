"""Runs pacswarm for a page of the manual, and fills in the page's tables."""
import csv
import dataclasses
import json
import math
import os
import pathlib
import re
import statistics
import subprocess
import sys
import zlib
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get("PACSWARM_BUILD", ROOT / "build"))
Keys = Mapping[str, object]


def read_table(file: pathlib.Path) -> list[dict[str, str]]:
    with open(file, newline="") as stream:
        return list(csv.DictReader(stream))


def figure(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 999.5 else f"{value:.3g}"


@dataclasses.dataclass
class Estimate:
    value: float
    low: float
    high: float

    @classmethod
    def median(cls, values: Iterable[float]) -> "Estimate":
        """Between the order statistics that hold it 19 times in 20."""
        ranked = sorted(values)
        runs = len(ranked)
        outside = 0
        while sum(math.comb(runs, k)
                  for k in range(outside + 2)) * 40 <= 2 ** runs:
            outside += 1
        return cls(statistics.median(ranked), ranked[outside],
                   ranked[-1 - outside])

    def __str__(self) -> str:
        return (f"{figure(self.value)} "
                f"({figure(self.low)} to {figure(self.high)})")


@dataclasses.dataclass
class Study:
    """A study of one point."""
    folder: pathlib.Path

    def __getitem__(self, metric: str) -> Estimate:
        row, = read_table(self.folder / "study.csv")
        return Estimate(*(float(row[metric + end] or "nan")
                          for end in ["", "_low", "_high"]))

    def by_run(self, metric: str, table: str = "runs.csv") -> list[float]:
        return [float(row[metric]) for row in read_table(self.folder / table)]


class Page:
    def __init__(self, name: str) -> None:
        self.file = ROOT / "docs" / f"{name}.md"
        self.results = pathlib.Path("results", name)
        self.done: set[pathlib.Path] = set()

    def pacswarm(self, command: str, scenario: str, keys: Keys,
                 *words: str) -> pathlib.Path:
        """Runs a command, unless it has been, and returns its folder."""
        changes = [f"{key}={value}" for key, value in keys.items()]
        name = " ".join([command, pathlib.Path(scenario).stem, *changes])
        name = re.sub(r"[^\w.=]+", "-", name)
        if len(name) > 200:  # A file's name has a limit.
            name = f"{name[:190]}-{zlib.crc32(name.encode()):x}"
        folder = self.results / name
        if folder not in self.done:
            print(folder, file=sys.stderr)
            subprocess.run(
                [BUILD / "pacswarm", command, scenario, *words,
                 *(f"--set={change}" for change in changes), "--out", folder,
                 "--force"], check=True, stdout=subprocess.DEVNULL)
            self.done.add(folder)
        return folder

    def study(self, scenario: str, keys: Keys, runs: int = 100) -> Study:
        return Study(self.pacswarm("study", scenario, keys, f"--runs={runs}"))

    def timed_run(self, scenario: str, keys: Keys) -> Any:
        """The summary of the middle one, by processing time, of five runs."""
        runs = [json.loads((self.pacswarm(
            "run", scenario, {**keys, "seed": seed}, "--in-process",
            "--no-report") / "summary.json").read_text())
            for seed in range(1, 6)]
        return sorted(runs, key=lambda run: float(run["apt_us"]["mean"]))[2]

    def table(self, name: str, heads: Sequence[str],
              rows: Iterable[Sequence[object]]) -> None:
        """Replaces the table after the comment that holds `name`."""
        text = "".join("| " + " | ".join(map(str, row)) + " |\n"
                       for row in [heads, ["---"] * len(heads), *rows])
        print("\n" + text, flush=True)
        mark = f"<!-- table: {name} -->\n"
        before, after = self.file.read_text().split(mark)
        self.file.write_text(
            before + mark + text + re.sub(r"\A(\|.*\n)*", "", after))

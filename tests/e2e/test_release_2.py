"""What users hold from the second release still works.

That release made tests/data/release_2_*, which are never regenerated.
"""
import json
import pathlib
import shutil

import pytest
from harness import ROOT, SANITIZED, pacswarm, run, summary, table

DATA = ROOT / "tests/data"
PLANNERS = DATA / "release_2_planner"


def copy_as_old(name):
    """Copies a folder to old/, and returns its command without --out."""
    shutil.copytree(DATA / f"release_2_{name}", "old")
    words = read("old/manifest.json")["command"][1:]
    return words[:words.index("--out")]


def read(file):
    return json.loads(pathlib.Path(file).read_text())


def link_of(folder):
    """The lines of the link section of a folder's scenario."""
    text = pathlib.Path(folder, "scenario.yaml").read_text()
    return set(text[text.index("\nlink:"):text.index("\ncompute:")]
               .splitlines())


def out_of_range(folder, key, value):
    """Of the receptions that were settled. Today's sik would lose a fifth."""
    return [int(row["link.out_of_range"])
            / (int(row["link.delivered"]) + int(row["link.lost"]))
            for row in table(f"{folder}/runs.csv") if row[key] == value]


@pytest.mark.parametrize("name", ["run", "study", "budget"])
def test_its_folders_are_reported(name):
    copy_as_old(name)
    pacswarm("report", "old")
    page = pathlib.Path("old/report.html").read_text()
    if name == "run":
        assert summary("old")["digest"] in page
    else:
        for row in table("old/study.csv"):
            assert f",{float(row['station.p95_error']):.6g}," in page


def test_its_run_replays_with_its_own_times_and_radio():
    copy_as_old("run")
    printed = pacswarm("replay", "old", "--out", "new", "--no-report").stdout
    assert "digests cannot be compared" in printed
    assert "Recorded" in printed and "Replayed" in printed
    assert [row["charged_ns"] for row in table("new/turns.csv")] == [
        row["charged_ns"] for row in table("old/turns.csv")]
    assert "  margin: 15" in link_of("old") <= link_of("new")


def test_its_scenario_runs_again_with_the_preset_of_its_day():
    copy_as_old("run")
    result = run("new", {"station.position": "[2000, 0, 0]"},
                 "old/scenario.yaml", "--in-process", "--no-report")
    assert link_of("old") <= link_of("new")
    assert result["link"]["out_of_range"] < 3
    assert not any("preset" in warning for warning in result["warnings"])


@pytest.mark.parametrize("name", ["run", "study", "budget"])
def test_its_commands_run_again_and_lose_no_file_or_column(name):
    pacswarm(*copy_as_old(name), "--out", "new")
    for old in pathlib.Path("old").iterdir():
        new = pathlib.Path("new", old.name)
        if old.suffix == ".json":
            assert read(old).keys() <= read(new).keys()
        elif old.suffix == ".csv":
            before, now = (file.read_text().split()[0].split(",")
                           for file in (old, new))
            assert now[:len(before)] == before, old.name


@pytest.mark.parametrize("name, key, sik", [
    ("unfinished_study", "link.preset", "sik"),
    ("unfinished_links", "link", "{preset: sik, power: 30}")])
def test_its_sweeps_of_presets_resume_with_the_presets_of_their_day(
        name, key, sik):
    """Its sik reaches a station 2 km away. If this is refused as a different
    study, a preset has changed: see study/storage/earlier_presets.cc."""
    words = copy_as_old(name)
    said = pacswarm(*words, "--out", "old").stderr
    assert "resuming" in said and "other numerics" in said
    assert read("old/study.json")["status"] == "complete"
    kept, new = out_of_range("old", key, sik)
    assert max(kept, new) < 0.02


def test_its_shard_merges_with_a_new_one_and_is_judged():
    words = copy_as_old("unfinished_study")
    assert "missing shard 1" in pacswarm("merge", "old", status=1).stderr
    pacswarm(*words, "--out", "old", "--shard", "1/2")
    merged = pacswarm("merge", "old", "--no-report")
    assert "other numerics" in merged.stderr
    assert "18 of 18 runs" in merged.stdout
    assert all(row["verdict"] for row in table("old/study.csv"))
    assert max(out_of_range("old", "link.preset", "sik")) < 0.02


def test_its_sweep_keeps_a_key_of_the_file_that_had_the_presets_value():
    words = copy_as_old("unfinished_file")
    shutil.copy(DATA / "release_2_mission.yaml", "mission.yaml")
    assert "resuming" in pacswarm(*words, "--out", "old").stderr
    assert max(out_of_range("old", "link.preset", "sik")) < 0.02


def test_its_finished_shards_merge_and_get_their_causes():
    copy_as_old("unmerged_study")
    pacswarm("merge", "old", "--no-report")
    assert [row["cause"] for row in table("old/study.csv")] == ["range", ""]


def test_its_budget_resumes_and_finds_an_edge_with_the_preset_of_its_day():
    words = copy_as_old("unfinished_budget")
    said = pacswarm(*words, "--out", "old").stderr
    assert "resuming" in said and "other numerics" in said
    # With today's sik, no power in its range would reach the station.
    assert read("old/budget.json")["outcome"] == "edge"


@pytest.mark.skipif(SANITIZED, reason="Python cannot load sanitized code")
@pytest.mark.parametrize("planner, digest, distance", [
    ("auction.py:Auction", "a82edcad9664b8f8", 25),
    ("reader.py:Reader", "0419cdd7ca11afe6", None)])
def test_its_python_planners_fly(planner, digest, distance):
    result = run("out", {"planner.python": PLANNERS / planner, "steps": 300,
                         "compute.mode": "fixed"},
                 PLANNERS / "auction.yaml", "--in-process", "--no-report")
    assert result["status"] == "complete" and result["link"]["delivered"] > 0
    assert distance is None or result["median_distance"] < distance
    # A study resumes only if its planner's source has the same digest.
    assert digest in pathlib.Path("out/scenario.yaml").read_text()

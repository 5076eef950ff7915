"""Logs of a link, from the command line to a result folder and back."""
import pathlib

from harness import ROOT, run

DATA = ROOT / "tests/data"
SHORT = {"steps": 100, "compute.mode": "fixed"}


def quick(out, keys, scenario="cameras"):
    return run(out, keys, scenario, "--in-process", "--no-report")


def test_a_link_that_dies_does_so_in_any_language_and_in_the_stored_run():
    english, german = (
        quick(name, SHORT | {"link.samples": DATA / f"link_logs/{name}.txt"})
        for name in ["ping_english_twin", "ping_german_link_dies"])
    assert german["link"]["lost"] > german["link"]["delivered"] > 0
    assert german["digest"] == english["digest"]
    again = quick("again", {}, "ping_german_link_dies/scenario.yaml")
    assert again["digest"] == german["digest"]


def test_doubts_about_a_log_and_about_tracks_are_both_kept():
    log = (DATA / "link_logs/ping_english_twin.txt").read_text()
    pathlib.Path("ping.txt").write_text(log + "battery flat\n")
    warnings = "\n".join(quick("out", {
        "link.samples": "ping.txt",
        "targets.file": DATA / "tracks/box_height.csv"})["warnings"])
    assert 'line 25: not understood, as in "battery flat"' in warnings
    assert "targets.columns.z" in warnings

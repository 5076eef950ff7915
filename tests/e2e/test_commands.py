"""Help, bad input, and the care taken of earlier results."""
import pytest
from harness import pacswarm, run, summary

QUICK = ["--in-process", "--set", "steps=5"]


def test_help_names_every_command_and_each_has_its_own():
    assert pacswarm("--version").stdout.startswith("pacswarm 0.")
    listing = pacswarm("--help").stdout
    for command in ["run", "check", "replay", "study", "budget", "report",
                    "coordinator", "world", "agent"]:
        assert f"\n  {command} " in listing
        assert f"pacswarm {command}" in pacswarm(command, "--help").stdout
    assert "Subcommands" in pacswarm(status=2).stderr


def test_check_prints_a_scenario_that_loads_to_itself(tmp_path):
    printed = pacswarm("check", "--set", "link.preset=lora").stdout
    assert "seesaw_iterations: 3" in printed and "bit_rate: 5470" in printed
    (tmp_path / "again.yaml").write_text(printed)
    assert pacswarm("check", "again.yaml").stdout == printed


@pytest.mark.parametrize("words, complaint", [
    (["run", "bad.yaml"], "bad.yaml:3: link.latncy"),
    (["run", "absent.yaml"], "absent.yaml"),
    (["run", "--set", "link.latency=5"], "link.latency"),
    (["run", "--set", "steps"], "--set"),
    (["run", "--peers", "pigeon"], "--peers"),
    (["run", "--pace", "nan"], "--pace"),
    (["run", "--deadline", "10"], "--deadline"),
    (["run", "--in-process", "--set", "link.measured=true"], "link.measured"),
    (["run", "--out", "bad.yaml"], "bad.yaml"),
    (["replay", "."], "manifest.json"),
    (["fly"], "fly: unknown command; the commands are run, check, "),
    (["stduy", "cameras"], "stduy: unknown command; did you mean study?"),
    (["scenario"], "did you mean scenarios?"),
    (["study", "--swep", "seed=1"], "--swep: unknown option; did you mean "
                                    "--sweep?"),
    (["budget", "--requires=a"], "did you mean --require?"),
    (["run", "--zebra"], "--zebra"),
    (["run", "--set", "sensor.zoom=5"],
     "sensor.zoom: unknown key; the keys here are range_scale, "),
    (["run", "--set", "link.speed=5"], "did you mean link.propagation_speed?"),
    (["run", "--set", "sensor.latency=5ms"],
     "detection, file; did you mean link.latency?"),
])
def test_bad_input_exits_2_before_anything_starts(tmp_path, words, complaint):
    (tmp_path / "bad.yaml").write_text("seed: 1\nlink:\n  latncy: 5ms\n")
    result = pacswarm(*words, status=2)
    assert complaint in result.stderr and result.stdout == ""
    assert [path.name for path in tmp_path.iterdir()] == ["bad.yaml"]


def test_earlier_results_go_only_with_force_and_other_files_never(tmp_path):
    run("out", {"steps": 7}, "--in-process")
    (tmp_path / "out" / "notes.txt").write_text("mine")
    assert "--force" in pacswarm("run", *QUICK, "--out", "out",
                                 status=2).stderr
    assert summary("out")["steps"] == 7
    pacswarm("run", *QUICK, "--out", "out", "--force")
    assert summary("out")["steps"] == 5
    assert (tmp_path / "out" / "notes.txt").read_text() == "mine"


def test_a_users_own_scenario_is_not_replaced_even_with_force(tmp_path):
    (tmp_path / "scenario.yaml").write_text("# mine\n")
    pacswarm("run", "scenario.yaml", *QUICK, "--out", ".", "--force", status=2)
    assert (tmp_path / "scenario.yaml").read_text() == "# mine\n"

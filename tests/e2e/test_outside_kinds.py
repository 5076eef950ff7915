"""A vehicle, sensor, planner or medium is one file, and its keys."""
import pathlib
import shutil
import subprocess

import pytest
from harness import ROOT, SANITIZED, run, sets, summary, table

pytestmark = pytest.mark.skipif(SANITIZED, reason="it makes its own build")

NEW_KEY = """
  optional double wind = 900
      [default = 0, (rule) = { min: 0 max: 99 applies: KIND_READS }];
"""
BALLOON = """
#include "common/model/vehicle.h"
namespace pacswarm::vehicles::balloon {
struct Balloon : Vehicle {
  VehicleState Step(const VehicleState& at, const Decision&) const override {
    return {at.position + drift, drift, at.heading};
  }
  Vector3 drift;
};
inline constexpr VehicleTraits kTraits = {
    .keys = "wind",  // It reads nothing else; not even the speed.
};
std::unique_ptr<Vehicle> Make(const proto::Agents& options, Duration period) {
  auto balloon = std::make_unique<Balloon>();
  balloon->drift = {options.wind() * ToSeconds(period), 0, 0};
  return balloon;
}
}
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """Builds the source, with one more key, and a folder outside it."""
    folder = tmp_path_factory.mktemp("kinds")
    source, methods = folder / "source", folder / "my methods"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(
        ".*", "build", "build-*", "tests"))
    schema = source / "proto/scenario.proto"
    schema.write_text(schema.read_text().replace(
        "message Agents {", "message Agents {" + NEW_KEY))
    shutil.copytree(ROOT / "examples/methods", methods)
    (methods / "vehicles/balloon.cc").write_text(BALLOON)
    # That name was free in the first two releases.
    (methods / "planners/formation.cc").write_text(
        (methods / "planners/chase.cc").read_text().replace(
            "::chase", "::formation"))
    said = subprocess.run(
        ["cmake", "-S", source, "-B", source / "build", "-G", "Ninja",
         "-DCMAKE_BUILD_TYPE=None", "-DCMAKE_DISABLE_FIND_PACKAGE_pybind11=ON",
         f"-DPACSWARM_METHODS={methods}"],
        check=True, text=True, stderr=subprocess.PIPE, timeout=300).stderr
    assert "takes the place of the built-in" in " ".join(said.split())
    subprocess.run(["cmake", "--build", source / "build", "--parallel", "2"],
                   check=True, timeout=1500)

    def fly(keys, *words):
        """The summary and the warnings of a run, in the folder `out`."""
        result = subprocess.run(
            [source / "build/pacswarm", "run", "--force", "--out", "out",
             *sets({"steps": 100, "compute.mode": "fixed"} | keys), *words],
            check=True, text=True, capture_output=True, timeout=300)
        return summary("out"), result.stderr
    yield fly
    shutil.rmtree(folder)


def positions(axis):
    return [float(row[axis]) for row in table("out/positions.csv")
            if (row["kind"], row["id"]) == ("agent", "0")]


def test_one_of_each_flies_in_one_process_and_in_several(built):
    keys = {"agents.vehicle": "rover", "sensor.kind": "locator",
            "planner.kind": "chase", "link.access": "slotted_aloha",
            "link.bit_rate": "1.2e6", "link.packet_size": 1500,
            "filter.fusion": "measurements", "sensor.range_scale": 100}
    apart, said = built(keys)
    assert "warning" not in said
    assert built(keys, "--in-process")[0]["digest"] == apart["digest"]
    assert len(set(positions("z"))) == 1 < len(set(positions("x")))
    assert apart["untracked"] == 0 and apart["p95_error"] < 0.03
    starts = [int(row["start_ns"]) for row in table("out/frames.csv")]
    assert starts and all(start % 10**7 == 0 for start in starts)
    assert "rover" in pathlib.Path("out/scenario.yaml").read_text()


def test_a_new_key_is_read_by_its_kind_and_idle_with_any_other(built):
    _, said = built({"agents.vehicle": "balloon", "agents.wind": 0.5})
    assert "does nothing" not in said
    assert positions("x")[-1] - positions("x")[0] == pytest.approx(5)
    _, said = built({"agents.wind": 0.5}, "--in-process")
    assert "because agents.vehicle is not balloon" in said


def test_a_key_that_it_does_not_list_draws_a_warning(built):
    _, said = built({"sensor.kind": "locator", "sensor.polar_sigma": 0.1,
                     "planner.kind": "chase", "planner.climb_gain": 1},
                    "--in-process")
    assert "sensor.polar_sigma does nothing here" in said
    assert "climb_gain" not in said, "chase declares nothing"


def test_a_users_file_keeps_a_name_that_a_later_release_has_taken(built):
    def digest(kind, *scenario):
        return built({"planner.kind": kind}, *scenario,
                     "--in-process")[0]["digest"]
    assert digest("formation") == digest("chase")
    assert digest("lookahead", "cameras") == run(
        "plain", {"steps": 100, "compute.mode": "fixed"}, "cameras",
        "--in-process")["digest"]

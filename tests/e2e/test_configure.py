"""What configuring says of a library that will not do."""
import pathlib
import subprocess

from harness import ROOT


def test_a_sleef_without_the_reproducible_functions_is_refused(tmp_path):
    pathlib.Path("sleef.h").write_text("#define SLEEF_VERSION_MAJOR 4\n")
    result = subprocess.run(
        ["cmake", "-S", ROOT, "-B", "build", "-G", "Ninja",
         f"-DCMAKE_CXX_FLAGS=-I{tmp_path}"],
        capture_output=True, text=True, timeout=120)
    assert result.returncode == 1 and "needs SLEEF 3" in result.stderr

"""What a planner's libraries may do to the process that runs it."""
import pathlib
import subprocess
import sys

import pytest
from harness import pacswarm, summary
from package import ENVIRONMENT, planner_file

RUN_THEN_STUDY = """
import pacswarm, mine
options = dict(planner=mine.Mine, set={"steps": 3}, report=False)
pacswarm.run("cameras", **options)
print(pacswarm.study("cameras", runs=2, deadline="%s", **options)
      .summary["status"])
"""
# An OpenMP library without omp_pause_resource_all. Like GNU's, it waits for
# ever for a team of threads that another process started.
OLD_OPENMP = """
#include <unistd.h>
static int threads = 2, owner = 0;
extern "C" int omp_get_max_threads() { return threads; }
extern "C" void omp_set_num_threads(int count) { threads = count; }
extern "C" void work() {
  if (owner == 0) owner = getpid();
  while (threads > 1 && owner != getpid()) sleep(1);
}
"""


def python(script):
    return subprocess.run([sys.executable, "-c", script], env=ENVIRONMENT,
                          capture_output=True, text=True, timeout=120)


def test_a_study_follows_a_run_whose_planner_uses_openmp():
    planner_file("assert gomp.omp_get_max_threads() == 3\n"
                 "gomp.GOMP_parallel(ctypes.CDLL(None).getpid, None, 2, 0)",
                 top="import ctypes; gomp = ctypes.CDLL('libgomp.so.1'); "
                     "gomp.omp_set_num_threads(3)")
    result = python(RUN_THEN_STUDY % "30s")
    assert result.stdout == "complete\n", result.stderr


def test_it_does_with_the_older_openmp_that_a_wheel_may_bring():
    pathlib.Path("old.cc").write_text(OLD_OPENMP)
    subprocess.run(["c++", "-shared", "-fPIC", "old.cc", "-o",
                    "libgomp-a34b3233.so.1"], check=True, timeout=120)
    planner_file("gomp.work()", top="import ctypes; "
                 "gomp = ctypes.CDLL('./libgomp-a34b3233.so.1')")
    result = python(RUN_THEN_STUDY % "30s")
    assert result.stdout == "complete\n", result.stderr


def test_a_planner_that_waits_for_a_thread_of_its_parent_is_told_so():
    planner_file("pool.submit(int).result()", top="import concurrent.futures"
                 "; pool = concurrent.futures.ThreadPoolExecutor(1)")
    assert "without the threads that were started before" in python(
        RUN_THEN_STUDY % "1s").stderr


@pytest.mark.parametrize("top, statement", [
    ("", "os._exit(0)"), ("from os import _exit", "_exit(256)"),
    ("import ctypes", "ctypes.CDLL(None).exit(0)")])
def test_a_planner_that_ends_the_process_fails_the_command(top, statement):
    planner = planner_file(statement, top=top)
    said = pacswarm("run", "--in-process", "--set",
                    f"planner.python={planner}", "--out", "out",
                    status=1).stderr
    assert "the planner ended the process" in said
    assert summary("out")["status"] == "failed"


def test_it_fails_a_script_too_whose_own_exit_stays_as_it_is():
    script = ("import os, pacswarm, mine\n"
              "pacswarm.run(planner=mine.Mine, set={'steps': 3})\nos._exit(7)")
    planner_file("os._exit(0)")
    assert python(script).returncode == 1
    planner_file("if os.fork() == 0: os._exit(0)\nassert os.wait()[1] == 0")
    assert python(script).returncode == 7

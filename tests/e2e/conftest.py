import contextlib
import os
import signal

import pytest

pytest.register_assert_rewrite("browser", "harness")
import harness  # noqa: E402
from browser import driver, page  # noqa: E402, F401


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("PACSWARM_KEY", "PACSWARM_SECRET"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def start(tmp_path):
    """Starts background commands, and kills what is left of them."""
    started = []

    def start_one(*words, **options):
        log = tmp_path / f"process-{len(started)}.log"
        started.append(harness.Process(words, log, **options))
        return started[-1]

    yield start_one
    for process in started:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.popen.wait(10)

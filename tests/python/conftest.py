import json
import os
import subprocess
from pathlib import Path

import hypothesis
import pytest
import randlat

EFFORT = int(os.environ.get("RANDLAT_TEST_EFFORT", "1"))
os.environ["MPLBACKEND"] = "agg"
hypothesis.settings.register_profile(
    "randlat",
    max_examples=50 * EFFORT,
    derandomize=EFFORT == 1,
    deadline=None,
    database=None,
    suppress_health_check=list(hypothesis.HealthCheck),
)
hypothesis.settings.load_profile("randlat")


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    """Each test runs in a folder of its own, and its subprocesses find the modules of this one."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parent), prepend=os.pathsep)


class Tool:
    """The shell's door, as the package carries it."""

    path = Path(randlat.__file__).parent / "bin/randlat"

    def run(self, *words):
        return subprocess.run([self.path, *map(str, words)], capture_output=True, text=True, check=False)

    def json(self, *words):
        done = self.run(*words, "--json")
        assert done.returncode in (0, 1), done.stderr
        return json.loads(done.stdout)


@pytest.fixture(scope="session")
def tool():
    return Tool()

"""What the tests of the package share."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from tests.docs.pages import ROOT

CMAKE = os.environ.get("CMAKE", "cmake")
BUILD = Path(os.environ.get("RANDLAT_BUILD", ROOT / "build"))
OUTSIDE = ROOT / "tests/package/outside"
# find_path and find_library take these as their answer, as if the machine had no FFTW.
WITHOUT_FFTW = ["-DRANDLAT_fftw3_INCLUDE_DIR=OFF", "-DRANDLAT_fftw3_LIBRARY=OFF"]
REFERENCE_ALONE = [
    f"-DSOURCES={OUTSIDE}/reference_alone.cpp",
    "-DLIBRARIES=randlat::reference",
    *WITHOUT_FFTW,
]


class ScratchCase(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def attempt(self, *words: str | Path) -> subprocess.CompletedProcess[str]:
        return subprocess.run(words, cwd=self.folder, capture_output=True, encoding="utf-8", check=False)

    def call(self, *words: str | Path) -> str:
        done = self.attempt(*words)
        self.assertEqual(done.returncode, 0, f"{words}\n{done.stdout}{done.stderr}")
        return done.stdout

    def configure_outside(self, name: str, *options: str) -> Path:
        self.call(CMAKE, "-S", OUTSIDE, "-B", name, *options)
        return self.folder / name

"""python_wheel.py FOLDER: tries what scripts/wheel wrote there, in a fresh environment."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDER = Path(sys.argv[1]).resolve()
PROGRAM = """
import randlat
print(randlat.approximate(lambda x: x[:, 0] * (1 - x[:, 0]), dim=1, max_points=256).mean)
print(randlat.criterion(modulus=101, z=[1, 39], engine="reference").r_squared)
print(open("/proc/self/maps").read())
"""


def hiding(folder):
    """The words before a command that put the folder out of its reach; none where the system forbids that."""
    script = 'mount -t tmpfs none "$0" && exec "$@"'
    words = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, folder]
    if subprocess.run([*words, "true"], capture_output=True, check=False).returncode == 0:
        return words
    print("The checkout cannot be hidden here, so it is only kept off the paths.", file=sys.stderr)
    return []


class Wheel(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (cls.wheel,) = [shutil.copy(file, cls.folder) for file in FOLDER.glob("*.whl")]
        (cls.sdist,) = [shutil.copy(file, cls.folder) for file in FOLDER.glob("*.tar.gz")]
        cls.hide = hiding(ROOT)
        cls.attempt(Path(sys.executable).resolve(), "-m", "venv", "fresh").check_returncode()
        cls.attempt("fresh/bin/pip", "install", cls.wheel).check_returncode()

    @classmethod
    def attempt(cls, *words):
        environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        return subprocess.run(
            [*cls.hide, *words], cwd=cls.folder, env=environment, capture_output=True, text=True, check=False
        )

    def test_the_package_runs_on_its_own_libraries(self):
        done = self.attempt("fresh/bin/python", "-I", "-c", PROGRAM)
        self.assertEqual(done.returncode, 0, done.stderr)
        mean, criterion, *maps = done.stdout.splitlines()
        self.assertAlmostEqual(float(mean), 1 / 6, delta=1e-4)
        self.assertRegex(criterion, r"^\d\.\d{29}e-07$")
        libraries = {
            line.split()[-1] for line in maps if re.search("lib(fftw|gmp|mpf[ri]|fmt|muparser)", line)
        }
        self.assertEqual({Path(library).parent.name for library in libraries}, {"randlat.libs"})

    def test_the_command(self):
        done = self.attempt(
            "fresh/bin/randlat", "approx", "--expr", "2", "--max-points", "4096", "--seed", "1"
        )
        self.assertRegex(done.stdout, r"modulus +2689\n")
        self.assertEqual(self.attempt("fresh/bin/randlat", "approx").returncode, 2)

    def test_an_extra_that_is_missing_is_named(self):
        for module, package in ("plot", "matplotlib"), ("testing", "hypothesis"):
            done = self.attempt("fresh/bin/python", "-c", f"import randlat.{module}")
            self.assertIn(f"pip install {package}", done.stderr)

    def test_types_and_licences(self):
        with zipfile.ZipFile(self.wheel) as wheel:
            names = wheel.namelist()
        self.assertLessEqual({"randlat/py.typed", "randlat/_native.pyi"}, set(names))
        carried = set(re.findall(r"randlat\.libs/lib(\w+)-", " ".join(names)))
        licensed = {Path(name).name for name in names if "/licenses/" in name}
        self.assertIn("fftw3", carried)
        self.assertLessEqual(carried | {"LICENSE", "NOTICE", "GPL-3", "nanobind"}, licensed)

    def test_a_missing_library_gives_the_packages(self):
        without_fftw = "--config-settings=cmake.define.RANDLAT_fftw3_LIBRARY=OFF"
        done = self.attempt("fresh/bin/pip", "wheel", "--no-deps", without_fftw, self.sdist)
        self.assertNotEqual(done.returncode, 0)
        self.assertEqual(len(re.findall(r"apt-get install .*libfftw3-dev", done.stdout + done.stderr)), 1)


unittest.main(argv=sys.argv[:1])

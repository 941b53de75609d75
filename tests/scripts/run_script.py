"""scripts/run, on a small project in place of randlat and with stand-ins for Debian's package tools."""

import os
import shutil
import subprocess
from unittest import mock

from tests.docs.pages import ROOT
from tests.package.case import ScratchCase

# Its "tool" prints its folder, its arguments and its input.
PROJECT = """
cmake_minimum_required(VERSION 3.25)
project(randlat NONE)
add_custom_command(OUTPUT built
  COMMAND cmake -E copy ${CMAKE_SOURCE_DIR}/tool bin/randlat COMMAND cmake -E touch built VERBATIM)
add_custom_target(randlat DEPENDS built)
file(GLOB globbed CONFIGURE_DEPENDS *.txt)
"""
STAND_INS = {
    "clone of randlat/tool": 'pwd; printf "%s\\n" "$@"; cat; exit 3',
    "bin/dpkg-query": 'shift 3; for p; do [ "$p" = libmpfi-dev ] || echo "installed $p"; done',
    "bin/apt-get": 'echo "$@" >>"$(dirname "$0")/apt.log"; echo noise; cat',
    "bin/sudo": 'exec "$@"',
}


class RunScript(ScratchCase):
    def setUp(self) -> None:
        super().setUp()
        self.clone = self.folder / "clone of randlat"
        shutil.copytree(ROOT / "scripts", self.clone / "scripts")
        shutil.copy(ROOT / "CMakePresets.json", self.clone)
        (self.clone / "CMakeLists.txt").write_text(PROJECT)
        (self.folder / "bin").mkdir()
        for name, body in STAND_INS.items():
            (self.folder / name).write_text(f"#!/bin/sh\n{body}\n")
            (self.folder / name).chmod(0o755)
        path = f"{self.folder / 'bin'}:{os.environ['PATH']}"
        self.enterContext(mock.patch.dict(os.environ, PATH=path, RANDLAT_PRESET="default"))

    def start(self) -> subprocess.Popen[str]:
        pipe = subprocess.PIPE
        words = [str(self.clone / "scripts/run"), "a b", "*"]
        return subprocess.Popen(words, cwd=self.folder, stdin=pipe, stdout=pipe, stderr=pipe, text=True)

    def finish(self, process: subprocess.Popen[str]) -> str:
        out, err = process.communicate("input\n")
        self.assertEqual((out, process.returncode), (f"{self.folder.resolve()}\na b\n*\ninput\n", 3), err)
        return err

    def test_concurrent_first_calls_install_and_build_once(self) -> None:
        for process in [self.start() for _ in range(3)]:
            self.finish(process)
        calls = (self.folder / "bin/apt.log").read_text().splitlines()
        self.assertEqual(len(calls), 2, calls)
        self.assertRegex(calls[1], "install -y --no-install-recommends libmpfi-dev$")
        self.assertEqual(self.finish(self.start()), "")

    def test_a_moved_clone_is_built_again(self) -> None:
        self.finish(self.start())
        self.clone = self.clone.rename(self.folder / "elsewhere")
        self.finish(self.start())

    def test_a_failure_lists_the_packages(self) -> None:
        (self.folder / "bin/apt-get").write_text("#!/bin/sh\nexit 100\n")
        (self.clone / "CMakeLists.txt").write_text(PROJECT + "message(FATAL_ERROR lacking)")
        done = self.attempt(self.clone / "scripts/run")
        self.assertEqual((done.stdout, done.returncode), ("", 2))
        self.assertIn("apt-get install libmpfi-dev", done.stderr)
        (self.clone / "CMakeLists.txt").write_text(PROJECT)
        self.finish(self.start())

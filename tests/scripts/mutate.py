"""scripts/mutate: its table against the sources, and its work in place on a small project."""

import json
import shutil

from tests.docs.pages import ROOT
from tests.package.case import CMAKE, ScratchCase

# Its "test program" fails if the source that it was built from has lost the word "right".
PROJECT = """
cmake_minimum_required(VERSION 3.25)
project(small NONE)
add_custom_target(test-core COMMAND cmake -E copy ${CMAKE_SOURCE_DIR}/core/sum.cpp bin/test-core)
"""
SOURCE = "#!/bin/sh\nsum=right # remark\ntest $sum != wrong\n"
FAULTS = """
[seen]
file = 'core/sum.cpp'
old = 'right'
new = 'wrong'
[unseen]
file = 'core/sum.cpp'
old = 'remark'
new = 'note'
[excused]
file = 'core/sum.cpp'
old = 'remark'
new = 'note'
harmless = 'only a comment'
[wrongly-excused]
file = 'core/sum.cpp'
old = 'right'
new = 'wrong'
harmless = 'so it was thought'
"""


class Mutate(ScratchCase):
    def setUp(self):
        super().setUp()
        files = {"CMakeLists.txt": PROJECT, "scripts/faults.toml": FAULTS, "core/sum.cpp": SOURCE}
        for name, text in {**files, "tests/core/sum.cpp": ""}.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text, encoding="utf-8")
        self.source = self.folder / "core/sum.cpp"
        self.source.chmod(0o755)
        self.script = shutil.copy(ROOT / "scripts/mutate", self.folder / "scripts")
        self.call(CMAKE, "-S", self.folder.resolve(), "-B", "build")

    def test_every_fault_of_the_project_still_applies(self):
        self.assertIn("reference-sign-of-shift", self.call(ROOT / "scripts/mutate", "--list"))

    def test_it_tells_the_outcomes_apart_and_leaves_no_fault(self):
        for name, status, word in [
            ("see*", 0, "caught by"),
            ("unseen", 1, "SURVIVES"),
            ("excused", 0, "harmless: only a comment"),
            ("wrongly-excused", 1, "NOT HARMLESS"),
        ]:
            done = self.attempt(self.script, "--build", "build", name)
            self.assertEqual(done.returncode, status, done.stderr)
            self.assertIn(word, done.stdout)
            self.assertEqual(self.source.read_text(), SOURCE)
            self.assertEqual((self.folder / "build/bin/test-core").read_text(), SOURCE)

    def test_it_takes_out_the_fault_of_a_killed_run(self):
        faulty = SOURCE.replace("right", "wrong")
        self.source.write_text(faulty)
        (self.folder / "build/mutate-journal.json").write_text(json.dumps(["core/sum.cpp", SOURCE, faulty]))
        self.call(self.script, "--build", "build", "seen")
        self.assertEqual(self.source.read_text(), SOURCE)

    def test_a_fault_that_no_longer_applies_is_named(self):
        self.source.write_text(SOURCE.replace("remark", ""))
        done = self.attempt(self.script, "--list")
        self.assertEqual(done.returncode, 2)
        self.assertIn("unseen: core/sum.cpp has 0 times", done.stderr)

"""Runs the ```console blocks of each page, in order, in one scratch folder a page."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from tests.docs.pages import PAGES, ROOT, Block, blocks, matches

# A command goes on after a backslash; its output runs to the next prompt.
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def prepare(folder: Path) -> dict[str, str]:
    """Lays out what a reader has at the project's root, and returns the environment."""
    tool = Path(os.environ["RANDLAT"]).resolve()
    for name, target in ("bin/randlat", tool), ("bin/python3", Path(sys.executable)), ("scripts/run", tool):
        link = folder / name
        link.parent.mkdir(exist_ok=True)
        link.write_text(f'#!/bin/sh\nexec "{target}" "$@"\n')
        link.chmod(0o755)
    for name in "examples", "tests/vectors":
        shutil.copytree(ROOT / name, folder / name)
    return {**os.environ, "PATH": f"{folder / 'bin'}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8"}


class ConsoleExamples(unittest.TestCase):
    def check_block(self, block: Block, folder: Path, environment: dict[str, str]) -> None:
        self.assertTrue(block.text.startswith("$ "), f"{block.place}: a console block starts with a command")
        for command, expected in COMMAND.findall(block.text):
            done = subprocess.run(
                ["bash", "-c", command],
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                check=False,
            )
            report = f"\n{block.place}\n$ {command}\n{done.stdout}(status {done.returncode}) The page has\n"
            self.assertTrue(matches(expected, done.stdout), report + expected)
            # `…` must not hide a failure.
            shows_failure = re.search(r"^randlat: (?!warning)|fail|undecided", expected, re.MULTILINE)
            self.assertTrue(done.returncode == 0 or shows_failure, report + expected)

    def test_pages(self) -> None:
        count = 0
        for page in PAGES:
            with self.subTest(page.name), tempfile.TemporaryDirectory() as folder:
                environment = prepare(Path(folder))
                for block in blocks(page):
                    if block.language == "console":
                        count += 1
                        self.check_block(block, Path(folder), environment)
        self.assertGreater(count, 0)

    def test_matching(self) -> None:
        self.assertTrue(matches("a\n…\nd 1.2…\n", "a\nb\nc\nd 1.25\n"))
        self.assertFalse(matches("a\n…\nd\n", "a\nb\n"))
        self.assertFalse(matches("a…\n", "a\nb\n"))
        self.assertFalse(matches("1.5\n", "125\n"))
        self.assertFalse(matches("", "a\n"))

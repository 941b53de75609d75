"""A test case that runs the tool in a scratch folder."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any


class ToolCase(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_tool(self, *words: str, status: int = 0) -> Any:
        """Returns what the tool prints under --json."""
        return json.loads(self.text_of(*words, "--json", status=status))

    def text_of(self, *words: str, status: int = 0) -> str:
        command = [str(Path(os.environ["RANDLAT"]).resolve()), *words]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8", check=False)
        self.assertEqual(done.returncode, status, done.stderr + done.stdout)
        return done.stdout

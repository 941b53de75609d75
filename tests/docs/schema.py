"""docs/schema.json against the stored files, and against what the tool writes today."""

import json
import os
import subprocess
import unittest
from pathlib import Path

import jsonschema

ROOT = Path(__file__).parents[2]
FIXTURES = {path.stem: json.loads(path.read_text()) for path in (ROOT / "tests/fixtures").glob("*.json")}
SCHEMA = json.loads((ROOT / "docs/schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)


class Schema(unittest.TestCase):
    def test_stored_and_new_files_have_its_form_and_no_other_keys(self):
        VALIDATOR.check_schema(SCHEMA)
        files = dict(FIXTURES)
        for command in (
            "construct --budget 50 --dim 2",
            "approx --function f2 --max-points 20 --index-set 7/2",
            "approx --function f1 --modulus 5 --estimator kernel --weights 1,0 --shifts 2",
        ):
            arguments = [os.environ["RANDLAT"], *command.split(), "--seed", "1", "-o", "-"]
            files[command] = json.loads(subprocess.run(arguments, capture_output=True, check=True).stdout)
        for name, contents in files.items():
            with self.subTest(name):
                VALIDATOR.validate(contents)
                self.assertLessEqual(set(contents), set(SCHEMA["properties"]))

    def test_damaged_files_do_not(self):
        for name, change in (
            ("design-3", {"version": 2}),
            ("design-3", {"shifts": [[0, 1]]}),
            ("design-3", {"domain": [{"low": 0, "high": 1, "basis": "legendre"}]}),
            ("design-1", {"format": "randlat-model"}),
            ("model-1", {"coefficients": [[1]]}),
            ("model-3-kernel", {"estimator": "least-squares"}),
            ("model-3-least-squares", {"terms": [[[1, 0.5]]]}),
        ):
            with self.subTest(name, change=change):
                self.assertFalse(VALIDATOR.is_valid(FIXTURES[name] | change))

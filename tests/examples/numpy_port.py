"""The NumPy example answers the vectors as far as doubles can."""

import json
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from typing import Any

import jsonschema  # type: ignore[import-untyped]

from tests.docs.pages import ROOT
from tests.examples.case import ToolCase
from tests.examples.port import SOURCE, answers, changed, stored

VECTORS = stored("vectors.json")
LATER_SETS = [stored("pipeline.json"), stored("extended.json")]
SCHEMA = stored("schema.json")
LARGER_FIRST = "sorted(range(1, n), key", "sorted(range(n - 1, 0, -1), key"


class NumpyPort(ToolCase):
    def answer(self, source: str, cases: list[Any]) -> Any:
        (self.folder / "port.py").write_text(source, encoding="utf-8")
        (self.folder / "cases.json").write_text(json.dumps({"cases": cases}))
        text = subprocess.check_output([sys.executable, "port.py", "cases.json"], cwd=self.folder)
        (self.folder / "answers.json").write_bytes(text)
        return json.loads(text)

    def test_schema(self) -> None:
        jsonschema.Draft202012Validator.check_schema(SCHEMA)
        validator = jsonschema.Draft202012Validator(SCHEMA)
        for vectors in VECTORS, *LATER_SETS:
            validator.validate(vectors)
            for case in vectors["cases"]:
                for key in "input", "expected":
                    self.assertFalse(
                        validator.is_valid({**vectors, "cases": [{**case, key: {}}]}), case["id"]
                    )

    def test_meets_the_level_of_doubles(self) -> None:
        jsonschema.validate(self.answer(SOURCE, VECTORS["cases"]), SCHEMA)
        self.assertEqual(self.run_tool("verify", "answers.json", "--level", "double")["verdict"], "holds")

        report = self.run_tool("verify", "answers.json", "--junit", "report.xml", status=1)
        self.assertEqual((report["verdict"], report["level_met"]), ("fails", "double"))
        for case, check in zip(VECTORS["cases"], report["checks"], strict=True):
            with self.subTest(case["id"]):
                if case["level"] == "double":
                    self.assertEqual(check["verdict"], "holds")
                elif "hidden-tie" in case["flags"]:  # rounding may fall the right way
                    self.assertEqual(check.get("mistake", "tie-order"), "tie-order")
                elif check["verdict"] != "holds" or "tiny-weight" not in case["flags"]:  # here too
                    self.assertEqual((check["verdict"], check["mistake"]), ("fails", "precision"))
        failures = ElementTree.parse(self.folder / "report.xml").findall(".//failure/..")
        failed = [check["id"] for check in report["checks"] if check["verdict"] == "fails"]
        self.assertEqual([element.get("name") for element in failures], failed)
        self.assertEqual(report["diagnosis"]["mistake"], "precision")
        for line in "input: {", "expected: {", "given: {":
            self.assertIn(line, failures[0].findtext("failure", ""))

    def test_passes_the_later_sets(self) -> None:
        for vectors in LATER_SETS:
            (self.folder / "cases.json").write_text(json.dumps(vectors))
            port = ROOT / "examples/numpy_extended.py"
            text = subprocess.check_output([sys.executable, "-B", port, "cases.json"], cwd=self.folder)
            (self.folder / "answers.json").write_bytes(text)
            jsonschema.validate(json.loads(text), SCHEMA)
            report = self.run_tool("verify", "answers.json", "--level", "double")
            self.assertEqual([c["id"] for c in report["checks"]], [c["id"] for c in vectors["cases"]])

    def test_either_side_of_a_tie_passes_at_the_level_of_doubles(self) -> None:
        cases = [case for case in VECTORS["cases"] if case["level"] == "double"]
        (self.folder / "answers.json").write_text(json.dumps(answers(changed(SOURCE, LARGER_FIRST), cases)))
        checks = self.run_tool("verify", "answers.json", "--level", "double")["checks"]
        with_ties = {check["group"] for check in checks if "tie" in check.get("message", "")}
        self.assertLessEqual({"candidates", "design"}, with_ties)
        report = self.run_tool("verify", "answers.json", status=1)
        self.assertEqual((report["level_met"], report["diagnosis"]["mistake"]), ("double", "tie-order"))

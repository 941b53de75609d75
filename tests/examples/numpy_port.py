"""The NumPy example answers the vectors, and `verify` names the mistakes that are planted in it."""

import json
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from typing import Any

import jsonschema  # type: ignore[import-untyped]

from tests.docs.pages import ROOT
from tests.examples.case import ToolCase

SOURCE = (ROOT / "examples/numpy_port.py").read_text(encoding="utf-8")
VECTORS = json.loads((ROOT / "tests/vectors/vectors.json").read_text(encoding="utf-8"))
SCHEMA = json.loads((ROOT / "tests/vectors/schema.json").read_text(encoding="utf-8"))

HALF_ALPHA = "zeta(float(2 * alpha), np", "zeta(float(alpha), np"
UNSQUARED = "weights = [Fraction(weight) for", "weights = [Fraction(float(Fraction(weight)) ** 0.5) for"
LARGER_FIRST = "sorted(range(1, n), key", "sorted(range(n - 1, 0, -1), key"
PLANTED = [
    ("kernel/alpha-2", HALF_ALPHA, "alpha"),
    ("candidates/plain", HALF_ALPHA, "alpha"),
    ("design/greedy", HALF_ALPHA, "alpha"),
    ("criterion/plain", UNSQUARED, "weights"),
    ("index_set/plain", UNSQUARED, "weights"),
    ("h_m/small", UNSQUARED, "weights"),
    ("criterion/plain", ("str(criterion(", "str(0.0 + (lambda *a: criterion(*a) ** 0.5)("), "square"),
    ("candidates/odd-size", LARGER_FIRST, "tie-order"),
    ("design/greedy", LARGER_FIRST, "tie-order"),
    ("candidates/tau-0.07", ("ceil(setting.tau *", "ceil(float(setting.tau) *"), "set-size"),
    ("index_set/paper-boundary", ("denominator) > ", "denominator) >= "), "precision"),
    (
        "index_set/threshold",
        ('pairs(Fraction(given["index_set"]))', "pairs(Fraction(150), Fraction(1, 2))"),
        None,
    ),
    ("coefficients/shifted", ("np.exp(-2j", "np.exp(2j"), "phase-sign"),
    ("coefficients/shifted", ("[c.real, c.imag]", "[c.real, -c.imag]"), "phase-sign"),
    ("coefficients/shifted", ("fft(np.array(given", "ifft(n * np.array(given"), "phase-sign"),
    ("coefficients/shifted", (" % n] * phases", " % n]"), "shift-phase"),
    ("coefficients/shifted", ("dtype=float)) / n", "dtype=float))"), "normalisation"),
    ("coefficients/shifted", ("dtype=float)) / n", "dtype=float)) / (n + 1)"), None),
]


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
        validator.validate(VECTORS)
        for case in VECTORS["cases"]:
            for key in "input", "expected":
                self.assertFalse(validator.is_valid({**VECTORS, "cases": [{**case, key: {}}]}), case["id"])

    def test_meets_the_level_of_doubles(self) -> None:
        answers = self.answer(SOURCE, VECTORS["cases"])
        jsonschema.validate(answers, SCHEMA)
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

    def test_planted_mistakes(self) -> None:
        cases = []
        for number, (name, (right, wrong), _) in enumerate(PLANTED):
            self.assertEqual(SOURCE.count(right), 1, right)
            case = next(case for case in VECTORS["cases"] if case["id"] == name)
            answer = self.answer(SOURCE.replace(right, wrong), [case])["cases"][0]["answer"]
            cases.append({**case, "id": f"{number} {name}", "answer": answer})
        (self.folder / "own.json").write_text(json.dumps({**VECTORS, "cases": cases}))
        checks = self.run_tool("verify", "own.json", status=1)["checks"]
        for check, (_, _, mistake) in zip(checks, PLANTED, strict=True):
            with self.subTest(check["id"]):
                self.assertEqual((check["verdict"], check.get("mistake")), ("fails", mistake))

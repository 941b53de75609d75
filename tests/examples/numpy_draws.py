"""The NumPy example's own draws have the law, and `verify` says what is wrong with those of its mutations."""

import json

import numpy as np

from tests.docs.pages import ROOT
from tests.examples.case import ToolCase
from tests.examples.port import SOURCE, changed, load

DRAWS = (ROOT / "examples/numpy_draws.py").read_text(encoding="utf-8")
OPTIONS = "--max-points", "64", "--weights", "1/2"

PRIME = "POOL[generator.integers(len(POOL))]"
STEP = "values[generator.integers(len(values))]"
SHIFT = "generator.random(len(z))"
CUT = "sorted(ranked[: max(1, math.ceil(setting.tau * (n - 1)))])"
ONE_NUMBER = [
    ("    n, z = ", "    u = generator.random()\n    n, z = "),
    (STEP, "values[int(u * len(values))]"),
]
OVERLAPPING = [
    ("POOL = ", "import collections\nLAST = collections.deque([0.1, 0.5, 0.7], 3)\nPOOL = "),
    (SHIFT, "np.array(LAST.append(generator.random()) or LAST)"),
]
FRESH = "def draw(generator: np.random.Generator) -> Json:\n"


def reseeded(seed):
    start = "import itertools\nCALLS = itertools.count()\n"
    return FRESH, f"{start}{FRESH}    generator = np.random.default_rng({seed})\n"


# The changes to the port and to the draws, the checks that may fail, and words from the first, which must.
MISTAKES = {
    "never the largest prime": (
        [],
        [(PRIME, "POOL[generator.integers(len(POOL) - 1)]")],
        ["modulus"],
        "N = 61 occurs 0",
    ),
    "the next prime": (
        [],
        [(PRIME, "POOL[np.searchsorted(POOL, generator.integers(33, 62))]")],
        ["modulus"],
        "N",
    ),
    "a prime above M": ([], [("primes(MOST)", "primes(MOST) + [67]")], ["draws"], "N = 67 is not in P_M"),
    "always the best": ([(CUT, "ranked[:1]")], [], ["components"], "z_"),
    "two short": ([(CUT, CUT.replace("1)))", "1)) - 2)"))], [], ["components"], "the last 1/"),
    "two long": ([(CUT, CUT.replace("1)))", "1)) + 2)"))], [], ["draws"], "has rank"),
    "below N/2": ([], [(STEP, f"min(v := {STEP}, n - v)")], ["components"], "by size"),
    "one number for all steps": ([], ONE_NUMBER, ["independence", "components"], "z_3"),
    "one number, by rank": (
        [(CUT, CUT.replace("sorted", "list"))],
        ONE_NUMBER,
        ["independence", "components"],
        "z_3",
    ),
    "one number, in any order": (
        [(CUT, CUT[:-1] + ", key=lambda z: hash((z, *prefix)))")],
        ONE_NUMBER,
        ["independence", "components"],
        "z_3",
    ),
    "shift within a cell": ([], [(SHIFT, f"({SHIFT} / n)")], ["shift"], "shift"),
    "one shift": ([], [(SHIFT, "np.full(len(z), generator.random())")], ["independence"], "shift 2"),
    "shifts that overlap": ([], OVERLAPPING, ["succession"], "of the next draw"),
    "a cycle of 3000": (
        [],
        [reseeded("next(CALLS) % 3000")],
        ["repeats"],
        "draw 3001 (line 3001) has the shift of draw 1",
    ),
    "each twice": (
        [],
        [reseeded("next(CALLS) // 2")],
        ["repeats"],
        "draw 2 (line 2) has the shift of draw 1",
    ),
}


class NumpyDraws(ToolCase):
    def checks_of(self, port_changes, changes, status):
        load(changed(SOURCE, *port_changes))
        module, generator = load(changed(DRAWS, *changes), "numpy_draws"), np.random.default_rng(7)
        lines = (json.dumps(module.draw(generator)) + "\n" for _ in range(4000))
        (self.folder / "draws.jsonl").write_text("".join(lines))
        return self.run_tool("verify", "draws.jsonl", *OPTIONS, status=status)["checks"]

    def test_a_right_port_passes_with_any_rule_for_ties(self):
        for port_changes in [], [("sorted(range(1, n), key", "sorted(range(n - 1, 0, -1), key")]:
            self.assertEqual({check["verdict"] for check in self.checks_of(port_changes, [], 0)}, {"holds"})

    def test_mistakes(self):
        for label, (port_changes, changes, ids, words) in MISTAKES.items():
            with self.subTest(label):
                checks = self.checks_of(port_changes, changes, 1)
                failed = {check["id"]: check["message"] for check in checks if check["verdict"] == "fails"}
                self.assertIn(words, failed[ids[0]])
                if "repeats" not in ids:  # copies of a draw make all else uneven too
                    self.assertLessEqual(set(failed), set(ids), failed)

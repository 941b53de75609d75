"""`verify` catches each mistake that is planted in the NumPy example, and never names another."""

import json

from tests.docs.pages import ROOT
from tests.examples.case import ToolCase
from tests.examples.mutations import KNOWN, TOGETHER, UNKNOWN, Mutation
from tests.examples.port import SOURCE, answers, changed, function_at, functions_called, stored

CASES = [
    case
    for name in ("vectors.json", "pipeline.json")
    for case in stored(name)["cases"]
    if case["level"] == "double"
]
RIGHT = {case["id"]: case["answer"] for case in answers(SOURCE, CASES)["cases"]}
CALLED = {case["id"]: functions_called(SOURCE, case) for case in CASES}


class Diagnosis(ToolCase):
    def report_on(self, mutations, cases=CASES, own=False):
        # A case that never reaches a changed function keeps its answer.
        touched = {function_at(SOURCE, mutation.right) for mutation in mutations}
        reached = [case for case in cases if touched & CALLED[case["id"]]]
        found = answers(changed(SOURCE, *((m.right, m.wrong) for m in mutations)), reached)
        given = RIGHT | {case["id"]: case["answer"] for case in found["cases"]}
        found["cases"] = [{"id": case["id"], "answer": given[case["id"]]} for case in cases]
        if own:
            found["cases"] = [
                {**c, **a, "id": "my " + c["id"]} for c, a in zip(cases, found["cases"], strict=True)
            ]
        (self.folder / "answers.json").write_text(json.dumps(found))
        # The kinds whose answers did not change would pass, and take most of the time.
        kinds = {
            c["kind"] for c, a in zip(cases, found["cases"], strict=True) if a["answer"] != RIGHT[c["id"]]
        }
        report = self.run_tool(
            "verify", "answers.json", "--level", "double", "--kinds", ",".join(kinds), status=1
        )
        named = {name for check in report["checks"] for name in check.get("mistake", "").split("-and-")}
        self.assertLessEqual(named - {""}, {mutation.name for mutation in mutations})
        return report

    def test_one_mistake(self):
        for mutation in KNOWN + UNKNOWN:
            with self.subTest(mutation.label):
                report = self.report_on([mutation])
                diagnosis = report["diagnosis"]
                self.assertEqual((diagnosis["mistake"], diagnosis["kind"]), (mutation.name, mutation.kind))
                case = next(check for check in report["checks"] if check["id"] == diagnosis["case"])
                self.assertEqual((case["verdict"], case.get("mistake")), ("fails", mutation.name))

    def test_two_mistakes(self):
        by_label = {mutation.label: mutation for mutation in KNOWN + UNKNOWN}
        for labels in TOGETHER:
            with self.subTest(labels):
                mutations = [by_label[label] for label in labels]
                diagnosis = self.report_on(mutations)["diagnosis"]
                if all(mutation.name for mutation in mutations):
                    self.assertIsNotNone(diagnosis["mistake"])

    def test_one_case_of_a_users_own(self):
        by_label = {mutation.label: mutation for mutation in KNOWN}
        for label, case_id in [
            ("alpha in the kernel", "kernel/alpha-2"),
            ("alpha in the kernel", "design/greedy"),
            ("gamma for its square", "criterion/plain"),
            ("gamma for its square", "index_set/plain"),
            ("gamma for its square", "h_m/small"),
            ("size in doubles", "candidates/tau-0.07"),
            ("< at T", "index_set/paper-boundary"),
            ("no phase", "coefficients/shifted"),
        ]:
            with self.subTest(case_id):
                cases = [case for case in CASES if case["id"] == case_id]
                report = self.report_on([by_label[label]], cases, own=True)
                self.assertEqual(report["diagnosis"]["mistake"], by_label[label].name)

    def test_one_case_with_equal_weights_does_not_blame_them_for_a_factor(self):
        for factor, case_id in (4, "criterion/plain"), (3, "criterion/alpha-0.75"):
            mutation = Mutation("", None, "", "np.asarray(2 * np.fft", f"np.asarray({factor} * np.fft")
            report = self.report_on([mutation], [case for case in CASES if case["id"] == case_id], own=True)
            self.assertIsNone(report["diagnosis"]["mistake"])

    def test_the_manual_has_the_counts(self):
        page = " ".join((ROOT / "docs/verifying.md").read_text(encoding="utf-8").split())
        self.assertIn(f"catches all {len(KNOWN) + len(UNKNOWN)}, names {len(KNOWN)} rightly", page)
        for mutation in KNOWN:
            self.assertIn(f"| `{mutation.name}` |", page)

"""Files that NumPy itself writes and reads."""

import numpy as np

from tests.examples.case import ToolCase


class NumpyFiles(ToolCase):
    def setUp(self) -> None:
        super().setUp()
        design = self.run_tool(
            "construct", "--modulus", "31", "--dim", "3", "--seed", "1", "-o", "design.json"
        )
        self.points = (np.outer(np.arange(31), design["z"]) % 31 / 31 + design["shift"]) % 1
        self.values = np.arange(31.0) ** 2 % 17 - 5  # exact in every type

    def test_reads_the_points(self) -> None:
        self.text_of("points", "design.json", "-o", "points.npy")
        self.text_of("points", "design.json", "-o", "points.csv")
        np.testing.assert_array_equal(np.load(self.folder / "points.npy"), self.points)
        np.testing.assert_array_equal(np.loadtxt(self.folder / "points.csv", delimiter=","), self.points)

    def test_writes_the_values(self) -> None:
        table = np.column_stack([self.points, self.values])
        arrays = [self.values.astype(kind) for kind in ("<f8", ">f8", "f4", "i8", ">i2", "i1")]
        arrays += [
            self.values[None, :],
            self.values[:, None],
            table,
            np.asfortranarray(table),
            table.astype("f4"),
        ]
        for number, array in enumerate(arrays):
            np.save(self.folder / f"{number}.npy", array)
        np.savetxt(self.folder / "plain.txt", self.values)
        np.savetxt(self.folder / "table.txt", table, header="x1 x2 x3 f", footer="end")
        np.savetxt(self.folder / "short.txt", table, fmt="%.5f", delimiter=";")
        self.values.tofile(self.folder / "row.txt", sep=",")
        (self.folder / "printed.txt").write_text(str(self.values.tolist()))

        clean = self.run_tool("fit", "design.json", "0.npy")
        # The transform errs by a few roundings of the largest value, 12.
        self.assertAlmostEqual(clean["mean"], float(self.values.mean()), delta=1e-13)
        for path in [*self.folder.glob("*.npy"), *self.folder.glob("*.txt")]:
            with self.subTest(path.name):
                self.assertEqual(self.run_tool("fit", "design.json", path.name), clean)

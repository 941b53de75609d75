"""Data frames, and arrays that hold their points."""

import warnings

import numpy as np
import pytest
import randlat

pytestmark = pytest.mark.filterwarnings("error::randlat.RandlatWarning")
# The functions lie in the span of the terms, so only rounding is left.
ROUNDING = 1e-10


class Frame:
    """What the data frames of pandas and Polars have in common."""

    def __init__(self, **data):
        self.data, self.columns = data, list(data)

    def __getitem__(self, names):
        if isinstance(names, str):
            return self.data[names]
        return Frame(**{name: self.data[name] for name in names})

    def __array__(self, dtype=None, copy=None):
        return np.column_stack(list(self.data.values()))


class Row(dict):
    """A row of a data frame in pandas."""

    def __getitem__(self, names):
        return Row({name: self.get(name) for name in names})

    def __array__(self, dtype=None, copy=None):
        return np.array(list(self.values()))


def test_a_data_frame_is_read_by_the_names_of_the_inputs(tmp_path):
    model = randlat.approximate(expr="a * b^2", domain={"a": (0, 4), "b": (0, 4)}, budget=40, seed=1)
    model.save(tmp_path / "model.json")
    for frame in Frame(b=[3], note=["text"], a=[2]), Frame(p=[2], q=[3]):
        for values in model(frame), randlat.eval(model, frame), randlat.eval(tmp_path / "model.json", frame):
            assert values == pytest.approx([18], rel=ROUNDING)
    with pytest.raises(randlat.Error, match="no column for the input 'a'"):
        model(Frame(b=[3], A=[2]))


def test_a_row_is_read_by_the_names_too_and_they_cannot_be_changed():
    model = randlat.approximate(expr="a * b^2", domain={"a": (0, 4), "b": (0, 4)}, budget=40, seed=1)
    model.names.reverse()
    assert model(Row(b=3, a=2)) == model([2, 3]) != model([3, 2])


def test_inputs_without_names_are_read_by_their_numbers():
    model = randlat.approximate(expr="x1 * x2^2", domain=(0, 4), budget=40, seed=1)
    for frame in Frame(x2=[3], x1=[2]), Frame(x0=[2], x1=[3]):
        assert model(frame).tolist() == [model([2, 3])]


@pytest.mark.parametrize(
    ("options", "order"),
    [
        ({"budget": 60, "domain": [(0, 1), (1, 2)]}, None),
        ({"budget": 600, "domain": [(-1, 2)]}, None),
        ({"modulus": 64, "dim": 2, "index_set": "distinct"}, "radical-inverse"),
        ({"modulus": 4099, "dim": 3, "index_set": "distinct"}, None),
    ],
)
def test_the_points_in_an_array_say_where_its_values_belong(options, order):
    design = randlat.construct(**options, seed=1)
    x = design.points(order=order)
    y = 3 + np.sin(2 * np.pi * x[:, 0])
    right = randlat.fit(design, y, order=order)
    rows = np.random.default_rng(1).permutation(len(x))
    x, y, dim = x[rows], y[rows], design.dim
    for columns, column in ([x, y], None), ([x, y, 2 * y], dim + 1), ([y, x], 1), ([rows, x, y], dim + 2):
        table = np.column_stack(columns)
        np.save("table.npy", table)
        for values in table, "table.npy":
            assert randlat.fit(design, values, column=column, order=order) == right
    with warnings.catch_warnings(action="ignore"):  # as outputs, the coordinates are not periodic
        assert randlat.fit(design, np.column_stack([x, y]), column="all").outputs[-1] == right


def test_a_failed_run_moves_with_its_point():
    design = randlat.construct(modulus=7, dim=2, test_points=3, seed=1)
    table = np.column_stack([design.points(), [*[1] * 9, np.nan]])[::-1]
    with pytest.warns(randlat.RandlatWarning, match="1 of the 10 values is missing"):
        assert randlat.fit(design, table, index_set="distinct").mean == 1
    table[-1, 2] = np.nan
    with pytest.raises(randlat.Error, match="^values is NaN at the index 9 of column 3"):
        randlat.fit(design, table)


def test_a_data_frame_of_results_is_read_as_a_table():
    design = randlat.construct(budget=40, domain={"a": (0, 1), 'b, "wide"': (1, 2)}, seed=1)
    x = design.points()
    lift, drag = x[:, 0] + x[:, 1] ** 2, x[:, 0] * x[:, 1]
    right = [randlat.fit(design, lift), randlat.fit(design, drag)]
    columns = {'b, "wide"': x[::-1, 1], "lift": lift[::-1], "a": x[::-1, 0]}
    for column in None, 2:
        assert randlat.fit(design, Frame(**columns), column=column) == right[0]
    frame = Frame(**columns, host=["node\n7"] * 40, drag=drag[::-1])
    assert randlat.fit(design, frame, column=["lift", "drag"]).outputs == right
    assert randlat.verify(right[1], frame, column="drag")
    with pytest.raises(randlat.Error, match="^values: .*'cost'"):
        randlat.fit(design, frame, column="cost")
    assert randlat.fit(design, Frame(lift=lift, drag=drag), column=2) == right[1]

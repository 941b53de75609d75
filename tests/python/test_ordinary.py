"""Functions on a box, budgets, failed runs, several outputs and interpolants."""

import concurrent.futures
import inspect
import pickle
import shutil
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import randlat
from matplotlib import pyplot

pytestmark = pytest.mark.filterwarnings("error::randlat.RandlatWarning")
BOX = {"speed": (0, 2), "$a, b\\oops$": (1, 5)}
BUDGET = {"domain": BOX, "budget": 80, "seed": 1}
KERNEL = {"modulus": 13, "shifts": 2, "estimator": "kernel", "domain": (0, 2), "seed": 1}
# The functions lie in the span of the terms. Rounding is left, times a condition number far below 10^4.
ROUNDING = 1e-10


def product(x):
    return x[..., 0] * x[..., 1]


def wave(x):
    return np.cos(np.pi * x[:, 0])


class Counted:
    """Fails near one face."""

    def __init__(self, failing_below=-1, limit=10**9):
        self.points, self.failing_below, self.limit = [], failing_below, limit

    def __call__(self, x):
        if len(self.points) >= self.limit:
            raise ArithmeticError
        self.points.extend(np.atleast_2d(x).tolist())
        return np.where(x[..., 0] < self.failing_below, np.nan, product(x))


@pytest.mark.parametrize("vectorized", [True, False])
@pytest.mark.parametrize("budget", [24, 37, 200])
def test_a_budget_is_never_exceeded(budget, vectorized):
    f = Counted()
    model = randlat.approximate(f, **BUDGET | {"budget": budget}, vectorized=vectorized)
    assert f.points == model.design.points().tolist()
    assert len(f.points) == model.evaluations <= budget
    assert (model.mean, model.l2_error) == pytest.approx((3, 0), abs=ROUNDING)


def test_the_design_of_a_budget_is_all_that_is_sampled():
    f = Counted()
    design = randlat.construct(**BUDGET, test_points=0)
    assert randlat.approximate(f, design).l2_error is None
    assert len(f.points) == design.evaluations <= 80


def test_each_form_of_a_domain():
    Path("box.csv").write_text("0,1/3\n-pi,0.1\n")
    ends = [[0, 1 / 3], [-np.pi, 0.1]]
    forms = ends, np.array(ends), [(0, Fraction(1, 3)), ("-pi", 0.1)], "0:1/3,-pi:0.1", Path("box.csv")
    (design,) = {randlat.construct(modulus=7, seed=1, domain=form) for form in forms}
    assert (design.domain.tolist(), design.basis, design.names) == (ends, ["fourier"] * 2, ["x1", "x2"])
    bases = ["cosine", "fourier", "chebyshev"]
    cube = randlat.construct(modulus=31, seed=1, dim=3, domain=(2, 3), basis=bases)
    assert (cube.domain.tolist(), cube.basis[2]) == ([[2, 3]] * 3, "chebyshev")
    plain = randlat.construct(modulus=7, dim=1)
    assert (plain.domain.tolist(), plain.shifts.tolist()) == ([[0, 1]], [plain.shift.tolist()])
    assert (plain.estimator, plain.test_points, plain.evaluations) == (None, 0, 7)


@pytest.mark.parametrize(("f", "options"), [(product, BUDGET), (wave, KERNEL | {"test_points": 0})])
def test_models_compare_pickle_and_save(f, options):
    model = randlat.approximate(f, **options)
    design = randlat.construct(**options)
    assert randlat.fit(design, f(design.points())) == model != randlat.fit(design, f(design.points()) + 1)
    model.save("model.json")
    for same in pickle.loads(pickle.dumps(model)), randlat.load("model.json"):
        assert (same, hash(same), repr(same)) == (model, hash(model), repr(model))
        for key in "names", "basis", "estimator", "terms", "evaluations", "mean", "variance":
            assert getattr(same, key) == getattr(model, key)
        assert np.array_equal(same.shifts, design.shifts)
        assert same([1.5, 2]) == model([1.5, 2])
    assert model.estimator in repr(model)


def test_an_interpolant_has_values_and_no_terms():
    model = randlat.approximate(wave, **KERNEL)
    x = model.design.points()
    assert (x.shape, model.shifts.shape, model.terms, model.evaluations) == ((26, 2), (2, 2), None, 26 + 32)
    assert model(x) == pytest.approx(wave(x), abs=ROUNDING)
    with pytest.raises(randlat.Error, match="no frequencies"):
        _ = model.coefficients
    assert not hasattr(model, "frequencies")
    assert dict(inspect.getmembers(model))["mean"] == model.mean


def test_the_worst_case_error_of_a_model_warns_of_another_fit():
    model = randlat.fit(randlat.construct(modulus=5, seed=1), np.arange(5), index_set=2)
    with pytest.warns(randlat.RandlatWarning, match="for the model's, give index_set=2"):
        randlat.worst_case_error(model, digits=5)


def test_the_model_is_the_sum_of_its_terms():
    def f(x):
        return (2 + np.sin(np.pi * x[:, 0])) * np.cos(np.pi * x[:, 1] / 2) + x[:, 2] ** 2

    bases = ["fourier", "cosine", "chebyshev"]
    model = randlat.approximate(f, domain=(0, 2), basis=bases, budget=150, seed=1)
    u, h = np.random.default_rng(1).random((9, 1, 3)), model.frequencies
    factors = np.exp(2j * np.pi * u[..., 0] * h[:, 0]) * np.cos(np.pi * u[..., 1] * h[:, 1])
    factors *= np.cos(np.arccos(1 - 2 * u[..., 2]) * h[:, 2])
    assert len(h) == model.terms
    assert factors @ model.coefficients == pytest.approx(f(2 * u[:, 0]), abs=ROUNDING)


def test_failed_runs_are_left_out_and_paid_for_once():
    f = Counted(failing_below=0.1)
    with pytest.warns(randlat.RandlatWarning, match="of the 80 values"):
        expected = randlat.approximate(f, **BUDGET)
    assert expected.left_out == sum(x[0] < 0.1 for x in f.points) == 80 - expected.evaluations > 0
    assert expected.mean == pytest.approx(3, abs=ROUNDING)
    with pytest.warns(randlat.RandlatWarning, match="left out"):
        assert randlat.fit(expected.design, f(expected.design.points())) == expected

    f = Counted(0.1, limit=40)
    with pytest.raises(ArithmeticError):
        randlat.approximate(f, **BUDGET, checkpoint="kept")
    f.limit = 80
    with concurrent.futures.ThreadPoolExecutor(2) as pool, pytest.warns(match="left out"):
        model = randlat.approximate(f, domain=BOX, budget=80, executor=pool, checkpoint="kept")
    assert (model, model.l2_error, len(f.points)) == (expected, expected.l2_error, 80)
    for key, other in ("domain", (0, 9)), ("basis", "cosine"):
        with pytest.raises(randlat.Error, match=f"other points, with another {key}"):
            randlat.approximate(f, **BUDGET | {key: other}, checkpoint="kept")


def test_failed_test_points_after_the_fit_are_counted():
    f = Counted(failing_below=0.3)
    options = {"domain": BOX, "basis": "chebyshev", "modulus": 61, "index_set": "adaptive", "seed": 1}
    with pytest.warns(randlat.RandlatWarning, match="of the 93 values"):
        model = randlat.approximate(f, **options)
    assert model.left_out == sum(x[0] < 0.3 for x in f.points)
    assert 32 > model.test_points == sum(x[0] >= 0.3 for x in f.points[61:])


def test_the_lattice_rule_goes_on_without_a_failed_test_point():
    design = randlat.construct(modulus=31, domain=(0, 2), test_points=5, index_set="distinct", seed=1)
    failing = design.points()[-1]

    def f(x):
        return np.where((x == failing).all(axis=1), np.nan, wave(x))

    with pytest.warns(randlat.RandlatWarning, match="1 of the 36 values"):
        models = randlat.approximate(f, design), randlat.fit(design, f(design.points()))
    assert [(model.estimator, model.left_out, model.test_points) for model in models] == [
        ("lattice-rule", 1, 4)
    ] * 2
    failing = design.points()[30]
    with pytest.raises(randlat.Error, match='estimator="least-squares"'):
        randlat.approximate(f, design)


def test_a_checkpoint_of_version_2_opens():
    shutil.copy(Path(__file__).parents[1] / "fixtures/checkpoint-2.jsonl", "kept")

    def square(_):
        raise AssertionError

    options = {"modulus": 7, "dim": 1, "shifts": 2, "test_points": 3, "index_set": 144}
    with pytest.warns(randlat.RandlatWarning, match="1 of the 17 values"):
        model = randlat.approximate(
            square, domain=(0, 3), basis="chebyshev", estimator="least-squares", **options, checkpoint="kept"
        )
    assert (model.mean, model.l2_error) == pytest.approx((3, 0), abs=ROUNDING)


def test_several_outputs(tool):
    design = randlat.construct(**BUDGET)
    x = design.points()
    values = np.column_stack([product(x), x.sum(axis=1), x[:, 1] ** 2])
    models = [randlat.fit(design, column) for column in values.T]
    found = randlat.fit(design, values, column="all")
    assert found.outputs == pickle.loads(pickle.dumps(found)).outputs == models
    assert [model.column for model in found.outputs] == ["1", "2", "3"]
    assert randlat.fit(design, values, column=[3, 1]).outputs == [models[2], models[0]]
    assert randlat.fit(design, values, column=[2]).outputs == [randlat.fit(design, values, column=2)]

    np.savetxt("y.csv", values, delimiter=",", header='lift,"drag, total",cost', comments="")
    assert randlat.fit(design, "y.csv", column=["drag, total", "cost"]).outputs == models[1:]
    assert randlat.fit(design, "y.csv", column=["cost"]).outputs == models[2:]
    design.save("design.json")
    theirs = tool.json("fit", "design.json", "y.csv", "--column=all", "-o", "model.json")
    assert [output["variance"] for output in theirs["outputs"]] == [model.variance for model in models]
    assert (randlat.load("model-cost.json"), randlat.load("model-cost.json").column) == (models[2], "cost")


@pytest.mark.parametrize(("f", "options"), [(product, BUDGET), (wave, KERNEL)])
def test_pictures_show_the_box_and_keep_names_as_text(f, options):
    model = randlat.approximate(f, **options | {"domain": BOX})
    figures = randlat.plot.projections(model), randlat.plot.slices(model, [1]), randlat.plot.sobol(model)
    for figure in figures:
        figure.canvas.draw()  # as a formula, the second name would not parse
    (points,), (line,), (bars,) = (figure.axes for figure in figures)
    labels = [label.get_text() for label in bars.get_xticklabels()]
    assert [points.get_xlabel(), points.get_ylabel()] == labels == list(BOX)
    assert (line.get_xlabel(), line.get_xlim(), points.get_ylim()) == (list(BOX)[1], (1, 5), (1, 5))
    assert len(points.collections[0].get_offsets()) == len(model.shifts) * model.modulus
    t, values = line.lines[0].get_data()
    assert values.tolist() == model([[1, y] for y in t]).tolist()
    pyplot.close("all")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"domain": (2, 1)}, "^domain: .* reversed"),
        ({"domain": []}, "^domain is empty"),
        ({"domain": 3}, "^domain must be a pair"),
        ({"domain": [(0, 1), (0, 1, 2)]}, "^domain must be a pair"),
        ({"domain": (0, np.inf)}, "^each end in domain must be finite"),
        ({"domain": (0, 10**400)}, "^an end in domain is past"),
        ({"domain": {1: (0, 1)}}, "^each name in domain must be a string"),
        ({"domain": {"": (0, 1)}}, "^domain: the name of input 1 is empty"),
        ({"domain": [(0, 1)] * 2, "dim": 3}, "^dim is 3, but domain"),
        ({"basis": ["cosine", 1]}, "^each entry of basis must be a string"),
        ({"basis": {"x1": "cosine"}}, "^basis must be a string, or a list"),
        ({"budget": 5}, "^budget: .* the least is"),
        ({"estimator": "kernel"}, 'give basis="fourier"'),
        ({"index_set": 10**6}, "dependent"),
    ],
)
def test_bad_input_costs_no_run(options, message):
    with pytest.raises(randlat.Error, match=message):
        randlat.approximate(Counted(limit=0), **{"budget": 50} | options)


def test_each_attribute_is_listed_once():
    names = dir(randlat.construct(**BUDGET))
    assert names.count("domain") == 1 and len(names) == len(set(names))


def test_bad_values():
    with pytest.raises(randlat.Error, match="the test points included"):
        randlat.fit(randlat.construct(modulus=7, test_points=2, seed=1), np.ones(7))
    design = randlat.construct(modulus=7, seed=1)
    for values, options, message in [
        (np.ones((7, 2)), {}, 'give column="all"'),
        (np.ones((7, 2)), {"column": 3}, "^column, which counts"),
        (np.ones((7, 2)), {"column": [1, 1]}, "^column has 1 twice"),
        (np.ones((7, 0)), {"column": "all"}, "^values has the shape"),
        ([1, 2, np.nan, 4, 5, 6, 7], {}, 'estimator="least-squares"'),
        ([1, 2, np.inf, 4, 5, 6, 7], {"index_set": "adaptive"}, "^values is infinite"),
    ]:
        with pytest.raises(randlat.Error, match=message):
            randlat.fit(design, values, **options)

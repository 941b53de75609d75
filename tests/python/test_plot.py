"""The pictures show the data."""

import numpy as np
import pytest
import randlat
from functions import EXPERIMENT, OPTIONS, smooth
from matplotlib import pyplot

MODEL = randlat.approximate(smooth, **OPTIONS)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def test_projections():
    x = MODEL.design.points()
    for axes, pair in zip(randlat.plot.projections(MODEL).axes, [[0, 1], [0, 2], [1, 2]], strict=True):
        assert np.array_equal(axes.collections[0].get_offsets(), x[:, pair])
    (axes,) = randlat.plot.projections(MODEL.design, [2]).axes
    assert np.array_equal(axes.collections[0].get_offsets()[:, 0], x[:, 2])


def test_slices():
    (axes,) = randlat.plot.slices(MODEL, [1], at=[0.1, 0.2, 0.3]).axes
    t, values = axes.lines[0].get_data()
    assert values.tolist() == MODEL([[0.1, x, 0.3] for x in t]).tolist()


def test_sobol():
    heights = [bar.get_height() for bar in randlat.plot.sobol(MODEL).axes[0].patches]
    assert heights == [*MODEL.sobol_first, *MODEL.sobol_total]


@pytest.mark.parametrize("engine", ["fast", "reference"])
def test_rating(engine):
    found = randlat.rate(modulus=32, min_modulus=8, z=[1, 7], engine=engine)
    for axes, key in zip(randlat.plot.rating(found).axes, ["r_squared", "ratio"], strict=True):
        assert axes.lines[0].get_xydata().tolist() == [[row.modulus, float(row[key])] for row in found.rows]


def test_curves():
    found = randlat.experiment(**EXPERIMENT)
    (line,) = randlat.plot.curves(found).axes[0].lines
    assert line.get_xydata().tolist() == [[row.max_points, row.rmse] for row in found.rows]


def test_bad_input():
    for call, name in [
        (lambda: randlat.plot.projections(MODEL, [3]), "coordinates"),
        (lambda: randlat.plot.slices(MODEL, at=[0, 1]), "at"),
        (lambda: randlat.plot.sobol(MODEL.design), "model"),
        (lambda: randlat.plot.curves(MODEL), "result"),
    ]:
        with pytest.raises(randlat.Error, match=f"^{name} must"):
            call()

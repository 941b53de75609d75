"""Numbers, arrays, enclosures, designs and models."""

import copy
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import randlat
from functions import OPTIONS, smooth

FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.fixture(scope="module")
def model():
    return randlat.approximate(smooth, **OPTIONS)


@pytest.mark.parametrize(
    "tau", [0.07, np.float64(0.07), np.float32(0.07), "0.07", "7/100", Decimal("7e-2"), Fraction(7, 100)]
)
def test_a_float_parameter_is_its_shortest_decimal(tau):
    found = randlat.candidates(modulus=101, z=[1], tau=tau)
    assert (found.tau, found.count) == (Fraction(7, 100), 7)


def test_an_entry_of_an_array_and_a_shift_are_the_double_itself():
    assert randlat.construct(modulus=5, weights=[0.1, 1]).weights == "1/10,1"
    assert randlat.construct(modulus=5, weights=np.array([0.1, 1])).weights == f"{Fraction(0.1)},1"
    for shift in [0.1, 5e-324, 1 - 2**-53], np.float32([0.1, 0.7, 0]), [np.float32(0.1), Fraction(1, 3), 0]:
        assert randlat.points(modulus=5, z=[1, 2, 3], shift=shift)[0].tolist() == [float(x) for x in shift]


def test_numbers_beyond_the_limits_of_python_and_of_doubles():
    tau = Fraction(10**5000, 2 * 10**5000 + 1)
    assert randlat.candidates(modulus=5, z=[1], tau=tau).tau == tau
    tiny = randlat.criterion(modulus=2, z=[1], alpha=1, weights="1e-200", criterion="integration").e_squared
    assert float(tiny.scaleb(400)) == pytest.approx(np.pi**2 / 12)


def test_files_stand_for_lists():
    Path("weights").write_text("0.5\n0.25\n")
    Path("0.5").write_text("0.125\n0.75\n")
    assert randlat.construct(modulus=5, weights=Path("weights")).weights == "1/2,1/4"
    assert randlat.points(modulus=5, z=[1, 2], shift=Path("0.5"))[0].tolist() == [0.125, 0.75]
    assert randlat.criterion(np.array([1, 39]), modulus=101) == randlat.criterion(modulus=101, z=(1, 39))


def test_arrays_of_any_layout_and_real_type(model):
    x = np.random.default_rng(1).integers(0, 64, (40, 3)) / 64
    unaligned = np.zeros(x.nbytes + 1, np.uint8)[1:].view(np.float64).reshape(x.shape)
    unaligned[:] = x
    frozen = x.copy()
    frozen.flags.writeable = False
    kinds = [x.astype(kind) for kind in (np.float16, np.float32, np.longdouble, ">f8")]
    layouts = [np.asfortranarray(x), np.repeat(x, 2, axis=1)[:, ::2], x[::-1].copy()[::-1], unaligned, frozen]
    for same in *kinds, *layouts, np.ma.array(x), x.tolist(), [list(map(Fraction, row)) for row in x]:
        assert np.array_equal(model(same), model(x))
    for kind in bool, np.int8, np.uint64:
        assert model(np.ones(3, kind)) == model([1.0, 1.0, 1.0])


def test_shapes_follow_the_points(model):
    x = np.random.default_rng(1).random((2, 5, 3))
    assert model(x).shape == (2, 5)
    assert model(x[1, 2]) == model(x)[1, 2]
    assert type(model(x[1, 2])) is float
    assert model(np.empty((0, 3))).shape == (0,)
    assert model(x[1, 2]) == pytest.approx(float(model(x[1, 2], engine="reference")), abs=1e-14)
    line = randlat.approximate(expr="cos(2*pi*x1)", dim=1, modulus=31, index_set=100)
    assert line(0.5) == pytest.approx(-1)
    assert line([0, 0.5]) == pytest.approx([1, -1])
    assert line([0.5]).shape == (1,)


def test_arrays_come_out_without_a_copy_and_outlive_their_source():
    model = randlat.approximate(smooth, **OPTIONS)
    arrays = [model.design.points(), model(np.zeros((9, 3))), model.frequencies, model.coefficients, model.z]
    expected = copy.deepcopy(arrays)
    assert not any(array.flags.owndata for array in arrays)
    assert [array.flags.writeable for array in arrays] == [True, True, False, False, False]
    del model
    randlat.approximate(smooth, **{**OPTIONS, "seed": 2})
    assert all(map(np.array_equal, arrays, expected))


def test_ranges_of_points(model):
    for part in range(2, 5), slice(2, 5), (2, 5), "2:5":
        assert np.array_equal(model.design.points(part), model.design.points()[2:5])
    assert randlat.points(model, range=(3, 3)).shape == (0, 3)


def test_the_model_is_the_sum_of_its_terms(model):
    x = np.random.default_rng(1).random((20, 3))
    assert model.frequencies.shape == (model.index_set_size, 3)
    assert np.exp(2j * np.pi * x @ model.frequencies.T) @ model.coefficients == pytest.approx(
        model(x), abs=1e-13
    )
    assert model.coefficients[0] == model.mean


def test_enclosures():
    e = randlat.criterion(modulus=2, z=[1], alpha=1, weights=1, criterion="integration", engine="reference")
    enclosure = e.e_squared
    pi_squared_over_12 = "0.8224670334241132182362075833230125946094749506033992188677791147"
    for form in str, Decimal, Fraction:
        assert form(pi_squared_over_12) in enclosure
    assert enclosure.lower in enclosure
    assert enclosure in enclosure
    for outside in float(enclosure), np.float32(0.8), 1, np.int64(0), np.nan, Decimal("NaN"), "1/3":
        assert outside not in enclosure
    assert enclosure.upper + Fraction(1, 10**99) not in enclosure
    assert float(enclosure) == float(pi_squared_over_12)
    assert (str(enclosure), f"{enclosure:.3f}") == ("8.22467033424113218236207583323e-01", "0.822")
    assert pickle.loads(pickle.dumps(e)) == e


def test_results():
    found = randlat.verify(modulus=101, z=[1, 2])
    again = pickle.loads(pickle.dumps(found))
    assert (again, str(again), bool(again)) == (found, str(found), False)
    assert str(found).endswith("verdict: fails")
    assert found != randlat.verify(modulus=101, z=[1, 3])
    assert "verdict" in dir(found)
    with pytest.raises(AttributeError, match="verdict"):
        _ = found.verdicts


def test_designs_and_models_compare_pickle_and_save(model):
    design = randlat.construct(dim=3, max_points=128, seed=1)
    for value in design, model:
        value.save("-")
        for same in pickle.loads(pickle.dumps(value)), copy.deepcopy(value), randlat.load("-"):
            assert (same, hash(same), repr(same), same.seed) == (value, hash(value), repr(value), 1)
        assert str(pickle.loads(pickle.dumps(value))) == str(value)
        with pytest.raises(AttributeError):
            value.modulus = 7
    assert design == model.design != randlat.construct(dim=3, max_points=128, seed=2)
    assert design != model != randlat.approximate(lambda x: smooth(x) + smooth(x) ** 2 * 1e-9, **OPTIONS)
    assert randlat.load("-").sobol_total.tolist() == model.sobol_total.tolist()
    assert f"modulus={design.modulus}, z=[1, " in repr(design)
    assert "sobol_total" in str(model)


def test_a_loaded_model_keeps_its_source():
    randlat.approximate("f1", max_points=32, seed=1, index_set="distinct").save("first.json")
    pickle.loads(pickle.dumps(randlat.load("first.json"))).save("second.json")
    assert Path("first.json").read_text() == Path("second.json").read_text()
    assert randlat.verify(randlat.load("second.json"))


def test_verify_takes_a_model_and_its_values(model):
    values = smooth(model.design.points())
    assert randlat.verify(model, values)
    assert not randlat.verify(model, values[::-1])


def test_the_files_of_the_first_release_load():
    assert randlat.load(FIXTURES / "design-1.json").alpha == Fraction(3, 2)
    expected = 3 + 2 * np.cos(0.2 * np.pi) - np.sin(1.4 * np.pi)
    assert randlat.load(FIXTURES / "model-1.json")([0.1, 0.7]) == pytest.approx(expected)

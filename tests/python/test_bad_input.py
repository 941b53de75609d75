"""Bad input is an Error in Python's names, and nothing crashes the interpreter."""

import contextlib
import functools
import inspect
import signal
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest
import randlat
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

DESIGN = randlat.construct(modulus=7, seed=1)
MODEL = randlat.fit(DESIGN, np.ones(7), index_set="distinct")
approximate = functools.partial(randlat.approximate, modulus=7)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: randlat.construct(), "give max_points=M, such as max_points=4096$"),
        (lambda: randlat.construct(max_points=1), "^max_points: '1' is not"),
        (lambda: randlat.construct(max_points=True), "^max_points must be a number.*not bool"),
        (lambda: randlat.construct(max_points=10**10**6), "^max_points has .* bits"),
        (lambda: randlat.construct(max_points=9, modulus=7), "^max_points and modulus exclude"),
        (lambda: randlat.construct(max_points="--max-points"), "^max_points: '--max-points' is not"),
        (lambda: randlat.construct(max_points="a' --tau"), "^max_points: 'a' --tau' is not"),
        (lambda: randlat.construct(modulus=7, greedy="no"), "^greedy must be True or False"),
        (lambda: randlat.construct(modulus=7, tau=np.nan), "^tau must be finite"),
        (lambda: randlat.construct(modulus=7, tau=Decimal("sNaN")), "^tau must be finite"),
        (lambda: randlat.construct(modulus=7, weights=[]), "^weights is empty"),
        (lambda: randlat.construct(modulus=7, weights=["1,1"]), "weights holds a comma"),
        (lambda: randlat.construct(modulus=7, weights={1, 0.5}), "^weights must be a number.*not set"),
        (lambda: randlat.construct(modulus=7, weights=np.ones((2, 2))), r"^weights must .* \(2, 2\)"),
        (lambda: randlat.bounds(modulus=7, lambda_=9), "^lambda_: "),
        (lambda: randlat.omega(modulus=7), r"ell=\[5, -7\]"),
        (lambda: randlat.check([]), "^claims is empty"),
        (lambda: randlat.criterion(DESIGN, method="kernel"), '^method needs engine="reference"'),
        (lambda: randlat.criterion("a --dim/FILE approx"), "^cannot read a --dim/FILE approx: "),
        (lambda: randlat.criterion("a\0b"), "^file is no name"),
        (lambda: randlat.criterion(DESIGN, dim=3), "^dim is 3, but file has only 2"),
        (lambda: randlat.points(DESIGN, range=range(0, 4, 2)), "^range must have the step 1"),
        (lambda: randlat.points(modulus=7, z=range(10**30)), "^z has more than"),
        (lambda: randlat.fit(DESIGN), "^values is missing"),
        (lambda: randlat.fit(DESIGN, np.ones(6)), r"^values has the shape \(6,\), and must have \(7,\)"),
        (lambda: randlat.fit(DESIGN, [1, 2, np.nan, 4, 5, 6, 7]), "^values is NaN at the index 2"),
        (lambda: randlat.fit(DESIGN, [1, 2, 3, 4, 5, 6, -np.inf]), "^values is infinite at the index 6"),
        (lambda: randlat.fit(DESIGN, np.ones(7), index_set=10**60), "^with index_set T: .* pass the limit"),
        (lambda: randlat.fit(DESIGN, np.ones(7, complex)), "^values must be real numbers.*complex128"),
        (lambda: randlat.fit(DESIGN, np.ones(7, object)), "^values must be real numbers.*object"),
        (lambda: randlat.fit(DESIGN, [None] * 7), "^values must be real numbers"),
        (lambda: randlat.fit(DESIGN, ["1"] * 7), "^values must be real numbers"),
        (lambda: randlat.fit(DESIGN, np.ma.masked_less(range(7), 1)), "^values has masked entries"),
        (lambda: MODEL([[1, 2], [3]]), "^points must be an array"),
        (lambda: MODEL(np.ones((2, 3))), r"^points has the shape \(2, 3\), and must have \(n, 2\)"),
        (lambda: MODEL([np.inf, 0]), "^points is infinite"),
        (lambda: MODEL.save("no/folder"), "no/folder"),
        (lambda: randlat.load(__file__), "no saved design or model"),
        (lambda: approximate(), "^function is missing"),
        (lambda: approximate(3), "^function must be a callable"),
        (lambda: approximate(lambda x: x), r"^function returned the shape \(\d, 2\)"),
        (lambda: approximate(lambda x: np.hstack([x, x])), 'several outputs.* column="all"'),
        (lambda: approximate("x1 * x2"), "give a formula as expr"),
        (lambda: approximate(lambda x: 1.0), "vectorized=False"),
        (lambda: approximate(lambda x: None), "function must be real numbers, not NoneType"),
        (lambda: approximate(lambda x: x[:, 0] * 1j), "function must be real numbers.*complex"),
        (lambda: approximate(lambda x: x, vectorized=False), "must return one number"),
        (
            lambda: approximate(lambda x: np.nan, z=[1, 2], vectorized=False),
            r"^function is nan at \[0., 0.\]",
        ),
        (lambda: approximate(np.sum, expr="x1"), "^expr has no effect with a callable"),
        (lambda: approximate(np.sum, test_points=1), "^test_points: "),
        (lambda: approximate(np.sum, executor=4), "^executor must be a concurrent.futures.Executor"),
        (lambda: approximate("f1", checkpoint="file"), "checkpoint have no effect"),
        (lambda: randlat.experiment(range=(0, 5), seed=1), "^range needs checkpoint"),
        (lambda: randlat.experiment(merge=[]), "^merge needs the folders"),
    ],
)
def test_the_message_names_the_argument(call, message):
    with pytest.raises(randlat.Error, match=message) as caught:
        call()
    assert isinstance(caught.value, ValueError)


# Names without a slash, so that what is read or written stays in the test's folder.
WORDS = st.text(st.characters(exclude_characters="/."), max_size=6) | st.sampled_from(
    [
        "",
        "-",
        "@",
        "\udcff",
        "\ud800",
        "1/2",
        "2^3",
        "j^-1",
        "k!",
        "1,2",
        "0:3",
        "x1",
        "reference",
        "distinct",
        "f1",
    ]
)
SCALARS = st.one_of(
    st.none(),
    st.booleans(),
    st.integers(-2, 9),
    st.sampled_from(
        [2**31, 2**63, 2**64, -(2**63), 10**400, DESIGN, MODEL, object(), np.sum, b"1", slice(2)]
    ),
    st.floats(),
    st.fractions(-2, 3),
    st.decimals(),
    st.complex_numbers(),
    WORDS,
    WORDS.map(Path),
    arrays.scalar_dtypes().flatmap(arrays.from_dtype),
)
ANYTHING = st.one_of(
    SCALARS,
    st.recursive(
        SCALARS, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner), max_leaves=5
    ),
    arrays.arrays(
        arrays.nested_dtypes(max_leaves=2), arrays.array_shapes(min_dims=0, min_side=0, max_side=3)
    ),
    arrays.arrays(float, st.sampled_from([7, 2, (3, 2)])),
)
LATTICE = {"modulus": 7, "z": [1, 2]}
VALID = {
    randlat.approximate: {"function": lambda x: x[:, 0], "modulus": 7},
    randlat.bounds: {"max_points": 8, "digits": 3},
    randlat.candidates: LATTICE,
    randlat.check: {"modulus": 5},
    randlat.construct: {"max_points": 8},
    randlat.criterion: LATTICE,
    randlat.eval: {"model": MODEL, "points": [[0, 0]]},
    randlat.experiment: {
        "max_points": 4,
        "replicates": 2,
        "exact_up_to": 0,
        "seed": 1,
        "range": (0, 1),
        "checkpoint": "e",
    },
    randlat.fit: {"design": DESIGN, "values": np.ones(7)},
    randlat.load: {"path": "none"},
    randlat.omega: {"max_points": 8, "ell": [1, 2]},
    randlat.points: {"design": DESIGN},
    randlat.rate: LATTICE,
    randlat.rmse: {"max_points": 5, "digits": 3},
    randlat.verify: {"file": DESIGN},
    randlat.worst_case_error: {**LATTICE, "digits": 3},
    MODEL.__call__: {"points": [0, 0]},
    MODEL.save: {"path": "model.json"},
}


class Overdue(BaseException):
    pass


@contextlib.contextmanager
def cut_short(seconds):
    """Some of what is drawn is valid, and large."""

    def stop(*_):
        raise Overdue

    previous = signal.signal(signal.SIGALRM, stop)
    try:
        with contextlib.suppress(Overdue):
            signal.setitimer(signal.ITIMER_REAL, seconds)
            try:
                yield
            finally:
                signal.setitimer(signal.ITIMER_REAL, 0)
    finally:
        signal.signal(signal.SIGALRM, previous)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("function", VALID, ids=lambda function: function.__name__)
@given(data=st.data())
def test_any_argument_gives_a_result_or_an_error(function, data):
    names = [name for name in inspect.signature(function).parameters if name != "claims"]
    changed = data.draw(st.dictionaries(st.sampled_from(names), ANYTHING, min_size=1, max_size=2))
    claims = ["theorem-3.2"] * (function is randlat.check)
    with cut_short(0.2), contextlib.suppress(randlat.Error):
        result = function(*claims, **{**VALID[function], **changed})
        assert str(result).encode()


@pytest.mark.filterwarnings("ignore")
@given(ANYTHING, st.booleans())
def test_any_value_of_a_function_gives_a_result_or_an_error(value, vectorized):
    with contextlib.suppress(randlat.Error):
        assert np.isfinite(approximate(lambda _: value, vectorized=vectorized).mean)

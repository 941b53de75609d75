"""Holds your own implementation to the reference, inside your own tests.

It needs Hypothesis, which the extra `testing` installs. For each kind, your function gets these keywords:

    kind          keywords                                  it returns
    primes        max_points                                P_M, ascending
    kernel        alpha, modulus, k                         w(k/N) for each k of the list
    criterion     alpha, weights, modulus, z                R^2
    candidates    alpha, weights, tau, modulus, z           Z_s after the prefix z
    index_set     alpha, weights, index_set                 the h with r(h)^2 <= index_set, in any order
    coefficients  modulus, z, shift, values, frequencies    the complex c_h of each frequency
    points        modulus, z, shift, k                      the point of each k of the list
    model_values  frequencies, coefficients, points         the real part of the sum of c_h e^(2 pi i h.x)
    omega         alpha, weights, tau, max_points, ell      the probability that ell lies in the dual lattice

`tau` is a Fraction, and `coefficients` a list of complex numbers. `weights`, `shift`, `values` and `points`
hold floats, and the rest are integers and lists of them. The instances are small, and within reach of
doubles: either side of a true tie passes.
"""

import copy
import inspect
import json
import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from . import _arguments
from ._errors import Error, Undecided
from ._judging import verify

try:
    import hypothesis
    from hypothesis import strategies as st
except ImportError as error:
    raise ImportError("randlat.testing needs Hypothesis: pip install hypothesis") from error

__all__ = ["assert_conforms", "instances"]

_Instance = dict[str, Any]
# Draws the value of a keyword from this strategy, unless the user gave one.
_Choose = Callable[[str, st.SearchStrategy[Any]], Any]

_ALPHAS = st.integers(1, 2)
_SMALL_PRIMES = 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61
_PRIMES = st.sampled_from(_SMALL_PRIMES)
# Eighths are exact as floats. The edges 1 and 0, and equal weights, are frequent.
_WEIGHTS = st.sampled_from([1.0, 0.5, 0.25, 0.0]) | st.integers(1, 8).map(lambda eighths: eighths / 8)
_TAUS = st.sampled_from([Fraction(1, 2), Fraction(2, 3), Fraction(1, 100), Fraction(99, 100)]) | st.fractions(
    Fraction(1, 10), Fraction(9, 10), max_denominator=10
)
_EIGHTHS = st.integers(-64, 64).map(lambda eighths: eighths / 8)
_SHIFTS = st.sampled_from([0.0, 0.5, 1 - 2**-53]) | st.floats(0, 1, exclude_max=True, allow_subnormal=False)


def _lists(entries: st.SearchStrategy[Any], length: int) -> st.SearchStrategy[list[Any]]:
    return st.lists(entries, min_size=length, max_size=length)


def _up_to(least: int, most: int) -> st.SearchStrategy[int]:
    return st.integers(least, most) | st.sampled_from([least, (least + most) // 2, most])


def _space(choose: _Choose, least: int, most: int) -> tuple[int, int]:
    """Returns the dimension, and α rounded down."""
    alpha = choose("alpha", _ALPHAS)
    dimensions = st.integers(least, most).flatmap(lambda dim: _lists(_WEIGHTS, dim))
    return len(choose("weights", dimensions)), int(Fraction(alpha))


def _primes(choose: _Choose) -> None:
    choose("max_points", st.integers(2, 40) | st.integers(2, 2000) | _PRIMES.map(lambda p: 2 * p - 1))


def _kernel(choose: _Choose) -> None:
    choose("alpha", st.integers(1, 3))
    modulus = choose("modulus", st.integers(2, 64))
    choose("k", st.lists(_up_to(0, modulus - 1), min_size=1, max_size=4))


def _criterion(choose: _Choose) -> None:
    dim, _ = _space(choose, 1, 4)
    modulus = choose("modulus", _PRIMES | st.integers(2, 64))
    choose("z", _lists(_up_to(1, modulus - 1), dim))


def _candidates(choose: _Choose) -> None:
    dim, _ = _space(choose, 2, 4)
    choose("tau", _TAUS)
    modulus = choose("modulus", _PRIMES)
    choose("z", _lists(_up_to(1, modulus - 1), dim - 2).map(lambda rest: [1, *rest]))


def _index_set(choose: _Choose) -> None:
    _, alpha = _space(choose, 1, 3)
    # Such a power is often the r(h)² of some h, which tells < from ≤.
    choose("index_set", st.integers(1, 100) | st.integers(1, 8).map(lambda h: h ** (2 * alpha)))


def _coefficients(choose: _Choose) -> None:
    modulus = choose("modulus", st.integers(2, 17))
    dim = len(choose("z", st.lists(_up_to(1, modulus - 1), min_size=1, max_size=3)))
    choose("shift", _lists(_SHIFTS, dim))
    choose("values", _lists(_EIGHTHS, modulus))
    choose("frequencies", st.lists(_lists(_up_to(-2 * modulus, 2 * modulus), dim), min_size=1, max_size=4))


def _points(choose: _Choose) -> None:
    # The largest make k·z pass 32 and 53 bits.
    modulus = choose("modulus", st.integers(2, 64) | st.sampled_from([65537, 1048573, 2**31 - 1]))
    dim = len(choose("z", st.lists(_up_to(1, modulus - 1), min_size=1, max_size=3)))
    # With 64ths, rounding moves no point across the end of [0, 1).
    choose("shift", _lists(_up_to(0, 63).map(lambda entry: entry / 64), dim))
    choose("k", st.lists(_up_to(0, modulus - 1), min_size=1, max_size=4))


def _model_values(choose: _Choose) -> None:
    rows = st.integers(1, 3).map(lambda dim: _lists(_up_to(-8, 8), dim))
    frequencies = choose("frequencies", rows.flatmap(lambda row: st.lists(row, min_size=1, max_size=5)))
    choose("coefficients", _lists(st.builds(complex, _EIGHTHS, _EIGHTHS), len(frequencies)))
    choose("points", st.lists(_lists(_SHIFTS | _EIGHTHS, len(frequencies[0])), min_size=1, max_size=3))


def _omega(choose: _Choose) -> None:
    dim, _ = _space(choose, 1, 3)
    choose("tau", _TAUS)
    choose("max_points", st.integers(2, 16))
    choose("ell", _lists(st.integers(-14, 14), dim))


class _Mismatch(Exception):
    """Its message says all, so it needs no traceback and no notes from Hypothesis."""


class _Kind(NamedTuple):
    draw: Callable[[_Choose], None]
    answer: str
    # The keyword that makes an instance large, and its small values.
    size: str
    sizes: Sequence[int] = range(2, 65)


_KINDS = {
    "primes": _Kind(_primes, "primes", "max_points"),
    "kernel": _Kind(_kernel, "values", "modulus"),
    "criterion": _Kind(_criterion, "r_squared", "modulus"),
    "candidates": _Kind(_candidates, "candidates", "modulus", _SMALL_PRIMES),
    "index_set": _Kind(_index_set, "frequencies", "index_set", range(1, 65)),
    "coefficients": _Kind(_coefficients, "coefficients", "modulus"),
    "points": _Kind(_points, "points", "modulus"),
    "model_values": _Kind(_model_values, "values", "", ()),
    "omega": _Kind(_omega, "omega", "max_points"),
}


def _require_kind(kind: object) -> None:
    if not isinstance(kind, str) or kind not in _KINDS:
        raise Error(f"kind must be one of {', '.join(_KINDS)}")


def instances(kind: str, **given: object) -> st.SearchStrategy[_Instance]:
    """A strategy for the keywords of this kind: valid instances that lean to the edges, and shrink well.

    Each further argument is a value or a strategy. It replaces the keyword of its name, or adds one, such as
    `criterion="integration"`. What depends on it follows it, as z does the modulus.

    >>> import hypothesis
    >>> strategy = randlat.testing.instances("criterion", alpha=3, modulus=hypothesis.strategies.just(7))
    >>> hypothesis.find(strategy, lambda instance: True)
    {'alpha': 3, 'weights': [1.0], 'modulus': 7, 'z': [1]}
    """
    _require_kind(kind)

    @st.composite
    def drawn(draw: st.DrawFn) -> _Instance:
        instance: _Instance = {}

        def choose(key: str, strategy: st.SearchStrategy[Any]) -> Any:
            value = given.get(key, strategy)
            instance[key] = draw(value) if isinstance(value, st.SearchStrategy) else value
            return instance[key]

        _KINDS[kind].draw(choose)
        for key in given:
            if key not in instance:
                choose(key, st.nothing())
        return instance

    return drawn()


def _default_tolerance(kind: str, instance: _Instance) -> dict[str, object] | None:
    """None for that of the conformance vectors."""
    if kind != "criterion" or not isinstance(instance.get("weights"), list):
        return None
    # In doubles the criterion is a difference of sums of products. As w ≤ 2ζ(2) < 4 for α ≥ 1, this bounds
    # each product, and 2^−44 allows it 512 roundings.
    product = math.prod((1 + 4 * float(Fraction(weight)) ** 2) ** 2 for weight in instance["weights"])
    return {"relative": 1e-9, "absolute": 2**-44 * product}


def _answer(kind: str, instance: _Instance, returned: Any) -> object:
    if not isinstance(returned, Mapping):
        if kind == "coefficients":
            returned = [complex(value) for value in returned]
        key = "e_squared" if kind == "criterion" and instance.get("criterion") == "integration" else None
        returned = {key or _KINDS[kind].answer: returned}
    # JSON has no NaN, so that becomes a word, which is a wrong answer.
    return json.loads(_arguments.json_file("the function's result", returned)[1], parse_constant=str)


def _judge(kind: str, instance: _Instance, returned: object, tolerance: Mapping[str, object] | None) -> None:
    __tracebackhide__ = True
    case = {"id": kind, "kind": kind, "input": instance, "answer": _answer(kind, instance, returned)}
    case["tolerance"] = tolerance or _default_tolerance(kind, instance)
    found = verify({"format": "randlat-vectors", "version": 1, "cases": [case]}, level="double", threads=1)
    if found:
        return
    call = f"{kind}({', '.join(f'{key}={value!r}' for key, value in instance.items())})"
    check = found.checks[0]
    if found.verdict == "undecided":
        raise Undecided(f"{call}: {check.message}")
    mistake = f"\nlikely mistake: {found.diagnosis.explanation}" if found.diagnosis.mistake else ""
    raise _Mismatch(f"{call} differs from the reference: {check.message}{mistake}")


def assert_conforms(
    kind: str,
    function: Callable[..., object],
    *,
    examples: int = 200,
    rtol: float | None = None,
    atol: float | None = None,
    **given: object,
) -> None:
    """Calls the function on `examples` instances, and has `randlat.verify` judge what it returns.

    If one fails, an AssertionError names the smallest that does, the difference, and any likely mistake.
    Further arguments go to `instances`. With `rtol` or `atol`, a real may be off by atol + rtol * |expected|;
    the default allows for doubles.

    >>> def primes(max_points):
    ...     return [n for n in range(max_points // 2 + 1, max_points + 1) if all(n % p for p in range(2, n))]
    >>> randlat.testing.assert_conforms("primes", primes)
    Traceback (most recent call last):
    AssertionError: primes(max_points=3) differs from the reference: ...
    """
    __tracebackhide__ = True
    strategy = instances(kind, **given)
    if not callable(function):
        raise _arguments.refusal("function", "a callable", function)
    if not isinstance(examples, int) or examples < 1:
        raise Error("examples must be a positive integer")
    tolerance = None if rtol is None and atol is None else {"relative": rtol or 0, "absolute": atol or 0}

    def judge(instance: _Instance) -> None:
        __tracebackhide__ = True
        _require_keywords(function, instance)
        _judge(kind, instance, function(**copy.deepcopy(instance)), tolerance)

    found = _find_failure(strategy, examples, judge)
    if found is None:
        return
    # Where few sizes fail, shrinking stops at a gap between them, so the smaller ones are tried in turn.
    _, _, key, sizes = _KINDS[kind]
    if not isinstance(found[1], Error) and given.keys().isdisjoint({key, "z", "k", "values"}):
        smaller = [size for size in sizes if size < found[0][key]]
        failures = (_find_failure(instances(kind, **given, **{key: size}), 20, judge) for size in smaller)
        found = next(filter(None, failures), found)
    raise AssertionError(str(found[1])) if isinstance(found[1], _Mismatch) else found[1]


def _find_failure(
    strategy: st.SearchStrategy[_Instance], examples: int, judge: Callable[[_Instance], None]
) -> tuple[_Instance, Exception] | None:
    """A shrunk instance on which `judge` raises, and what it raises."""
    tried: list[_Instance] = []

    @hypothesis.settings(
        max_examples=examples,
        deadline=None,
        database=None,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(strategy)
    def conforms(instance: _Instance) -> None:
        __tracebackhide__ = True
        tried[:] = [instance]
        judge(instance)

    try:
        conforms()
    except Exception as failure:
        if not tried:
            raise
        return tried[0], failure
    return None


def _require_keywords(function: Callable[..., object], instance: _Instance) -> None:
    try:
        inspect.signature(function).bind(**instance)
    except TypeError as error:
        raise Error(f"function must take the keywords {', '.join(instance)}: {error}") from None
    except ValueError:  # a compiled function may have no signature
        return

"""From a function to a model: in one call, or step by step."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from typing import Any, Literal, TypedDict, Unpack, overload

from numpy.typing import ArrayLike, NDArray

from . import _arguments
from ._checkpoint import Checkpoint
from ._command import Command
from ._design import EVAL, POINTS, Design, Model, Source, load, wrap
from ._errors import Error
from ._executor import as_executor
from ._frames import has_labels, in_order_of, outputs_as_table
from ._progress import Progress
from ._result import Result
from ._sampling import Sampler
from ._types import Box, Doubles, Number, Numbers, Path, Range

_APPROX = Command("approx")
_CONSTRUCT = Command("construct")
_FIT = Command("fit")


@_APPROX.documents
def approximate(
    function: Callable[[Any], Any] | str | None = None,
    design: Source | None = None,
    *,
    expr: str | None = None,
    budget: Number | None = None,
    domain: Box | None = None,
    basis: str | Sequence[str] | None = None,
    test_points: Number | None = None,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    max_points: Number | None = None,
    modulus: Number | None = None,
    min_modulus: Number | None = None,
    tau: Number | None = None,
    greedy: bool = False,
    criterion: str | None = None,
    seed: Number | None = None,
    replicate: Number | None = None,
    z: Numbers | None = None,
    shift: Numbers | None = None,
    shifts: Number | None = None,
    estimator: str | None = None,
    index_set: Number | None = None,
    engine: str | None = None,
    digits: Number | None = None,
    threads: Number | None = None,
    vectorized: bool = True,
    executor: Executor | None = None,
    checkpoint: Path | None = None,
) -> Model:
    """Constructs a design, or takes the one given, samples a function on it, and fits a model.

    Give a `domain` and a `budget` for any function on a box. Without a budget or a `basis`, the function must
    be periodic.

    Parameters
    ----------
    function
        A callable that maps points of the shape (n, d) to values of the shape (n,); or "f1", "f2" or
        "fading", test functions whose L2 error is exact. Under least squares, which a budget takes, the
        callable may return NaN for a run that failed
    domain
        The box: one pair (low, high) for all inputs, a list of pairs, a dictionary from names to pairs, a
        string as the shell takes it, or the pathlib.Path of a table of name, low and high (default (0, 1))
    test_points
        Further points, at which the L2 error is estimated, or 0 for none. A budget includes them. Without
        one, the default is N/4 for a callable, from 32 to 10000, and 10000 for a formula; fewer for a large
        model
    vectorized
        If False, the callable maps one point of the shape (d,) to one number
    executor
        A concurrent.futures.Executor, or a Dask client, to spread the calls over
    checkpoint
        A file that keeps each value as it comes. The same call goes on from there, with the same seed

    Examples
    --------
    >>> model = randlat.approximate(lambda x: x[:, 0] * (1 - x[:, 0]), dim=1, max_points=256, seed=1)
    >>> round(model.mean, 4)
    0.1667
    >>> model = randlat.approximate(lambda x: x[:, 0] * x[:, 1] ** 2, domain=[(0, 2), (0, 3)], budget=100)
    >>> round(model.mean, 9), model.evaluations
    (3.0, 100)
    """
    arguments = dict(locals())
    del arguments["vectorized"], arguments["executor"], arguments["checkpoint"]
    _arguments.flag("vectorized", vectorized)
    if not callable(function):
        if function is None and expr is None:
            raise Error('function is missing: give a callable, "f1", "f2" or "fading", or a formula as expr')
        if not isinstance(function, str | None):
            raise _arguments.refusal("function", "a callable or the name of a test function", function)
        if function is not None and not function.isalnum():
            raise Error('function must be a callable, "f1", "f2" or "fading": give a formula as expr')
        if not vectorized or executor is not None or checkpoint is not None:
            raise Error(
                "vectorized, executor and checkpoint have no effect without a callable: leave them out"
            )
        return wrap(Model, *_APPROX.run(arguments))

    del arguments["function"]
    workers = as_executor(executor)
    progress = Progress.if_main_thread()
    with contextlib.ExitStack() as stack:
        kept = None if checkpoint is None else stack.enter_context(contextlib.closing(Checkpoint(checkpoint)))
        if kept is not None and seed is None:
            arguments["seed"] = kept.seed
        sampler = Sampler(function, bool(vectorized), workers, kept, progress)
        return wrap(Model, *_APPROX.run(arguments, sampler, progress))


@_CONSTRUCT.documents
def construct(
    *,
    budget: Number | None = None,
    domain: Box | None = None,
    basis: str | Sequence[str] | None = None,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    max_points: Number | None = None,
    modulus: Number | None = None,
    min_modulus: Number | None = None,
    tau: Number | None = None,
    greedy: bool = False,
    criterion: str | None = None,
    seed: Number | None = None,
    replicate: Number | None = None,
    shifts: Number | None = None,
    test_points: Number | None = None,
    estimator: str | None = None,
    index_set: Number | None = None,
    engine: str | None = None,
    digits: Number | None = None,
    threads: Number | None = None,
) -> Design:
    """Draws a design: the number of points N, the vector z and a shift.

    The design also records its domain, its test points and the rule of its fit, which `fit` then follows.

    Parameters
    ----------
    domain
        The box: one pair (low, high) for all inputs, a list of pairs, a dictionary from names to pairs, a
        string as the shell takes it, or the pathlib.Path of a table of name, low and high (default (0, 1))

    Examples
    --------
    >>> design = randlat.construct(max_points=4096, seed=1)
    >>> design.modulus, design.z.tolist()
    (2689, [1, 2426])
    >>> design = randlat.construct(budget=100, domain={"speed": (10, 30), "angle": (0, "pi/2")})
    >>> design.names, design.points().shape
    (['speed', 'angle'], (100, 2))
    """
    return wrap(Design, *_CONSTRUCT.run(locals()))


@POINTS.documents
def points(
    design: Source | None = None,
    *,
    modulus: Number | None = None,
    z: Numbers | None = None,
    dim: Number | None = None,
    shift: Numbers | None = None,
    domain: Box | None = None,
    basis: str | Sequence[str] | None = None,
    shifts: Number | None = None,
    test_points: Number | None = None,
    seed: Number | None = None,
    replicate: Number | None = None,
    range: Range | None = None,
    order: str | None = None,
    threads: Number | None = None,
) -> Doubles:
    """The points of a design or a lattice, as an array of the shape (n, d).

    They are those of the lattice, shift after shift, and then the test points.

    Parameters
    ----------
    domain
        The box: one pair (low, high) for all inputs, a list of pairs, a dictionary from names to pairs, a
        string as the shell takes it, or the pathlib.Path of a table of name, low and high (default (0, 1))
    range
        Only the points at these positions: a range, or a pair (first, last) without the last

    Examples
    --------
    >>> randlat.points(modulus=4, z=[1, 3], range=(1, 3)).tolist()
    [[0.25, 0.75], [0.5, 0.5]]
    """
    found: Doubles = POINTS.run(locals())[1]
    return found


class _FitOptions(TypedDict, total=False):
    dim: Number | None
    alpha: Number | None
    weights: Numbers | None
    squared_weights: Numbers | None
    order_weights: Numbers | None
    squared_order_weights: Numbers | None
    modulus: Number | None
    z: Numbers | None
    order: str | None
    shift: Numbers | None
    domain: Box | None
    basis: str | Sequence[str] | None
    shifts: Number | None
    test_points: Number | None
    seed: Number | None
    replicate: Number | None
    estimator: str | None
    index_set: Number | None
    engine: str | None
    digits: Number | None
    threads: Number | None


@overload
def fit(  # type: ignore[overload-overlap]
    design: Source | None = None,
    values: ArrayLike | Path | None = None,
    *,
    column: Literal["all"] | list[Any] | tuple[str | int, ...],
    **options: Unpack[_FitOptions],
) -> Result: ...
@overload
def fit(
    design: Source | None = None,
    values: ArrayLike | Path | None = None,
    *,
    column: str | int | None = None,
    **options: Unpack[_FitOptions],
) -> Model: ...
@_FIT.documents
def fit(
    design: Source | None = None,
    values: ArrayLike | Path | None = None,
    *,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    modulus: Number | None = None,
    z: Numbers | None = None,
    column: str | int | Sequence[str | int] | None = None,
    order: str | None = None,
    shift: Numbers | None = None,
    domain: Box | None = None,
    basis: str | Sequence[str] | None = None,
    shifts: Number | None = None,
    test_points: Number | None = None,
    seed: Number | None = None,
    replicate: Number | None = None,
    estimator: str | None = None,
    index_set: Number | None = None,
    engine: str | None = None,
    digits: Number | None = None,
    threads: Number | None = None,
) -> Model | Result:
    """Fits a model to a function's values at a design's points.

    Parameters
    ----------
    values
        One value a point, as an array or a data frame; or the path of a table or a .npy file. The rows may
        have any order if the points stand before the values. Under least squares, NaN is a run that failed
    column
        The column of the values in a table, a data frame or an array of the shape (n, m), by its name or by
        its number from 1. With a list, or "all", the result is a `Result` with a model for each in `outputs`
    domain
        The box: one pair (low, high) for all inputs, a list of pairs, a dictionary from names to pairs, a
        string as the shell takes it, or the pathlib.Path of a table of name, low and high (default (0, 1))

    Examples
    --------
    >>> design = randlat.construct(max_points=256, seed=1)
    >>> model = randlat.fit(design, np.sin(2 * np.pi * design.points()[:, 1]), index_set="distinct")
    >>> model.sobol_total.round(9).tolist()
    [0.0, 1.0]
    >>> design = randlat.construct(budget=50, domain=(0, 2))
    >>> found = randlat.fit(design, design.points() * [1, 5], column="all")
    >>> [round(model.mean, 9) for model in found.outputs]
    [1.0, 5.0]
    """
    if values is None:
        raise Error("values is missing: give one value for each point, as values=... if there is no design")
    values = outputs_as_table(values, column, design)
    report, found = _FIT.run(locals())
    if not isinstance(found, list):
        return wrap(Model, report, found)
    result = report.result()
    result["outputs"] = [wrap(Model, *output) for output in found]
    return result


@EVAL.documents
def eval(
    model: Model | Path,
    points: ArrayLike | Path,
    *,
    engine: str | None = None,
    digits: Number | None = None,
    threads: Number | None = None,
) -> NDArray[Any]:
    """The values of a model at real points of the shape (n, d): doubles, or from the reference enclosures.

    Parameters
    ----------
    points
        One point a row, as an array or a data frame; or the path of a table or a .npy file

    Examples
    --------
    >>> model = randlat.approximate(expr="cos(2*pi*x1)", dim=1, max_points=64, seed=1)
    >>> randlat.eval(model, [[0.0], [0.5]]).round(12).tolist()
    [1.0, -1.0]
    """
    if has_labels(points):
        points = in_order_of((model if isinstance(model, Model) else load(model)).names, points)
    values: NDArray[Any] = EVAL(locals())[0]["values"]
    return values

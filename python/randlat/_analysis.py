"""What can be computed of one lattice, and of the law of all."""

from __future__ import annotations

from numpy.typing import ArrayLike

from . import _arguments
from ._command import Command
from ._design import Source
from ._result import Result
from ._types import Number, Numbers, Path

_BOUNDS = Command("bounds")
_CANDIDATES = Command("candidates")
_CRITERION = Command("criterion")
_OMEGA = Command("omega", file=_arguments.array_or_file)
_RATE = Command("rate")
_RMSE = Command("rmse")
_WORST_CASE_ERROR = Command("worst-case-error")


@_CRITERION.documents
def criterion(
    file: Source | None = None,
    *,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    modulus: Number | None = None,
    z: Numbers | None = None,
    criterion: str | None = None,
    engine: str | None = None,
    digits: Number | None = None,
    method: str | None = None,
    threads: Number | None = None,
) -> Result:
    """The criterion R^2 or e^2 of any lattice, as `r_squared` or `e_squared`.

    Examples
    --------
    >>> print(randlat.criterion(modulus=101, z=[1, 39], engine="reference", digits=20).r_squared)
    8.6501180298765839009e-07
    """
    return _CRITERION(locals())[0]


@_CANDIDATES.documents
def candidates(
    file: Source | None = None,
    *,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    modulus: Number | None = None,
    z: Numbers | None = None,
    min_modulus: Number | None = None,
    tau: Number | None = None,
    greedy: bool = False,
    criterion: str | None = None,
    engine: str | None = None,
    threads: Number | None = None,
) -> Result:
    """The set that z_s is drawn from after a prefix of z, as `candidates`.

    Examples
    --------
    >>> randlat.candidates(modulus=101, z=[1], tau=0.04).candidates.tolist()
    [30, 37, 64, 71]
    """
    return _CANDIDATES(locals())[0]


@_RATE.documents
def rate(
    file: Source | None = None,
    *,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    modulus: Number | None = None,
    z: Numbers | None = None,
    min_modulus: Number | None = None,
    criterion: str | None = None,
    figure: Path | None = None,
    engine: str | None = None,
    digits: Number | None = None,
    threads: Number | None = None,
) -> Result:
    """How good a lattice is. Each of the `rows` has its criterion, and the `ratio` to the greedy vector's.

    Examples
    --------
    >>> design = randlat.construct(modulus=256, min_modulus=64, dim=3, greedy=True)
    >>> [row.modulus for row in randlat.rate(design).rows]
    [64, 128, 256]
    """
    return _RATE(locals())[0]


@_WORST_CASE_ERROR.documents
def worst_case_error(
    file: Source | None = None,
    *,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    modulus: Number | None = None,
    z: Numbers | None = None,
    estimator: str | None = None,
    index_set: Number | None = None,
    engine: str | None = None,
    digits: Number | None = None,
    threads: Number | None = None,
) -> Result:
    """The largest L2 error over the unit ball, for one lattice and its estimator, as `worst_case_error`.

    Examples
    --------
    >>> print(randlat.worst_case_error(modulus=101, z=[1, 39], digits=5).worst_case_error)
    1.3343e-02
    """
    return _WORST_CASE_ERROR(locals())[0]


@_BOUNDS.documents
def bounds(
    *,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    max_points: Number | None = None,
    modulus: Number | None = None,
    tau: Number | None = None,
    greedy: bool = False,
    lambda_: Number | None = None,
    beta: Number | None = None,
    index_set: Number | None = None,
    engine: str | None = None,
    digits: Number | None = None,
    threads: Number | None = None,
) -> Result:
    """The paper's bounds as enclosures, and `sharp_lower_bound`, which is our own result and not refereed.

    Examples
    --------
    >>> f"{randlat.bounds(max_points=4096).lower_bound:.1e}"
    '6.0e-07'
    >>> f"{randlat.bounds(max_points=4096).sharp_lower_bound:.1e}"
    '4.0e-05'
    """
    return _BOUNDS(locals())[0]


@_OMEGA.documents
def omega(
    file: ArrayLike | Path | None = None,
    *,
    ell: Numbers | None = None,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    max_points: Number | None = None,
    modulus: Number | None = None,
    tau: Number | None = None,
    greedy: bool = False,
    criterion: str | None = None,
    engine: str | None = None,
    threads: Number | None = None,
) -> Result:
    """The exact probability that a frequency lies in the dual lattice, as `omega`.

    Parameters
    ----------
    file
        In place of ell: many frequencies, as an array of the shape (n, d) or a path. They give `rows`

    Examples
    --------
    >>> randlat.omega(max_points=64, ell=[5, -7]).omega
    Fraction(68821, 2132676)
    """
    return _OMEGA(locals())[0]


@_RMSE.documents
def rmse(
    *,
    function: str | None = None,
    index_set: Number | None = None,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    max_points: Number | None = None,
    modulus: Number | None = None,
    tau: Number | None = None,
    greedy: bool = False,
    criterion: str | None = None,
    engine: str | None = None,
    digits: Number | None = None,
    threads: Number | None = None,
) -> Result:
    """The exact root mean squared error over all draws, without sampling, as `rmse`.

    Examples
    --------
    >>> f"{randlat.rmse(max_points=32, function='f1').rmse:.4f}"
    '0.3594'
    """
    return _RMSE(locals())[0]

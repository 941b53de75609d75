"""Pictures of designs, models and results. They need matplotlib, which the extra `plot` installs.

Each function returns a new figure of pyplot's, to show, change or save.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import real_array, refusal
from ._design import Design, Model
from ._errors import Error
from ._result import Result
from ._types import Doubles

try:
    from matplotlib import pyplot
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
except ImportError as error:
    raise ImportError("randlat.plot needs matplotlib: pip install matplotlib") from error

__all__ = ["curves", "projections", "rating", "slices", "sobol"]

_MOST_COORDINATES = 64
_MOST_POINTS = 100_000
# A name is no formula, whatever signs it has.
_AS_TEXT: dict[str, Any] = {"parse_math": False, "usetex": False}


def _label(design: Design | Model, coordinate: int) -> str:
    name = design.names[coordinate]
    return f"x[{coordinate}]" if name == f"x{coordinate + 1}" else name


def _set_input(axes: Axes, side: str, design: Design | Model, coordinate: int) -> None:
    """Gives the x or the y axis the input's range and its name."""
    axes.set(**{f"{side}lim": tuple(design.domain[coordinate])})
    getattr(axes, f"set_{side}label")(_label(design, coordinate), **_AS_TEXT)


def _chosen(coordinates: Sequence[int] | None, dim: int, default: int) -> list[int]:
    if coordinates is None:
        return list(range(min(dim, default)))
    chosen = np.asarray(coordinates)
    is_list = chosen.ndim == 1 and chosen.dtype.kind in "iu" and 0 < len(chosen) <= _MOST_COORDINATES
    if not is_list or chosen.min() < 0 or chosen.max() >= dim:
        raise Error(f"coordinates must be a list of 1 to {_MOST_COORDINATES} integers from 0 to {dim - 1}")
    return [int(coordinate) for coordinate in chosen]


def _grid(rows: int, columns: int, **shared: Any) -> tuple[Figure, Any]:
    size = max(4.0, 2.6 * columns), max(3.6, 2.5 * rows)
    return pyplot.subplots(rows, columns, figsize=size, squeeze=False, layout="constrained", **shared)


def _column(rows: Sequence[Result], key: str) -> Doubles:
    """NaN, which is not drawn, stands for None."""
    return np.array([row[key] for row in rows], dtype=np.float64)


def _require_model(model: object) -> None:
    if not isinstance(model, Model):
        raise refusal("model", "a randlat.Model", model)


def projections(design: Design | Model, coordinates: Sequence[int] | None = None) -> Figure:
    """The lattice's points in each pair of these coordinates, which count from 0 (default: the first four).

    >>> len(randlat.plot.projections(randlat.construct(dim=3, max_points=64)).axes)
    3
    """
    if not isinstance(design, Design | Model):
        raise refusal("design", "a randlat.Design", design)
    design = design.design if isinstance(design, Model) else design
    chosen = _chosen(coordinates, design.dim, 4)
    whole = design.evaluations - design.test_points
    count, step = min(whole, _MOST_POINTS), (1 << 22) // design.dim
    blocks = [design._handle.batch(k, min(k + step, count))[:, chosen] for k in range(0, count, step)]
    x = np.concatenate(blocks)
    style = {"s": min(12, 3000 / count), "linewidths": 0, "rasterized": count > 5000}

    side = max(1, len(chosen) - 1)
    figure, grid = _grid(side, side)
    if len(chosen) == 1:
        grid[0, 0].scatter(x[:, 0], np.zeros(count), **style)
        grid[0, 0].set(yticks=[])
        _set_input(grid[0, 0], "x", design, chosen[0])
    for row, column in np.ndindex(len(chosen) - 1, len(chosen) - 1):
        axes = grid[row, column]
        if column > row:
            axes.remove()
            continue
        axes.scatter(x[:, column], x[:, row + 1], **style)
        _set_input(axes, "x", design, chosen[column])
        _set_input(axes, "y", design, chosen[row + 1])
        axes.set_box_aspect(1)
        axes.label_outer()
    figure.suptitle(f"{count} points" if count == whole else f"{count} of {whole} points")
    return figure


def slices(model: Model, coordinates: Sequence[int] | None = None, *, at: ArrayLike | None = None) -> Figure:
    """The model along each of these coordinates (default: the first eight), with the others as in `at`.

    Without `at` they are at the centre of the domain.

    >>> model = randlat.approximate("f1", max_points=64, index_set="distinct")
    >>> randlat.plot.slices(model, at=[0.4, 0.6]).savefig("slices.png")
    """
    _require_model(model)
    chosen = _chosen(coordinates, model.dim, 8)
    low, high = model.domain.T
    centre = low + (high - low) / 2 if at is None else real_array("at", at)
    if centre.shape not in ((), (model.dim,)) or not np.isfinite(centre).all():
        raise Error(f"at must be one finite number, or {model.dim} of them")
    columns = min(len(chosen), 4)
    figure, grid = _grid(math.ceil(len(chosen) / columns), columns, sharey=True)
    for axes in grid.flat[len(chosen) :]:
        axes.remove()
    for axes, coordinate in zip(grid.flat, chosen, strict=False):
        t = np.linspace(low[coordinate], high[coordinate], 513)
        x = np.full((len(t), model.dim), centre)
        x[:, coordinate] = t
        axes.plot(t, model(x))
        _set_input(axes, "x", model, coordinate)
    grid[0, 0].set_ylabel("model")
    return figure


def sobol(model: Model, coordinates: Sequence[int] | None = None) -> Figure:
    """The first-order and total Sobol' indices of these coordinates (default: the 20 with the largest total).

    >>> model = randlat.approximate("fading", dim=5, weights="j^-2", max_points=256, index_set="distinct")
    >>> randlat.plot.sobol(model).savefig("sobol.png")
    """
    _require_model(model)
    first, total = model.sobol_first.astype(float), model.sobol_total.astype(float)
    if coordinates is None:
        chosen = sorted(np.argsort(-total, kind="stable")[:20].tolist())
    else:
        chosen = _chosen(coordinates, model.dim, 0)
    places = np.arange(len(chosen))
    figure, axes = pyplot.subplots(figsize=(max(5, 0.55 * len(chosen)), 3.6), layout="constrained")
    axes.bar(places - 0.2, first[chosen], 0.4, label="first order")
    axes.bar(places + 0.2, total[chosen], 0.4, label="total")
    labels = [_label(model, coordinate) for coordinate in chosen]
    slant: dict[str, Any] = {"rotation": 45, "ha": "right"} if max(map(len, labels)) > 6 else {}
    axes.set_xticks(places, labels, **_AS_TEXT, **slant)
    axes.set_ylabel("share of the model's variance")
    axes.legend()
    return figure


def rating(result: Result) -> Figure:
    """A lattice's criterion against N, and below it the ratio to that of the greedy vector.

    >>> design = randlat.construct(modulus=256, min_modulus=16, dim=3)
    >>> randlat.plot.rating(randlat.rate(design)).savefig("rating.png")
    """
    rows = result.get("rows") if isinstance(result, Result) else None
    if not rows or "ratio" not in rows[0]:
        raise Error("result must be that of randlat.rate")
    key = "r_squared" if "r_squared" in rows[0] else "e_squared"
    sizes, values, ratios = (_column(rows, name) for name in ("modulus", key, "ratio"))
    figure, (upper, lower) = pyplot.subplots(2, sharex=True, height_ratios=[2, 1], layout="constrained")
    upper.plot(sizes, values, marker="o")
    upper.set(yscale="log", ylabel="R²" if key == "r_squared" else "e²")
    lower.plot(sizes, ratios, marker="o")
    lower.axhline(1, color="grey", linewidth=0.8)
    lower.set_xscale("log", base=2)
    lower.set(xlabel="N", ylabel="ratio to greedy")
    return figure


def curves(result: Result) -> Figure:
    """An experiment's RMSE against M, with the 95 % intervals as bands and the exact values as crosses.

    >>> found = randlat.experiment(max_points=64, replicates=10, seed=1)
    >>> randlat.plot.curves(found).savefig("curves.png")
    """
    if not isinstance(result, Result) or "slopes" not in result:
        raise Error("result must be that of randlat.experiment, without a range")
    figure, axes = pyplot.subplots(figsize=(8, 4.8), layout="constrained")
    for index, name in enumerate(dict.fromkeys(row["curve"] for row in result["rows"])):
        rows = [row for row in result["rows"] if row["curve"] == name]
        keys = "max_points", "rmse", "rmse_low", "rmse_high", "exact"
        sizes, rmse, low, high, exact = (_column(rows, key) for key in keys)
        style = ("-", "--", ":")[index // 10 % 3]  # there are ten colours
        (line,) = axes.plot(sizes, rmse, marker=".", linestyle=style, label=name)
        axes.fill_between(sizes, low, high, color=line.get_color(), alpha=0.2, linewidth=0)
        axes.scatter(sizes, exact, marker="x", color=line.get_color())
    axes.set_xscale("log", base=2)
    axes.set_yscale("log")
    axes.set(xlabel="M", ylabel="RMSE", title=result["study"])
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return figure

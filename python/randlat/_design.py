"""Designs and models."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _native
from ._command import Command, as_error
from ._errors import Error
from ._result import Result
from ._stored import Stored
from ._types import Doubles, Number, Path, Range

Kind = TypeVar("Kind", bound=Stored)

POINTS = Command("points")
EVAL = Command("eval")
_LOAD = Command("load", file=lambda _name, encoded: encoded)


class _Saved(Stored):
    __slots__ = ()

    def save(self, path: Path) -> None:
        """Writes the tool's own JSON file, which `load` reads. A failure leaves an old file as it was."""
        try:
            self._handle.save(_arguments.path("path", path))
        except _native.Refusal as refusal:
            raise as_error(refusal, {}, {"path": path}) from None

    def __setstate__(self, state: tuple[bytes, Result]) -> None:
        text, result = state
        self._handle = _LOAD.run({"file": (b"the pickle", text)})[1]
        self._report, self._cache = None, {"_result": result}


class Design(_Saved):
    """A shifted lattice and the space that it is meant for. It comes from `construct` or `load`.

    It has the keys of `randlat construct --json` as attributes; a loaded one has those that its file holds.
    Two designs are equal if they save to the same file.

    >>> design = randlat.construct(dim=3, max_points=64, seed=1)
    >>> design.points().shape == (design.modulus, 3)
    True
    """

    __module__ = "randlat"
    __slots__ = ()
    dim: int
    alpha: Fraction
    modulus: int
    z: NDArray[np.int64]
    shift: Doubles

    def points(self, range: Range | None = None, *, order: str | None = None) -> Doubles:
        """The points, one a row: all of them, or those of a range of positions."""
        points: Doubles = POINTS.run({"design": self, "range": range, "order": order})[1]
        return points

    def __eq__(self, other: object) -> bool:
        return self._handle.text() == other._handle.text() if isinstance(other, Design) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._handle.text())

    def __repr__(self) -> str:
        z = ", ".join(map(str, self.z[:8].tolist())) + ", ..." * (self.dim > 8)
        return f"<randlat.Design: dim={self.dim}, modulus={self.modulus}, z=[{z}]>"


class Model(_Saved):
    """A real trigonometric polynomial, which can be called. It comes from `approximate`, `fit` or `load`.

    It has the keys of that command's `--json` as attributes, and those of its design. `mean`, `variance` and
    the Sobol' indices are floats, or from the reference engine enclosures. Two models are equal if their
    designs, frequencies and coefficients are.

    >>> model = randlat.approximate(lambda x: np.cos(2 * np.pi * x[:, 0]), dim=1, max_points=64, seed=1)
    >>> round(model([0.5, 0.0])[0].item(), 12), round(model.variance, 12)
    (-1.0, 0.5)
    """

    __module__ = "randlat"
    __slots__ = ()
    dim: int
    modulus: int
    index_set: str
    index_set_size: int
    collisions: int
    mean: Any
    variance: Any
    sobol_first: NDArray[Any]
    sobol_total: NDArray[Any]

    @property
    def design(self) -> Design:
        """What the model was fitted on."""
        if "design" not in self._cache:
            self._cache["design"] = design_of(self._handle.design())
        design: Design = self._cache["design"]
        return design

    @property
    def frequencies(self) -> NDArray[np.int64]:
        """One frequency h a row: 0, and then the pairs h, -h."""
        return self._array("frequencies")

    @property
    def coefficients(self) -> NDArray[np.complex128]:
        """The model is the sum of coefficients[i] * exp(2j * pi * frequencies[i] @ x)."""
        return self._array("coefficients")

    def __call__(
        self,
        points: ArrayLike,
        *,
        engine: str | None = None,
        digits: Number | None = None,
        threads: Number | None = None,
    ) -> Any:
        """The values at real points of the shape (..., d), as an array of the shape (...); one as a number.

        For d = 1 the last axis may be left out of a number or a flat array.
        """
        array = _arguments.real_array("points", points)
        dim, shape = self.dim, array.shape
        if dim == 1 and len(shape) < 2:
            shape += (1,)
        if shape[-1:] != (dim,):
            raise Error(f"points has the shape {array.shape}, and must have (n, {dim}): one point a row")
        rows = array if array.ndim == 2 else array.reshape(-1, dim)
        options = {"model": self, "points": rows, "engine": engine, "digits": digits, "threads": threads}
        values = EVAL(options)[0]["values"]
        if len(shape) == 2:
            return values
        return values.item() if len(shape) == 1 else values.reshape(shape[:-1])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Model):
            return NotImplemented
        return self.design == other.design and self._handle.has_terms_of(other._handle)

    def __hash__(self) -> int:
        return hash((self.design, self.index_set_size))

    def __repr__(self) -> str:
        sizes = f"dim={self.dim}, modulus={self.modulus}, index_set_size={self.index_set_size}"
        return f"<randlat.Model: {sizes}, mean={self.mean:.7g}>"

    def _fallback(self, name: str) -> Any:
        return getattr(self.design, name) if name in self.design._result else super()._fallback(name)

    def _array(self, name: str) -> NDArray[Any]:
        if name not in self._cache:
            try:
                array = getattr(self._handle, name)()
            except _native.Refusal as refusal:
                raise as_error(refusal, {}, {}) from None
            array.setflags(write=False)
            self._cache[name] = array
        found: NDArray[Any] = self._cache[name]
        return found


# What stands for a lattice: one of these, the path of a file, or the list z.
Source: TypeAlias = Design | Model | Path | ArrayLike


def wrap(kind: type[Kind], report: _native.Report, handle: _native.Design | _native.Model) -> Kind:
    stored = kind.__new__(kind)
    stored._handle, stored._report, stored._cache = handle, report, {}
    return stored


def design_of(handle: _native.Design) -> Design:
    return wrap(Design, *_LOAD.run({"file": handle}))


def load(path: Path) -> Design | Model:
    """The design or the model in a file that `save` or the tool wrote.

    Examples
    --------
    >>> design = randlat.construct(max_points=64, seed=1)
    >>> design.save("design.json")
    >>> randlat.load("design.json") == design
    True
    """
    report, handle = _LOAD.run({"file": _arguments.path("path", path)})
    return wrap(Design, report, handle) if isinstance(handle, _native.Design) else wrap(Model, report, handle)

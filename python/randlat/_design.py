"""Designs and models."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _native
from ._command import Command, as_error
from ._errors import Absent, Error
from ._frames import has_labels, in_order_of
from ._result import Result
from ._stored import Stored
from ._types import Doubles, Number, Path, Range

Kind = TypeVar("Kind", bound=Stored)

POINTS = Command("points")
EVAL = Command("eval")
_LOAD = Command("load", file=lambda _name, encoded: encoded)
# What every design has, and the report on a plain one leaves out.
_RECORDED = "names", "domain", "basis", "shifts", "estimator", "index_set", "test_points", "evaluations"


class _Saved(Stored):
    __slots__ = ()
    names: list[str]
    basis: list[str]
    evaluations: int
    test_points: int

    @property
    def domain(self) -> Doubles:
        """One row (low, high) for each input."""
        return self._matrix("domain")

    @property
    def shifts(self) -> Doubles:
        """One row for each shift that the lattice is sampled at."""
        return self._matrix("shifts")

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

    def _matrix(self, name: str) -> Doubles:
        if name not in self._cache:
            self._cache[name] = np.array(self._find(name), dtype=np.float64)
            self._cache[name].setflags(write=False)
        rows: Doubles = self._cache[name]
        return rows


class Design(_Saved):
    """A shifted lattice and the space that it is meant for. It comes from `construct` or `load`.

    It has the keys of `randlat construct --json` as attributes; a loaded one has those that its file holds.
    Every design has `names`, `domain`, `basis`, `shifts`, `test_points`, the number of `evaluations` that it
    takes, and the `estimator` and `index_set` that `fit` follows, which are None if it records none.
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
    estimator: str | None
    index_set: str | None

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
        more = f", evaluations={self.evaluations}" * (self.evaluations != self.modulus)
        return f"<randlat.Design: dim={self.dim}, modulus={self.modulus}, z=[{z}]{more}>"

    def _fallback(self, name: str) -> Any:
        return design_of(self._handle)._result[name] if name in _RECORDED else super()._fallback(name)


class Model(_Saved):
    """A real function on a box, which can be called. It comes from `approximate`, `fit` or `load`.

    It has the keys of that command's `--json` as attributes, and those of its design. `mean`, `variance` and
    the Sobol' indices are floats, or from the reference engine enclosures. Two models are equal if their
    designs, estimators and terms are, or for kernel interpolants their values.

    >>> model = randlat.approximate(lambda x: np.cos(2 * np.pi * x[:, 0]), dim=1, max_points=64, seed=1)
    >>> round(model([0.5, 0.0])[0].item(), 12), round(model.variance, 12)
    (-1.0, 0.5)
    """

    __module__ = "randlat"
    __slots__ = ()
    dim: int
    modulus: int
    estimator: str
    left_out: int
    # None for a kernel interpolant, and `collisions` under least squares too.
    index_set: Any
    index_set_size: Any
    terms: Any
    collisions: Any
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
        """One row h for each of the `terms`: 0 first, and each frequency before its negative.

        Where the basis is cosine or chebyshev, the entry is a degree. A kernel interpolant has no terms.
        """
        return self._array("frequencies")

    @property
    def coefficients(self) -> NDArray[np.complex128]:
        """The model is the sum of coefficients[i] times a product over the inputs, with h = frequencies[i].

        With u = (x - low) / (high - low), the factor is exp(2j * pi * h * u) for the basis fourier,
        cos(pi * h * u) for cosine, and T_h(1 - 2 * u) for chebyshev.
        """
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

        For d = 1 the last axis may be left out of a number or a flat array. A data frame, or one of its
        rows, is read by the names of the inputs, if it has those.
        """
        if has_labels(points):
            points = in_order_of(self.names, points)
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
        kind = f"index_set_size={self.index_set_size}"
        if self.estimator in ("least-squares", "kernel"):
            kind = f"estimator={self.estimator!r}" + f", terms={self.terms}" * (self.terms is not None)
        return f"<randlat.Model: dim={self.dim}, modulus={self.modulus}, {kind}, mean={self.mean:.7g}>"

    def _fallback(self, name: str) -> Any:
        if name in ("frequencies", "coefficients"):  # Python asks again where a property is absent
            return self._array(name)
        return getattr(self.design, name) if name in self.design._result else super()._fallback(name)

    def _array(self, name: str) -> NDArray[Any]:
        if self.estimator == "kernel":
            raise Absent("a kernel interpolant has no frequencies or coefficients: call it for its values")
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

"""The values of the user's function, in batches."""

import concurrent.futures
import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import real_array
from ._checkpoint import Checkpoint
from ._design import Design, design_of
from ._errors import Error
from ._executor import run_tasks
from ._identity import fingerprint, name_of
from ._progress import Progress
from ._types import Doubles

_MOST_ENTRIES_OF_A_BATCH = 1 << 20
_MOST_ENTRIES_UNDER_WAY = 1 << 26
_VALUES = "the result of function"
_SEVERAL_OUTPUTS = 'for several outputs, use construct and then fit with column="all"'


def evaluate(function: Callable[[Any], Any], points: Doubles, vectorized: bool) -> Doubles:
    """One batch, here or on a worker."""
    count = len(points)
    if not vectorized:
        return np.array([_one_value(function(point)) for point in points], dtype=np.float64)
    values = real_array(_VALUES, function(points))
    if values.shape not in ((count,), (count, 1)):
        remedy = "it gets one point a row; if it takes single points, pass vectorized=False"
        if values.ndim == 2 and len(values) == count:
            remedy += f"; {_SEVERAL_OUTPUTS}"
        raise Error(
            f"function returned the shape {values.shape} for {count} points, and must return ({count},): "
            f"{remedy}"
        )
    return values.reshape(count).copy()  # the function may use its array again


def _one_value(value: object) -> float:
    if isinstance(value, float):
        return value
    array = real_array(_VALUES, value)
    if array.size != 1:
        raise Error(
            f"function returned the shape {array.shape} for one point, and must return one number; "
            f"{_SEVERAL_OUTPUTS}"
        )
    return float(array.item())


def _stretches(flags: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """The ranges first <= i < last in which the flags are set."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _batches(is_missing: NDArray[np.bool_], length: int, avoided: int) -> list[tuple[int, int]]:
    """The missing positions, cut at the multiples of `length`.

    No batch has the length d that is `avoided`: there a function of one point could return the right shape.
    """
    batches = []
    for first, last in _stretches(is_missing):
        for start in range(first - first % length, last, length):
            low, high = max(first, start), min(last, start + length)
            batches += [(low, high - 1), (high - 1, high)] if high - low == avoided > 1 else [(low, high)]
    return batches


def _places(design: Design, seed: int, replicate: int) -> dict[str, object]:
    """What determines the points, as a checkpoint records it."""
    places: dict[str, object] = {
        "modulus": design.modulus,
        "z": design.z.tolist(),
        "shift": design.shift.tolist(),
        "seed": str(seed),
        "replicate": str(replicate),
    }
    if (design.domain != [0, 1]).any() or set(design.basis) != {"fourier"}:
        places |= {"domain": design.domain.tolist(), "basis": design.basis}
    if len(design.shifts) > 1:
        places["shifts"] = design.shifts.tolist()
    return places


class Sampler:
    """What the command `approx` asks for the values."""

    def __init__(
        self,
        function: Callable[[Any], Any],
        vectorized: bool,
        executor: concurrent.futures.Executor | None,
        checkpoint: Checkpoint | None,
        progress: Progress | None,
    ) -> None:
        self._function, self._vectorized = function, vectorized
        self._executor, self._checkpoint, self._progress = executor, checkpoint, progress
        self._tested = 0
        self._may_fail = False

    def on_design(self, handle: _native.Design, seed: int, replicate: int, may_fail: bool) -> Doubles:
        """The values at the lattice's points, and then at the design's own test points."""
        design = design_of(handle)
        self._may_fail = may_fail
        if self._checkpoint is not None:
            self._checkpoint.begin(
                name_of(self._function), fingerprint(self._function), **_places(design, seed, replicate)
            )
        start, count = design.evaluations - design.test_points, design.test_points
        values = self._sample("lattice", 0, start, design.dim, handle.batch)
        if count == 0:
            return values
        tested = self._sample("test", 0, count, design.dim, lambda i, k: handle.batch(start + i, start + k))
        return np.concatenate([values, tested])

    def at_test_points(self, points: Doubles) -> Doubles:
        """The test points come in order, in one call or several."""
        offset, (count, dim) = self._tested, points.shape
        self._tested += count
        return self._sample("test", offset, count, dim, lambda first, last: points[first:last].copy())

    def _batch_length(self, count: int, dim: int) -> int:
        if self._vectorized:
            # The same with and without an executor, since a function's rounding may depend on it.
            length = max(math.isqrt(count) + 1, count // 256)
        elif self._executor is not None:
            length = count // 4096 + 1
        else:
            length = 1 if self._checkpoint is not None else count // 1024 + 1
        return max(1, min(length, _MOST_ENTRIES_OF_A_BATCH // dim))

    def _sample(
        self, kind: str, offset: int, count: int, dim: int, points: Callable[[int, int], Doubles]
    ) -> Doubles:
        may_fail = self._may_fail or kind == "test"
        values = np.full(count, np.nan)
        is_missing = np.ones(count, dtype=np.bool_)
        if self._checkpoint is not None:
            has_failed = self._checkpoint.recall(kind, offset, values)
            is_missing = np.isnan(values) & ~(has_failed & may_fail)
        length = self._batch_length(count, dim)
        batches = _batches(is_missing, length, dim if self._vectorized else 0)
        done = 0

        def take(index: int, found: Doubles) -> None:
            nonlocal done
            first, last = batches[index]
            values[first:last] = found
            is_finite, has_failed = np.isfinite(found), np.isnan(found) & may_fail
            if self._checkpoint is not None:
                for low, high in _stretches(is_finite):
                    self._checkpoint.store(kind, offset + first + low, found[low:high])
                for low, high in _stretches(has_failed):
                    self._checkpoint.store_failures(kind, offset + first + low, high - low)
            if not (is_finite | has_failed).all():
                bad = first + int((is_finite | has_failed).argmin())
                where = np.array2string(
                    points(bad, bad + 1)[0], separator=", ", threshold=8, floatmode="unique"
                )
                remedy = "" if may_fail else 'under estimator="least-squares" '
                raise Error(
                    f"function is {values[bad]} at {where}: every value must be finite, "
                    f"or {remedy}NaN for a run that failed"
                )
            done += 1

        def tick() -> None:
            if self._progress is not None:
                self._progress("sampling" if kind == "lattice" else "estimating", done / len(batches))

        executor = self._executor
        if executor is None:
            for index, batch in enumerate(batches):
                take(index, evaluate(self._function, points(*batch), self._vectorized))
                tick()
        else:
            run_tasks(
                lambda index: executor.submit(
                    evaluate, self._function, points(*batches[index]), self._vectorized
                ),
                len(batches),
                take,
                tick,
                window=max(1, _MOST_ENTRIES_UNDER_WAY // (length * dim)),
                waits_after_failure=self._checkpoint is not None,
            )
        return values

"""Judging other implementations, and the paper's claims."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments
from ._command import Command
from ._design import Design, Source
from ._frames import outputs_as_table
from ._result import Result
from ._types import Number, Numbers, Path


def _judged(name: str, value: object) -> object:
    """An array of draws is read in place."""
    if isinstance(value, np.ndarray) and value.ndim == 2 and value.shape[1] >= 3 and value.dtype.kind == "f":
        return _arguments.real_array(name, value)
    return _arguments.source_as_file(name, value)


_CHECK = Command("check")
_VECTORS = Command("vectors")
_VERIFY = Command("verify", file=_judged)


@_VERIFY.documents
def verify(
    file: Source | Mapping[str, Any] | Sequence[Mapping[str, Any] | Design] | None = None,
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
    shift: Numbers | None = None,
    tau: Number | None = None,
    greedy: bool = False,
    criterion: str | None = None,
    max_points: Number | None = None,
    min_modulus: Number | None = None,
    seed: Number | None = None,
    replicate: Number | None = None,
    column: str | int | None = None,
    order: str | None = None,
    tolerance: Number | None = None,
    level: str | None = None,
    kinds: str | Sequence[str] | None = None,
    set: str | Sequence[str] | None = None,
    false_alarm: Number | None = None,
    junit: Path | None = None,
    threads: Number | None = None,
) -> Result:
    """Judges another implementation's work by the reference. The result is true if its `verdict` is "holds".

    Parameters
    ----------
    file
        A design, a model, or a list of z; answers to the vectors, as a dictionary; many draws, as a list of
        dictionaries or a table; or the path of a file with any of these

    Examples
    --------
    >>> randlat.verify(modulus=101, z=[1, 30], greedy=True).verdict
    'holds'
    >>> bool(randlat.verify(modulus=101, z=[1, 2], greedy=True))
    False
    """
    values = outputs_as_table(values, column, file)
    return _VERIFY.judge(locals())


@_VECTORS.documents
def vectors(
    *,
    set: str | Sequence[str] | None = None,
    level: str | None = None,
    kinds: str | Sequence[str] | None = None,
    threads: Number | None = None,
) -> Result:
    """The conformance vectors, with the keys of their file. Give each case an "answer", for `verify`.

    Examples
    --------
    >>> vectors = randlat.vectors()
    >>> for case in vectors.cases:
    ...     case["answer"] = case["expected"]
    >>> randlat.verify(vectors, kinds="primes").verdict
    'holds'
    """
    return Result(json.loads(_VECTORS(locals())[1]))


@_CHECK.documents
def check(
    *claims: str | Sequence[str],
    instances: Number | None = None,
    search: bool = False,
    seed: Number | None = None,
    junit: Path | None = None,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    max_points: Number | None = None,
    modulus: Number | None = None,
    z: Numbers | None = None,
    tau: Number | None = None,
    greedy: bool = False,
    criterion: str | None = None,
    replicate: Number | None = None,
    index_set: Number | None = None,
    lambda_: Number | None = None,
    beta: Number | None = None,
    ell: Numbers | None = None,
    threads: Number | None = None,
) -> Result:
    """Checks the paper's claims and our own on one instance, or on random ones. The result is false if one
    fails or stays undecided.

    Examples
    --------
    >>> randlat.check("theorem-3.2", instances=5, seed=1).verdict
    'holds'
    """
    return _CHECK.judge(locals())

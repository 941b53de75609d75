"""What a checkpoint records of a function, to notice when it meets another."""

import functools
import hashlib
import numbers
import types

import numpy as np


def name_of(function: object) -> str:
    while isinstance(function, functools.partial):
        function = function.func
    return str(getattr(function, "__name__", type(function).__name__))


def fingerprint(function: object) -> str:
    """Of its code, and of the plain values bound to it. Globals and an object's attributes are not seen."""
    return hashlib.sha256(repr(_plain(function, 0)).encode()).hexdigest()[:16]


def _plain(value: object, depth: int) -> object:
    """What has the same repr in every process. A list or a dictionary may be the function's own log."""
    if isinstance(value, int):
        return hex(value)
    if isinstance(value, numbers.Number | str | bytes):
        return value
    if isinstance(value, np.ndarray) and value.dtype.kind in "biufc":
        return hashlib.sha256(value.tobytes()).hexdigest()
    parts: tuple[object, ...] = ()
    if isinstance(value, tuple):
        parts = value
    elif isinstance(value, functools.partial):
        parts = value.func, *value.args, *sorted(value.keywords.items())
    elif isinstance(value, types.MethodType):
        parts = (value.__func__,)
    elif isinstance(value, types.CodeType):
        parts = value.co_code, value.co_consts, value.co_names
    elif isinstance(value, types.FunctionType):
        keywords = tuple((value.__kwdefaults__ or {}).items())
        parts = value.__code__, value.__defaults__, keywords, *map(_contents, value.__closure__ or ())
    return [_plain(part, depth + 1) for part in parts] if depth < 6 else None


def _contents(cell: types.CellType) -> object:
    try:
        return cell.cell_contents
    except ValueError:  # not yet bound
        return None

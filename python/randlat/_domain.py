"""Python's values for inputs and outputs, as the words of `--domain`, `--basis` and `--column`."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _arguments
from ._errors import Error

_BOX = "a pair (low, high), a list of pairs, or a dictionary from names to pairs"


def entries_of(value: object) -> list[Any] | None:
    """None unless the value is a list of some kind."""
    if isinstance(value, np.ndarray):
        return list(value) if value.ndim > 0 else None
    return list(value) if isinstance(value, list | tuple) else None


def _end(name: str, value: Any) -> str:
    """A string is a formula, and a number stands for the nearest double."""
    text = _arguments.number_text(f"each end in {name}", value)
    if isinstance(value, str):
        if text.count("(") != text.count(")"):
            raise Error(f"an end in {name} has a bracket without its partner")
        return f"({text})"
    try:
        return repr(float(value))
    except OverflowError:
        raise Error(f"an end in {name} is past the range of doubles") from None


def _range(name: str, value: object) -> str:
    ends = entries_of(value)
    if ends is None or len(ends) != 2:
        raise Error(f"{name} must be {_BOX}")
    return f"{_end(name, ends[0])}:{_end(name, ends[1])}"


def ranges(name: str, value: object) -> bytes | list[bytes]:
    """Names go as words of their own, each before its range, so that any text can be one."""
    if isinstance(value, os.PathLike):
        return b"@" + _arguments.path(name, value)
    if isinstance(value, str):
        return _arguments.word(name, value)
    entries = list(value) if isinstance(value, Mapping) else entries_of(value)
    if entries is None:
        raise _arguments.refusal(name, _BOX, value)
    if not entries:
        raise Error(f"{name} is empty")
    if isinstance(value, Mapping):
        words = []
        for key, ends in value.items():
            words += [_arguments.word(f"each name in {name}", key), _arguments.word(name, _range(name, ends))]
        return words
    pairs = [entries] if entries_of(entries[0]) is None else entries
    return _arguments.word(name, ",".join(_range(name, pair) for pair in pairs))


def bases(name: str, value: object) -> bytes:
    entries = entries_of(value)
    if entries is None:
        if not isinstance(value, str):
            raise _arguments.refusal(name, "a string, or a list of one for each input", value)
        return _arguments.word(name, value)
    if not entries:
        raise Error(f"{name} is empty")
    return b",".join(_arguments.word(f"each entry of {name}", entry) for entry in entries)


def columns(name: str, value: object) -> bytes | list[bytes]:
    """A list ends in an empty word, so that one of a single column stays a list."""
    entries = entries_of(value)
    if entries is None:
        return _arguments.number(name, value)
    if not entries:
        raise Error(f"{name} is empty")
    return [*(_arguments.number(f"each entry of {name}", entry) for entry in entries), b""]

"""What designs and models share."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _native
from ._result import Result


class Stored:
    """A value of the libraries that has a file, with the keys of its report as attributes."""

    __slots__ = ("_handle", "_result", "_cache", "__weakref__")
    _handle: Any
    _result: Result
    _cache: dict[str, Any]

    def __init__(self) -> None:
        raise TypeError("designs and models come from construct, fit, approximate and load")

    def _hold(self, handle: _native.Design | _native.Model, result: Result) -> None:
        self._handle, self._result, self._cache = handle, result, {}
        for value in result.values():
            if isinstance(value, np.ndarray):
                value.setflags(write=False)

    def _fallback(self, name: str) -> Any:
        raise AttributeError(name)

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_"):
            try:
                return getattr(self._result, name) if not hasattr(dict, name) else self._result[name]
            except (AttributeError, KeyError):
                pass
            try:
                return self._fallback(name)
            except AttributeError:
                pass
        raise AttributeError(f"this {type(self).__name__.lower()} has no {name!r}", name=name, obj=self)

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *self._result]

    def __str__(self) -> str:
        return str(self._result)

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        printer.text(str(self))

    def __getstate__(self) -> tuple[bytes, Result]:
        """The file, which every later release opens, and the report."""
        return self._handle.text(), self._result

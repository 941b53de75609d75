"""What designs and models share."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _native
from ._errors import Absent
from ._result import Result


class Stored:
    """A value of the libraries that has a file, with the keys of its report as attributes."""

    __slots__ = ("_handle", "_report", "_cache", "__weakref__")
    _handle: Any
    # None once unpickled, when the cache has the whole result.
    _report: _native.Report | None
    # A value is converted when it is first read, since most never are.
    _cache: dict[str, Any]

    def __init__(self) -> None:
        raise TypeError("designs and models come from construct, fit, approximate and load")

    @property
    def _result(self) -> Result:
        if self._report is not None and "_result" not in self._cache:
            self._cache["_result"] = self._report.result()
        result: Result = self._cache["_result"]
        return result

    def _find(self, name: str) -> Any:
        value = None if self._report is None else self._report.field(name.encode(errors="replace"))
        if value is not None:
            return value
        if name in self._result or (not hasattr(dict, name) and hasattr(self._result, name)):
            return self._result.__getattr__(name)
        return self._fallback(name)

    def _fallback(self, name: str) -> Any:
        raise AttributeError(name)

    def __getattr__(self, name: str) -> Any:
        try:
            if name.startswith("_"):
                raise AttributeError(name)
            if name not in self._cache:
                value = self._cache[name] = self._find(name)
                if isinstance(value, np.ndarray):
                    value.setflags(write=False)
            value = self._cache[name]
            return value.copy() if type(value) is list else value  # so that nothing changes through it
        except Absent:
            raise
        except AttributeError:
            kind = type(self).__name__.lower()
            raise AttributeError(f"this {kind} has no {name!r}", name=name, obj=self) from None

    def __dir__(self) -> Iterable[str]:
        return {*super().__dir__(), *self._result}

    def __str__(self) -> str:
        return str(self._result)

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        printer.text(str(self))

    def __getstate__(self) -> tuple[bytes, Result]:
        """The file, which every later release opens, and the report."""
        return self._handle.text(), self._result

"""What a command found."""

import keyword
from collections.abc import Iterable
from typing import Any

import numpy as np


class Result(dict[str, Any]):
    """A dictionary with the keys of the shell's `--json`, which are also its attributes.

    A reserved word takes a trailing underscore, as in `lambda_`. It prints as the shell prints it. The result
    of `check` or `verify` is true only if nothing fails or stays undecided, so it can be asserted.

    >>> found = randlat.omega(max_points=64, ell=[5, -7])
    >>> found.omega == found["omega"]
    True
    """

    __module__ = "randlat"
    # The report, or once pickled its text; and the verdict. Either may be unset.
    __slots__ = ("_report", "_holds")
    _report: Any
    _holds: bool

    def __getattr__(self, name: str) -> Any:
        if name in self:
            return self[name]
        # JSON needs keys of its own for enclosures and for numbers beyond doubles; here the value is either.
        for ending in "_", "_enclosure", "_decimal":
            if name.endswith(ending) and name.removesuffix(ending) in self:
                return self[name.removesuffix(ending)]
        raise AttributeError(f"this result has no {name!r}; it has {', '.join(self)}", name=name, obj=self)

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *(key + "_" * keyword.iskeyword(key) for key in self)]

    def __bool__(self) -> bool:
        return getattr(self, "_holds", True)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, dict):
            return NotImplemented
        return self.keys() == other.keys() and all(_equal(value, other[key]) for key, value in self.items())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __repr__(self) -> str:
        text = self._text()
        return text or super().__repr__()

    def _repr_pretty_(self, printer: Any, _is_cycle: bool) -> None:
        printer.text(repr(self))

    def __getstate__(self) -> tuple[None, dict[str, object]]:
        return None, {"_report": self._text(), "_holds": bool(self)}

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (dict(self),), self.__getstate__()

    def _text(self) -> str:
        text = str(getattr(self, "_report", "")).replace("; --json has them", "").strip("\n")
        return text.encode(errors="replace").decode()


def _equal(first: object, second: object) -> bool:
    if isinstance(first, np.ndarray) or isinstance(second, np.ndarray):
        return bool(np.array_equal(np.asarray(first), np.asarray(second)))
    return first == second

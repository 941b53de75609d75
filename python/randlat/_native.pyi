"""The compiled door to the commands. It speaks in the shell's names."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._result import Result

version: str

class Refusal(Exception):
    """Its arguments are the message, and whether the input was valid but stayed undecided."""

class Report:
    def result(self) -> Result: ...
    def field(self, key: bytes, /) -> Any: ...
    def warnings(self) -> list[str]: ...

class Design:
    def text(self) -> bytes: ...
    def batch(self, first: int, last: int, /) -> NDArray[np.float64]:
        """A few of the points, without the command's warnings."""

    def save(self, path: bytes, /) -> None: ...

class Model:
    def text(self) -> bytes: ...
    def save(self, path: bytes, /) -> None: ...
    def design(self) -> Design: ...
    def has_terms_of(self, other: Model, /) -> bool: ...
    def frequencies(self) -> NDArray[np.int64]: ...
    def coefficients(self) -> NDArray[np.complex128]: ...

# For each command, the name, the kind and the help of its options.
options: dict[str, list[tuple[str, str, str]]]

# (options, progress, helper) -> (report, product)
commands: dict[str, Callable[[dict[str, object], object, object], tuple[Report, Any]]]

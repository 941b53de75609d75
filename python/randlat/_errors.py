"""What randlat raises and warns of."""

import os
import sys
import warnings

_PACKAGE = os.path.dirname(__file__) + os.sep


class Error(ValueError):
    """Bad input, or work past a limit. The message names the argument and what would be right."""

    __module__ = "randlat"


class Undecided(Error):
    """The input is valid, but the cap on the precision was reached before the answer was certain."""

    __module__ = "randlat"


class Absent(Error, AttributeError):
    """What a model of this kind does not have. `hasattr` and `inspect` pass over it."""


class RandlatWarning(UserWarning):
    """A result stands, but may not be what was meant. The message gives the remedy."""

    __module__ = "randlat"


def warn(message: str) -> None:
    """Warns at the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RandlatWarning, stacklevel=level)

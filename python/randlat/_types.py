"""The types of arguments."""

import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Number: TypeAlias = int | float | Fraction | Decimal | str | np.integer[Any] | np.floating[Any]
Path: TypeAlias = str | os.PathLike[str]
# One number, many, a rule or a list as the shell takes it, or a file.
Numbers: TypeAlias = Number | Sequence[Number] | NDArray[Any] | os.PathLike[str]
Range: TypeAlias = range | slice | tuple[int, int] | str
# One pair (low, high), a list of pairs, names with their pairs, a string as the shell takes it, or a file.
Box: TypeAlias = (
    Sequence[Number] | Sequence[Sequence[Number]] | Mapping[str, Sequence[Number]] | NDArray[Any] | Path
)
Doubles: TypeAlias = NDArray[np.float64]

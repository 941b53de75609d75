"""Approximation of functions of many variables with randomized rank-1 lattices (arXiv:2409.18757).

Each command of the tool `randlat` is a function here, with the same options, defaults and results.
`randlat.plot` draws them, and `randlat.testing` holds your own implementation to the reference.

>>> model = randlat.approximate(lambda x: np.exp(np.sin(2 * np.pi * x).sum(axis=1)), dim=2, max_points=1024,
...                             index_set="distinct", seed=1)
>>> round(model([0.25, 0.5]), 4)
2.7183
"""

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from . import _native
from ._analysis import bounds, candidates, criterion, omega, rate, rmse, worst_case_error
from ._approximation import approximate, construct, eval, fit, points
from ._design import Design, Model, load
from ._enclosure import Enclosure
from ._errors import Error, RandlatWarning, Undecided
from ._experiment import experiment
from ._judging import check, vectors, verify
from ._result import Result

__version__: str = _native.version
__all__ = [
    "Design",
    "Enclosure",
    "Error",
    "Model",
    "RandlatWarning",
    "Result",
    "Undecided",
    "approximate",
    "bounds",
    "candidates",
    "check",
    "construct",
    "criterion",
    "eval",
    "experiment",
    "fit",
    "load",
    "omega",
    "points",
    "rate",
    "rmse",
    "vectors",
    "verify",
    "worst_case_error",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> ModuleType:
        """These two need packages that are extras."""
        if name in ("plot", "testing"):
            return importlib.import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

else:
    from . import plot as plot
    from . import testing as testing

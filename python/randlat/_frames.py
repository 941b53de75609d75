"""Data frames of pandas, Polars and their like, which are read by the names of their columns."""

import csv
import io
import numbers
from typing import Any

import numpy as np

from . import _arguments
from ._domain import entries_of
from ._errors import Error
from ._stored import Stored


def has_labels(points: Any) -> bool:
    """Whether it is a data frame, or one of its rows."""
    return hasattr(points, "columns") or (hasattr(points, "keys") and hasattr(points, "__array__"))


def in_order_of(names: list[str], points: Any) -> Any:
    """The entries of a data frame or its row by the inputs' names, where it uses any."""
    labels = set(points.columns if hasattr(points, "columns") else points.keys())
    missing = [name for name in names if name not in labels]
    if names == [f"x{j + 1}" for j in range(len(names))] and (missing or len(labels) > len(names)):
        return points  # its own x may count from 0
    if missing == names:
        return points
    if missing:
        raise Error(f"points has no column for the input {missing[0]!r}: name them all, or give an array")
    return points[names]


def _needs_header(labels: list[Any], column: object, design: object) -> bool:
    """Otherwise the frame is an array, whose outputs are named by their numbers."""
    if column is None:
        return len(labels) > 1
    if isinstance(column, numbers.Integral) and isinstance(design, Stored):
        return set(design.names) <= {label for i, label in enumerate(labels, 1) if i != column}
    words = [item for item in entries_of(column) or [column] if isinstance(item, str)]
    return any(word != "all" and word.strip("0123456789, ") for word in words)


def _cells(column: Any) -> list[Any]:
    """A row of a table is one line."""
    array = np.asarray(column)
    cells: list[Any] = array.tolist()
    if array.dtype.kind in "iuf":
        return cells
    return [" ".join(cell.splitlines()) if isinstance(cell, str) else cell for cell in cells]


def outputs_as_table(values: Any, column: object, design: object) -> Any:
    """A data frame as a CSV file, where its header matters; any other values as they are."""
    labels = list(getattr(values, "columns", ()))
    if not labels or not _needs_header(labels, column, design):
        return values
    if len(set(labels)) < len(labels):
        raise Error("values has two columns of one name")
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(labels)
    writer.writerows(zip(*(_cells(values[label]) for label in labels), strict=True))
    return _arguments.FileText(text.getvalue())

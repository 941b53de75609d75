"""Python's values as the words, arrays and files that the commands take. Numbers travel as exact text."""

import json
import numbers
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from ._enclosure import Enclosure
from ._errors import Error
from ._stored import Stored
from ._types import Doubles

Encoder = Callable[[str, Any], object]

_MOST_BITS = 1 << 18
_LONGEST_LIST = 1 << 24
_FLOAT64 = np.dtype(np.float64)


def refusal(name: str, wanted: str, value: object) -> Error:
    shown = type(value).__name__
    if isinstance(value, np.ndarray):
        shown = f"an array of {value.dtype} with the shape {value.shape}"
    return Error(f"{name} must be {wanted}, not {shown}")


def _integer_text(name: str, value: int) -> str:
    if value.bit_length() < 1000:
        return str(value)
    if value.bit_length() > _MOST_BITS:
        raise Error(f"{name} has {value.bit_length()} bits, and the limit is {_MOST_BITS}")
    return str(Decimal(value))  # str() refuses a long int


def _ratio_text(name: str, numerator: int, denominator: int) -> str:
    text = _integer_text(name, numerator)
    return text if denominator == 1 else f"{text}/{_integer_text(name, denominator)}"


def _finite(name: str, value: Any) -> Any:
    if not (value.is_finite() if isinstance(value, Decimal) else np.isfinite(value)):
        raise Error(f"{name} must be finite, not {value}")
    return value


def number_text(name: str, value: object) -> str:
    """A float stands for its shortest decimal, and an entry of an array for itself."""
    if type(value) is int:
        return _integer_text(name, value)
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return float.__repr__(_finite(name, value))
    if isinstance(value, np.floating):
        return np.format_float_scientific(_finite(name, value), trim="-")
    if isinstance(value, Decimal):
        return str(_finite(name, value))
    if isinstance(value, numbers.Rational) and not isinstance(value, bool | np.timedelta64):
        return _ratio_text(name, int(value.numerator), int(value.denominator))
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return _entry_texts(name, value.reshape(1))[0]
    raise refusal(name, "a number: an int, a float, a Fraction, a Decimal or a string", value)


def _require_unmasked(name: str, value: object) -> None:
    if isinstance(value, np.ndarray) and type(value) is not np.ndarray and np.ma.is_masked(value):
        raise Error(f"{name} has masked entries: every entry must be a number")


def _entry_texts(name: str, array: np.ndarray[Any, Any]) -> list[str]:
    _require_unmasked(name, array)
    if array.ndim != 1 or array.dtype.kind not in "iuf":
        raise refusal(name, "real numbers along one axis", array)
    if array.dtype.kind != "f":
        return list(map(str, array.tolist()))
    return [_ratio_text(name, *_finite(name, entry).as_integer_ratio()) for entry in array.tolist()]


def _encoded(text: str) -> bytes:
    return text.encode(errors="replace")


def _as_sequence(name: str, value: object) -> Sequence[Any] | np.ndarray[Any, Any] | None:
    """None for a single value."""
    if not isinstance(value, list | tuple | range | np.ndarray):
        if isinstance(value, np.generic) or not hasattr(value, "__array__"):
            return None
        value = np.asarray(value)
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return None
    if len(value[_LONGEST_LIST : _LONGEST_LIST + 1]) > 0:
        raise Error(f"{name} has more than {_LONGEST_LIST} entries")
    if len(value) == 0:
        raise Error(f"{name} is empty")
    return value


def flag(name: str, value: object) -> bytes | None:
    if not isinstance(value, bool | np.bool_):
        raise refusal(name, "True or False", value)
    return b"" if value else None


def number(name: str, value: object) -> bytes:
    return _encoded(number_text(name, value))


def word(name: str, value: object) -> bytes:
    if not isinstance(value, str):
        raise refusal(name, "a string", value)
    if "\0" in value:
        raise Error(f"{name} holds a null character")
    return _encoded(value)


def words(name: str, value: Iterable[object]) -> list[bytes] | None:
    """Each of them may be a list in turn."""
    groups = [item if isinstance(item, list | tuple) else [item] for item in value]
    if not all(groups):
        raise Error(f"{name} is empty")
    return [word(name, item) for group in groups for item in group] or None


def path(name: str, value: object) -> bytes:
    if not isinstance(value, str | os.PathLike):
        raise refusal(name, "a path", value)
    try:
        encoded = os.fsencode(value)
    except UnicodeError:
        raise Error(f"{name} is no name that a file can have") from None
    if not encoded or b"\0" in encoded:
        raise Error(f"{name} is no name that a file can have")
    return b"./-" if encoded == b"-" else encoded  # to the shell, that is a standard stream


def items(name: str, value: object) -> bytes:
    if isinstance(value, os.PathLike):
        return b"@" + path(name, value)
    sequence = _as_sequence(name, value)
    if sequence is None:
        return word(name, number_text(name, value))
    if isinstance(sequence, np.ndarray):
        return _encoded(",".join(_entry_texts(name, sequence)))
    text = ",".join([number_text(name, item) for item in sequence])
    if text.count(",") >= len(sequence):
        raise Error(f"an entry of {name} holds a comma: give one value each")
    return word(name, text)


def shift(name: str, value: object) -> bytes:
    """A float stands for itself, which its shortest decimal as a double also rounds to."""
    if isinstance(value, os.PathLike):
        return os.path.join(b".", path(name, value))
    sequence = _as_sequence(name, value)
    if isinstance(sequence, np.ndarray) and sequence.ndim == 1 and sequence.dtype.kind == "f":
        sequence = real_array(name, sequence).tolist()
    if isinstance(sequence, list | tuple):
        value = [float(item) if isinstance(item, np.floating) else item for item in sequence]
    return items(name, float(value) if isinstance(value, np.floating) else value)


def index_range(name: str, value: object) -> bytes:
    if isinstance(value, range | slice):
        if value.step not in (None, 1):
            raise Error(f"{name} must have the step 1")
        value = value.start, value.stop
    if isinstance(value, tuple | list) and len(value) == 2:
        value = ":".join("" if end is None else number_text(name, end) for end in value)
    if not isinstance(value, str):
        raise refusal(name, "a range, a pair (first, last) or a string such as '0:100'", value)
    return word(name, value)


def real_array(name: str, value: Any) -> Doubles:
    """Doubles, row after row; without a copy if they are so already."""
    if type(value) is np.ndarray and value.dtype is _FLOAT64 and value.flags.carray:
        return value
    _require_unmasked(name, value)
    if isinstance(value, list | tuple) and any(item is np.ma.masked for item in value):
        raise Error(f"{name} has masked entries: every entry must be a number")
    try:
        array = np.asarray(value)
        is_list_of_reals = array.dtype.kind == "O" and not isinstance(value, np.ndarray)
        if is_list_of_reals and all(isinstance(x, numbers.Real | Decimal | Enclosure) for x in array.flat):
            array = array.astype(np.float64)
    except (ValueError, TypeError, OverflowError) as error:
        raise Error(f"{name} must be an array of real numbers: {error}") from None
    if array.dtype.kind not in "biuf":
        raise refusal(name, "real numbers", array if array.ndim > 0 else value)
    with np.errstate(all="ignore"):  # what overflows is refused later, as infinite
        return np.require(array, np.float64, ["C", "A", "E"])


class FileText(NamedTuple):
    """What a file would hold."""

    text: str


def array_or_file(name: str, value: object) -> object:
    if isinstance(value, FileText):
        return name.encode(), _encoded(value.text)
    return path(name, value) if isinstance(value, str | os.PathLike) else real_array(name, value)


def _as_json(value: Any) -> object:
    if isinstance(value, np.ndarray):
        _require_unmasked("an array", value)
        return value.tolist()
    if isinstance(value, Stored):
        return json.loads(value._handle.text())
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, complex | np.complexfloating):
        return [value.real, value.imag]
    if isinstance(value, float | np.floating | Enclosure):
        return float(value)
    if isinstance(value, np.bool_ | np.integer):
        return value.item()
    if isinstance(value, range | set | frozenset):
        return list(_as_sequence("a list", value if isinstance(value, range) else sorted(value)) or ())
    return number_text("each entry", value)


def json_file(name: str, value: object) -> tuple[bytes, bytes]:
    try:
        return name.encode(), json.dumps(value, default=_as_json).encode()
    except (ValueError, TypeError, RecursionError) as error:
        raise Error(f"{name} cannot be written as JSON: {error}") from None


def table_file(name: str, value: object) -> tuple[bytes, bytes]:
    """A table of text, in which integers stay exact."""
    rows = _as_sequence(name, value)
    if rows is None:
        raise refusal(name, "a design, a model, a path or a table", value)
    return name.encode(), b"".join([shift(name, row) + b"\n" for row in rows])


def source(name: str, value: object) -> object:
    """For an argument that is a file in the shell: its path, or what it would hold."""
    if isinstance(value, Stored):
        return value._handle
    if isinstance(value, str | os.PathLike):
        return path(name, value)
    is_list = isinstance(value, list | tuple) and len(value) > 0
    if isinstance(value, Mapping) or (is_list and isinstance(value[0], Mapping | Stored)):  # type: ignore[index]
        return json_file(name, value)
    return table_file(name, value)


def source_as_file(name: str, value: object) -> object:
    """The same for a command that judges the file itself."""
    return (name.encode(), value._handle.text()) if isinstance(value, Stored) else source(name, value)


def folders(name: str, value: object) -> list[bytes]:
    return [path(name, item) for item in (value if isinstance(value, list | tuple) else [value])]

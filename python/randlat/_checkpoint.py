"""The file in which `approximate` keeps a function's values; docs/python.md describes it."""

import contextlib
import errno
import fcntl
import json
import os
import time
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arguments
from ._errors import Error, warn
from ._types import Doubles

_FORMAT = "randlat-checkpoint"
_VERSION = 2
_OPENING = f'{{"format": "{_FORMAT}"'.encode()
# What determines the points.
_KEYS = "modulus", "z", "shift", "seed", "replicate"
# What a version 1 lacks. A file has them, and the version 2, only where they are not the default.
_LATER_KEYS = "domain", "basis", "shifts"
# A crash of the process loses no line that was written, and one of the machine those of so many seconds.
_SYNC_INTERVAL = 1.0


class Checkpoint:
    """JSON Lines, only ever appended to. A last line that a crash cut short is passed over."""

    def __init__(self, path: object) -> None:
        self._path = os.path.abspath(_arguments.path("checkpoint", path))
        self._name = f"checkpoint {os.fsdecode(self._path)!r}"
        self._header: dict[str, Any] | None = None
        self._records: list[tuple[str, int, Doubles]] = []
        self._failures: list[tuple[str, int, int]] = []
        self._length = 0
        self._synced = time.monotonic()
        self._is_new = not os.path.lexists(self._path)
        if not self._is_new and not os.path.isfile(self._path):
            raise Error(f"{self._name} must be a file")
        with self._blame("opened"):
            self._file = open(self._path, "a+b")  # noqa: SIM115 (closed by `close`)
        try:
            self._lock()
            with self._blame("read"):
                self._read()
        except BaseException:
            self._file.close()
            raise

    @property
    def seed(self) -> str | None:
        return None if self._header is None else str(self._header["seed"])

    def begin(self, function: str, fingerprint: str, **points: object) -> None:
        """Records what the values belong to, or holds that against what was recorded."""
        version = 2 if any(key in points for key in _LATER_KEYS) else 1
        header = {"format": _FORMAT, "version": version, "function": function, **points}
        header["fingerprint"] = fingerprint
        for key in _KEYS + _LATER_KEYS:
            if self._header is not None and self._header.get(key) != header.get(key):
                raise Error(
                    f"{self._name} holds the values at other points, with another {key}: "
                    "give the same arguments as before, or another file"
                )
        with self._blame("written"):
            self._file.truncate(self._length)
        if self._header is None:
            self._append(header)
        elif self._records and self._header.get("function") != function:
            warn(
                f"{self._name} holds the values of {self._header.get('function')}, and they are taken for "
                f"those of {function}; for another function, give another file"
            )
        elif self._records and self._header.get("fingerprint", fingerprint) != fingerprint:
            warn(
                f"{self._name} holds values from before the code or the bound arguments of {function} "
                "changed, and they are used; if its values changed too, give another file"
            )

    def recall(self, points: str, first: int, values: Doubles) -> NDArray[np.bool_]:
        """Fills in what is stored of the values from the position `first` on, and tells which runs failed."""
        for kind, start, stored in self._records:
            low, high = max(start, first), min(start + len(stored), first + len(values))
            if kind == points and low < high:
                values[low - first : high - first] = stored[low - start : high - start]
        has_failed = np.zeros(len(values), dtype=np.bool_)
        for kind, start, count in self._failures:
            if kind == points:
                has_failed[max(start - first, 0) : max(start + count - first, 0)] = True
        return has_failed

    def store(self, points: str, first: int, values: Doubles) -> None:
        self._append({"points": points, "first": first, "values": values.tolist()})

    def store_failures(self, points: str, first: int, count: int) -> None:
        self._append({"points": points, "first": first, "failed": count})

    def close(self) -> None:
        with self._blame("written"), self._file:
            if self._is_new and os.fstat(self._file.fileno()).st_size == 0:
                os.unlink(self._path)
            else:
                os.fsync(self._file.fileno())

    def _lock(self) -> None:
        """A lock of this kind does not pass to forked workers, which may outlive the call."""
        try:
            fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            if error.errno in (errno.EACCES, errno.EAGAIN):  # else the file system has no locks
                raise Error(f"{self._name} is in use by another process") from None

    def _read(self) -> None:
        self._file.seek(0)
        if not _OPENING.startswith(self._file.read(len(_OPENING))):
            raise Error(f"{self._name} is another kind of file: choose a new name")
        self._file.seek(0)
        for number, line in enumerate(self._file, 1):
            if not line.endswith(b"\n"):
                break
            try:
                self._take(json.loads(line))
            except Error:
                raise
            except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
                remedy = "remove that line to have its values computed again" if number > 1 else "restore it"
                raise Error(f"{self._name} is damaged in line {number}: {remedy}") from None
            self._length += len(line)

    def _take(self, entry: dict[str, Any]) -> None:
        if self._header is None:
            if entry["version"] not in range(1, _VERSION + 1):
                raise Error(f"{self._name} has the version {entry['version']}: it needs a later randlat")
            self._header = {**entry, **{key: entry[key] for key in _KEYS}}
            return
        first, failed = entry["first"], entry.get("failed", 0)
        if not all(type(number) is int and number >= 0 for number in (first, failed)):
            raise ValueError
        if failed > 0:
            self._failures.append((entry["points"], first, failed))
            return
        values = np.array(entry["values"], dtype=np.float64)
        if values.ndim != 1 or not np.isfinite(values).all():
            raise ValueError
        self._records.append((entry["points"], first, values))

    def _append(self, entry: dict[str, Any]) -> None:
        with self._blame("written"):
            self._file.write(json.dumps(entry).encode() + b"\n")
            self._file.flush()
            if time.monotonic() > self._synced + _SYNC_INTERVAL:
                os.fsync(self._file.fileno())
                self._synced = time.monotonic()

    @contextlib.contextmanager
    def _blame(self, action: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise Error(f"{self._name} cannot be {action}: {error.strerror}") from error

"""One line that shows how far a long call has come, in a terminal or a notebook."""

import contextlib
import importlib
import sys
import threading
import time
from typing import Any

_DELAY = 1.0
_INTERVAL = 0.1
_CELLS = 30


def _is_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class Progress:
    """Appears once the call has run for a second, and leaves nothing behind."""

    __slots__ = ("_start", "_next", "_width", "_display", "advice")

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._next = self._start + _DELAY
        self._width = 0
        self._display: Any = None
        # How to resume or repeat the call, as the command has last said.
        self.advice = ""

    @staticmethod
    def if_main_thread() -> "Progress | None":
        """Only the main thread draws, and only it gets Ctrl-C."""
        return Progress() if threading.get_ident() == threading.main_thread().ident else None

    def __call__(self, stage: str, share: float | None, seconds_left: float | None = None) -> None:
        now = time.monotonic()
        if now < self._next:
            return
        self._next = now + _INTERVAL
        line = stage or "working"
        if share is not None:
            line += f" [{'#' * int(share * _CELLS):.<{_CELLS}}] {share:4.0%}"
        line += f" {now - self._start:.0f} s"
        if seconds_left is not None:
            line += f", about {seconds_left:.0f} s left"
        self._show(line)

    def close(self) -> None:
        if self._width > 0:
            self._show("")

    def _show(self, line: str) -> None:
        self._width = max(self._width, len(line))
        if _is_notebook():
            bundle = {"text/plain": line}
            if self._display is None:
                display = importlib.import_module("IPython.display").display
                self._display = display(bundle, raw=True, display_id=True)
            else:
                self._display.update(bundle, raw=True)
            return
        with contextlib.suppress(AttributeError, OSError, ValueError):  # no stream, or a closed one
            if sys.stderr.isatty():
                sys.stderr.write(f"\r{line:{self._width}}" + ("" if line else "\r"))
                sys.stderr.flush()

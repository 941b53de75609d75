"""Tasks on the user's executor."""

import concurrent.futures
import queue
from collections.abc import Callable
from typing import Any

from ._arguments import refusal

Future = concurrent.futures.Future[Any]


def as_executor(executor: Any) -> concurrent.futures.Executor | None:
    """A Dask client stands for its executor."""
    if executor is None or isinstance(executor, concurrent.futures.Executor):
        return executor
    if isinstance(executor, type) or not hasattr(executor, "get_executor"):
        raise refusal("executor", "a concurrent.futures.Executor", executor)
    return as_executor(executor.get_executor(pure=False))


def run_tasks(
    submit: Callable[[int], Future],
    count: int,
    take: Callable[[int, Any], None],
    tick: Callable[[], None],
    *,
    window: int,
    waits_after_failure: bool,
) -> None:
    """Calls take(i, result of submit(i)) for each i < count, as the results come, and `tick` in between.

    At most `window` tasks are under way. The first failure is raised as itself, and what has not started is
    cancelled. What has finished is still taken, and with `waits_after_failure` so is what is running. Ctrl-C
    never waits.
    """
    finished: queue.SimpleQueue[Future] = queue.SimpleQueue()
    pending: dict[Future, int] = {}

    def take_next(timeout: float) -> None:
        try:
            future = finished.get(timeout=timeout)
        except queue.Empty:
            return
        if future in pending:
            take(pending.pop(future), future.result())

    def take_rest(waits: bool) -> None:
        for future in list(pending):
            if future.cancel():
                del pending[future]
        while pending and (waits or not finished.empty()):
            try:
                take_next(0.1)
            except Exception:  # the first failure is the one to tell
                continue
            tick()

    try:
        for index in range(count):
            while len(pending) >= window or not finished.empty():
                take_next(0.1)
                tick()
            future = submit(index)
            pending[future] = index
            future.add_done_callback(finished.put)
        while pending:
            take_next(0.1)
            tick()
    except BaseException as failure:
        take_rest(waits_after_failure and isinstance(failure, Exception))
        raise

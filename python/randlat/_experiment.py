"""The studies, on this machine or spread over an executor."""

from __future__ import annotations

import contextlib
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import Executor

from . import _arguments
from ._command import Command
from ._errors import Error
from ._executor import as_executor, run_tasks
from ._progress import Progress
from ._result import Result
from ._types import Doubles, Number, Numbers, Path, Range

_EXPERIMENT = Command("experiment")
_SHARE = Command("share")


def sample_share(share: str, threads: Number) -> Doubles:
    """On a worker, which needs no folder."""
    errors: Doubles = _SHARE({"share": share, "threads": threads})[0]["errors"]
    return errors


class Spreader:
    """What the command `experiment` asks to have the replicates sampled."""

    def __init__(
        self, executor: Executor | None, threads: Number | None, is_temporary: bool, progress: Progress | None
    ) -> None:
        self.executor, self.is_folder_temporary = executor, is_temporary
        self._threads, self._progress = 1 if threads is None else threads, progress

    def spread(self, shares: list[bytes], store: Callable[[int, Doubles], None]) -> None:
        executor, done = self.executor, 0
        assert executor is not None

        def take(index: int, errors: Doubles) -> None:
            nonlocal done
            store(index, _arguments.real_array("a worker's result", errors))
            done += 1

        def tick() -> None:
            if self._progress is not None:
                self._progress("sampling", done / len(shares))

        run_tasks(
            lambda index: executor.submit(sample_share, shares[index].decode(), self._threads),
            len(shares),
            take,
            tick,
            window=len(shares),
            waits_after_failure=not self.is_folder_temporary,
        )


@_EXPERIMENT.documents
def experiment(
    *,
    study: str | None = None,
    function: str | Sequence[str] | None = None,
    dim: Number | None = None,
    alpha: Number | None = None,
    weights: Numbers | None = None,
    squared_weights: Numbers | None = None,
    order_weights: Numbers | None = None,
    squared_order_weights: Numbers | None = None,
    tau: Number | None = None,
    greedy: bool = False,
    criterion: str | None = None,
    index_set: Number | None = None,
    min_points: Number | None = None,
    max_points: Number | None = None,
    replicates: Number | None = None,
    seed: Number | None = None,
    exact_up_to: Number | None = None,
    range: Range | None = None,
    merge: Sequence[Path] | Path | None = None,
    threads: Number | None = None,
    executor: Executor | None = None,
    checkpoint: Path | None = None,
) -> Result:
    """Section 6 of the paper, or one of two more studies. The curves are in `rows` and `slopes`.

    Parameters
    ----------
    range
        One job of many: only sample these replicates, given as a range or a pair (first, last)
    merge
        The folders of such jobs. Their samples are taken, and their options if none is given
    threads
        Most threads to use (default: all cores, and one in each task of an executor)
    executor
        A concurrent.futures.Executor, or a Dask client, to spread the replicates over
    checkpoint
        The folder to write, or to resume, as the shell's. Without it nothing is kept on disk

    Examples
    --------
    >>> found = randlat.experiment(function="f1", max_points=32, replicates=10, seed=1)
    >>> [row.max_points for row in found.rows]
    [16, 32]
    """
    arguments = dict(locals())
    del arguments["executor"]
    arguments.update(merge=merge is not None, merged=merge)
    if range is not None and checkpoint is None:
        raise Error("range needs checkpoint: give the folder that is to keep these samples")
    progress = Progress.if_main_thread()
    spreader = Spreader(as_executor(executor), threads, checkpoint is None, progress)
    with contextlib.ExitStack() as stack:
        if checkpoint is None:
            arguments["checkpoint"] = stack.enter_context(tempfile.TemporaryDirectory(prefix="randlat-"))
        return _EXPERIMENT.run(arguments, spreader, progress)[0].result()

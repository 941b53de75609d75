"""What a call costs from Python beyond the same results from C++, as a median with its 96 % interval.

A shared machine changes its speed within seconds, and a process's layout in memory moves a time by some
percent. So two processes take short turns, and the median is over several new pairs of them.
"""

import argparse
import contextlib
import functools
import itertools
import math
import multiprocessing
import re
import statistics
import subprocess
import timeit
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import randlat

COMMANDS = "construct", "criterion", "points", "fit", "fit-distinct", "eval"
# N, d, and the points at which a model is evaluated.
SIZES = {"small": (31, 2, 1), "large": (1048573, 10, 10000)}
# The 4th least and the 4th greatest of 15 enclose the median with the probability 0.965.
PAIRS, OUTER = 15, 3
SECONDS_A_TURN, SECONDS_A_PAIR, FEWEST_TURNS = 0.02, 1.0, 8

# From a number of calls to the seconds of one.
Timer = Callable[[int], float]


@functools.cache
def prepared(command: str, modulus: int, dim: int, count: int) -> Callable[[], object]:
    """The twin of time_command in calls.cpp."""
    warnings.simplefilter("ignore", randlat.RandlatWarning)  # they are still found and raised, but not shown

    def construct(modulus: int) -> randlat.Design:
        return randlat.construct(modulus=modulus, dim=dim, weights="j^-1", seed=1)

    design = construct(min(modulus, 10007) if command == "eval" else modulus)
    first = design.points()[:, 0]
    values = first * (1 - first)
    if command == "eval":
        model = randlat.fit(design, values, index_set="distinct")
        return functools.partial(model, np.full((count, dim), 0.3))
    calls: dict[str, Callable[[], object]] = {
        "construct": lambda: construct(modulus).z,
        "criterion": lambda: randlat.criterion(design).r_squared,
        "points": design.points,
        "fit": lambda: randlat.fit(design, values, index_set=modulus).mean,
        "fit-distinct": lambda: randlat.fit(design, values, index_set="distinct").mean,
    }
    return calls[command]


def time_here(command: str, size: str, count: int) -> float:
    return timeit.timeit(prepared(command, *SIZES[size]), number=count) / count


@contextlib.contextmanager
def python_timer(command: str, size: str) -> Iterator[Timer]:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        yield lambda count: pool.submit(time_here, command, size, count).result()


@contextlib.contextmanager
def cpp_timer(program: Path, command: str, size: str) -> Iterator[Timer]:
    arguments = [str(program), command, *map(str, SIZES[size])]
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def timer(count: int) -> float:
            assert process.stdin is not None and process.stdout is not None
            print(count, file=process.stdin, flush=True)
            return float(process.stdout.readline())

        yield timer


def take_turns(base: Timer, other: Timer) -> tuple[float, float]:
    """The median seconds of a call of `base`, and the median ratio of the other's to them."""
    base(1), other(1)  # each prepares, and its first call is cold
    count = math.ceil(SECONDS_A_TURN / base(1))
    other(count)
    turns = max(FEWEST_TURNS, 2 * round(SECONDS_A_PAIR / 2 / (count * base(count))))
    seconds, ratios = [], []
    for turn in range(turns):
        times = {timer: timer(count) for timer in ((other, base) if turn % 2 else (base, other))}
        seconds.append(times[base])
        ratios.append(times[other] / times[base])
    return statistics.median(seconds), statistics.median(ratios)


def with_interval(values: list[float]) -> str:
    values = sorted(values)
    return f"{statistics.median(values):.1f} ({values[OUTER]:.1f} to {values[-1 - OUTER]:.1f})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="randlat-benchmarks, built as the package was")
    parser.add_argument("pattern", nargs="?", default="", help="only the calls that match, such as fit/large")
    parser.add_argument("--control", action="store_true", help="time C++ against itself, to show the noise")
    options = parser.parse_args()
    in_cpp = functools.partial(cpp_timer, options.program.resolve().with_name("randlat-timed-calls"))
    in_other = in_cpp if options.control else python_timer
    print(f"{'call':20}{'C++, µs':>10}{'more, µs':>34}{'more, %':>30}")
    for size, command in itertools.product(SIZES, COMMANDS):
        name = f"{command}/{size}"
        if not re.search(options.pattern, name):
            continue
        pairs = []
        for _ in range(PAIRS):
            with in_cpp(command, size) as base, in_other(command, size) as other:
                pairs.append(take_turns(base, other))
        cpp = 1e6 * statistics.median(seconds for seconds, _ in pairs)
        more = with_interval([1e6 * seconds * (ratio - 1) for seconds, ratio in pairs])
        percent = with_interval([100 * (ratio - 1) for _, ratio in pairs])
        print(f"{name:20}{cpp:10.1f}{more:>34}{percent:>30}", flush=True)


if __name__ == "__main__":
    main()

"""overhead.py PROGRAM [PATTERN]: what a call costs from Python beyond the same results from C++.

PROGRAM is `randlat-benchmarks`, built as the package was. The two take turns, and each counts with its best.
"""

import itertools
import json
import multiprocessing
import re
import subprocess
import sys
import timeit
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import randlat
from numpy.typing import NDArray

ROUNDS = 20
# As in calls.cpp: N, d, and the points at which a model is evaluated.
SIZES = {"small": (31, 2, 1), "large": (1048573, 10, 10000)}


def calls(modulus: int, dim: int, count: int) -> dict[str, Callable[[], object]]:
    warnings.simplefilter("ignore", randlat.RandlatWarning)  # they are still found and raised, but not shown

    def construct(modulus: int) -> randlat.Design:
        return randlat.construct(modulus=modulus, dim=dim, weights="j^-1", seed=1)

    def values_at(design: randlat.Design) -> NDArray[np.float64]:
        first = design.points()[:, 0]
        return first * (1 - first)

    design, coarse = construct(modulus), construct(min(modulus, 10007))
    values, x = values_at(design), np.full((count, dim), 0.3)
    model = randlat.fit(coarse, values_at(coarse), index_set="distinct")
    return {
        "construct": lambda: construct(modulus).z,
        "criterion": lambda: randlat.criterion(design).r_squared,
        "points": design.points,
        "fit": lambda: randlat.fit(design, values, index_set=modulus).mean,
        "fit-distinct": lambda: randlat.fit(design, values, index_set="distinct").mean,
        "eval": lambda: model(x),
    }


def time_in_cpp(program: str, name: str) -> tuple[float, int]:
    """The seconds of one call, and how many were averaged."""
    options = [f"--benchmark_filter=python/{name}", "--benchmark_min_time=0.1", "--benchmark_format=json"]
    (found,) = json.loads(subprocess.check_output([program, *options]))["benchmarks"]
    return found["real_time"] * 1e-9, found["iterations"]


def time_in_python(size: str, command: str, count: int) -> float:
    call = calls(*SIZES[size])[command]
    call()  # the C++ side also leaves out its first, cold calls
    return timeit.timeit(call, number=count) / count


def main(program: str, pattern: str = "") -> None:
    print(f"{'call':20}{'C++, µs':>12}{'Python, µs':>12}{'more, µs':>12}{'more':>9}")
    # A process's layout in memory moves a time by some percent, so both sides get a new one for each round.
    for size, command in itertools.product(SIZES, calls(*SIZES["small"])):
        name = f"{command}/{size}"
        if not re.search(pattern, name):
            continue
        cpp = python = float("inf")
        for _ in range(ROUNDS):
            seconds, count = time_in_cpp(program, name)
            cpp = min(cpp, 1e6 * seconds)
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                python = min(python, 1e6 * pool.submit(time_in_python, size, command, count).result())
        print(f"{name:20}{cpp:12.1f}{python:12.1f}{python - cpp:12.1f}{python / cpp - 1:9.1%}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

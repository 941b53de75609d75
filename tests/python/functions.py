"""Functions that other processes can import."""

import os
from pathlib import Path

import numpy as np
import randlat

OPTIONS = {"dim": 3, "max_points": 128, "index_set": "distinct", "seed": 1}
EXPERIMENT = {"function": "f1", "max_points": 32, "replicates": 10, "exact_up_to": 0, "seed": 1}


def smooth(x):
    """For one point, or one a row."""
    return np.exp(np.sin(2 * np.pi * x) @ [0.9, 0.3, 0.1])


def model_of(seed):
    return randlat.approximate("f1", max_points=2**15, index_set="distinct", seed=seed)


class Logged:
    """Notes each point in a file. At the limit it raises the error, or without one ends the process."""

    def __init__(self, limit=None, error=None):
        self.log, self.limit, self.error = Path("points.log").resolve(), limit, error

    def points(self):
        return self.log.read_text().splitlines() if self.log.exists() else []

    def __call__(self, x):
        if self.limit is not None and len(self.points()) >= self.limit:
            if self.error is None:
                os._exit(9)
            raise self.error
        with self.log.open("a") as log:
            log.write("".join(f"{point}\n" for point in np.atleast_2d(x).tolist()))
        return smooth(x)


def run_on_mpi():
    from mpi4py.futures import MPIPoolExecutor

    with MPIPoolExecutor() as pool:
        assert pool.submit(os.getpid).result() != os.getpid()
        assert_serial_results(pool)
    print("as in a serial run")


def assert_serial_results(executor):
    for vectorized in True, False:
        serial = randlat.approximate(smooth, **OPTIONS, vectorized=vectorized)
        spread = randlat.approximate(smooth, **OPTIONS, vectorized=vectorized, executor=executor)
        assert spread == serial
        assert spread.l2_error == serial.l2_error
    assert randlat.experiment(**EXPERIMENT, executor=executor) == randlat.experiment(**EXPERIMENT)


if __name__ == "__main__":
    run_on_mpi()

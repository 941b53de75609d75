"""Batches, executors and checkpoints."""

import concurrent.futures
import functools
import json
import multiprocessing
import shutil
import subprocess
import sys
from pathlib import Path

import distributed
import numpy as np
import pytest
import randlat
from functions import EXPERIMENT, OPTIONS, Logged, assert_serial_results, smooth

pytestmark = pytest.mark.filterwarnings("error::randlat.RandlatWarning", "ignore:.*fork:DeprecationWarning")
UNSEEDED = {name: value for name, value in OPTIONS.items() if name != "seed"}


def forked_pool(workers):
    return concurrent.futures.ProcessPoolExecutor(workers, multiprocessing.get_context("fork"))


@pytest.mark.parametrize("vectorized", [True, False])
@pytest.mark.parametrize(("asked", "count"), [(None, 32), (0, 0), (100, 100)])
def test_each_point_is_paid_for_once(vectorized, asked, count):
    f = Logged()
    model = randlat.approximate(f, **OPTIONS, vectorized=vectorized, test_points=asked)
    assert f.points()[: model.modulus] == list(map(str, model.design.points().tolist()))
    assert len(f.points()) == len(set(f.points())) == model.modulus + count
    assert (model.test_points, model.l2_error is None) == (count, count == 0)


def test_the_estimate_is_near_the_error():
    model = randlat.approximate(smooth, **{**OPTIONS, "max_points": 2048})
    x = np.random.default_rng(1).random((10000, 3))
    assert model.test_points == model.modulus // 4
    assert (
        abs(model.l2_error - np.sqrt(np.mean((smooth(x) - model(x)) ** 2)))
        < 4 * model.l2_error_standard_error
    )


def test_a_function_may_overwrite_its_points_and_reuse_its_result():
    buffer = np.empty(1000)

    def careless(x):
        buffer[: len(x)] = smooth(x)
        x[:] = 0
        return buffer[: len(x)]

    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        model = randlat.approximate(careless, **OPTIONS, executor=pool)
    expected = randlat.approximate(smooth, **OPTIONS)
    assert (model, model.l2_error) == (expected, expected.l2_error)


def test_a_warning_comes_once_however_many_batches_there_are():
    with pytest.warns(randlat.RandlatWarning, match="z_2 repeats z_1") as caught:
        randlat.approximate(lambda x: np.ones(len(x)), modulus=101, z=[1, 1], index_set=1)
    assert len(caught) == 1


def test_a_function_of_one_point_is_not_taken_for_a_vectorized_one():
    with pytest.raises(randlat.Error, match="vectorized=False"):
        randlat.approximate(lambda x: x[0], modulus=9, z=[1, 2, 4, 5], checkpoint="kept")
    assert len(Path("kept").read_text().splitlines()) == 1


def test_the_pools_of_the_standard_library():
    for pool in concurrent.futures.ThreadPoolExecutor(2), forked_pool(2):
        with pool:
            assert_serial_results(pool)
            with pytest.raises(ArithmeticError, match="mine"):
                randlat.approximate(Logged(20, ArithmeticError("mine")), **OPTIONS, executor=pool)


def test_a_dask_cluster(tmp_path):
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        cluster.get_client() as client,
    ):
        assert_serial_results(client.get_executor())
        model = randlat.approximate(lambda x: smooth(x), **OPTIONS, executor=client)
        assert model == randlat.approximate(smooth, **OPTIONS)


def test_the_pool_of_mpi4py(monkeypatch):
    launcher = "mpiexec"
    for library in Path("/usr/lib").glob("*/libmpich.so.12"):  # Debian's, which mpi4py knows by another name
        launcher = "mpiexec.mpich"
        Path("libmpi.so.12").symlink_to(library)
        monkeypatch.setenv("LD_LIBRARY_PATH", str(Path.cwd()), prepend=":")
        monkeypatch.setenv("MPI4PY_LIBMPI", "libmpi.so.12")
    program = [sys.executable, "-m", "mpi4py.futures", "-m", "functions"]
    done = subprocess.run(
        [launcher, "-n", "3", *program], capture_output=True, text=True, timeout=120, check=False
    )
    assert (done.returncode, done.stdout) == (0, "as in a serial run\n"), done.stderr


@pytest.mark.parametrize("vectorized", [True, False])
@pytest.mark.parametrize("limit", [20, 130])
def test_values_survive_the_end_of_the_process(vectorized, limit):
    """Within the lattice, and within the test points. The checkpoint also keeps the seed that was drawn."""
    options = {**UNSEEDED, "test_points": 100, "vectorized": vectorized}
    with forked_pool(1) as pool, pytest.raises(concurrent.futures.BrokenExecutor):
        pool.submit(randlat.approximate, Logged(limit), **options, checkpoint="kept").result()
    f = Logged()
    model = randlat.approximate(f, **options, checkpoint="kept")
    assert len(f.points()) == model.modulus + 100
    expected = randlat.approximate(smooth, **options, seed=model.seed)
    assert (model, model.l2_error) == (expected, expected.l2_error)
    assert randlat.approximate(Logged(0, AssertionError()), **options, checkpoint="kept") == model


def test_values_survive_a_lost_worker():
    with forked_pool(1) as pool, pytest.raises(concurrent.futures.BrokenExecutor):
        randlat.approximate(Logged(40), **OPTIONS, executor=pool, checkpoint="kept")
    f = Logged()
    with forked_pool(2) as pool:
        model = randlat.approximate(f, **OPTIONS, executor=pool, checkpoint="kept")
    assert len(f.points()) == model.modulus + model.test_points
    assert model == randlat.approximate(smooth, **OPTIONS)


def test_what_is_running_at_a_failure_is_kept():
    started, failed = multiprocessing.Event(), multiprocessing.Event()

    def f(x):
        if x[0] == 0:
            started.wait()
            failed.set()
            raise ArithmeticError
        started.set()
        failed.wait()
        multiprocessing.Event().wait(0.1)
        return 1.0

    with concurrent.futures.ThreadPoolExecutor(2) as pool, pytest.raises(ArithmeticError):
        randlat.approximate(f, modulus=101, z=[1], vectorized=False, executor=pool, checkpoint="kept")
    firsts = [json.loads(line)["first"] for line in Path("kept").read_text().splitlines()[1:]]
    assert 1 in firsts
    assert len(firsts) < 50


def test_the_finite_values_of_a_batch_are_kept():
    seen = []

    def f(x):
        seen.extend(x[:, 0])
        return np.where((x[:, 0] == 0) & (len(seen) < 10), np.nan, 1)

    options = {"modulus": 31, "z": [1], "index_set": 1, "test_points": 0, "checkpoint": "kept"}
    with pytest.raises(randlat.Error, match="function is nan"):
        randlat.approximate(f, **options)
    seen.extend([None] * 10)
    randlat.approximate(f, **options)
    assert len(seen) == 10 + 31 + 1


def test_a_checkpoint_cut_at_any_place_resumes():
    expected = randlat.approximate(smooth, **OPTIONS, checkpoint="kept")
    whole = Path("kept").read_bytes()
    for length in 0, 5, 40, whole.index(b"\n"), whole.index(b"\n") + 9, len(whole) - 4, len(whole) - 1:
        Path("kept").write_bytes(whole[:length])
        assert randlat.approximate(smooth, **OPTIONS, checkpoint="kept") == expected
        assert Path("kept").read_bytes() == whole


def test_a_checkpoint_that_does_not_fit_is_left_alone():
    randlat.approximate(smooth, **OPTIONS, checkpoint="kept")
    whole = Path("kept").read_text()
    for text, changed, message in [
        (whole, {"seed": 2}, "values at other points"),
        (whole.replace('"version": 1', '"version": 3'), {}, "needs a later randlat"),
        (whole.replace('"first": 0', '"first": "', 1), {}, "damaged in line 2"),
        ("my notes", {}, "another kind of file"),
    ]:
        Path("kept").write_text(text)
        with pytest.raises(randlat.Error, match=f"^checkpoint .*{message}"):
            randlat.approximate(smooth, **{**OPTIONS, **changed}, checkpoint="kept")
        assert Path("kept").read_text() == text

    Path("kept").write_text(whole)
    with pytest.warns(randlat.RandlatWarning, match="holds the values of smooth"):
        randlat.approximate(lambda x: x[:, 0], **OPTIONS, checkpoint="kept")
    for place in "no/folder", ".":
        with pytest.raises(randlat.Error, match="^checkpoint"):
            randlat.approximate(smooth, **OPTIONS, checkpoint=place)
    with pytest.raises(randlat.Error, match="^max_points"):
        randlat.approximate(smooth, max_points=1, checkpoint="new")
    assert not Path("new").exists()


def scaled(x, scale):
    return scale * smooth(x)


def closure(scale):
    return lambda x: scale * smooth(x)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (lambda x: 2 * smooth(x), lambda x: 3 * smooth(x)),
        (functools.partial(scaled, scale=2), functools.partial(scaled, scale=3)),
        (closure(np.array([2.0])), closure(np.array([3.0]))),
    ],
)
def test_another_function_of_the_same_name_gets_a_warning(first, second):
    for _ in range(2):
        randlat.approximate(first, **OPTIONS, checkpoint="kept")
    with pytest.warns(randlat.RandlatWarning, match="the code or the bound arguments"):
        randlat.approximate(second, **OPTIONS, checkpoint="kept")


def test_a_checkpoint_serves_one_process_at_a_time():
    def f(_):
        with forked_pool(1) as pool:
            pool.submit(randlat.approximate, smooth, **OPTIONS, checkpoint="kept").result()

    with pytest.raises(randlat.Error, match="in use by another process"):
        randlat.approximate(f, **OPTIONS, checkpoint="kept")


def test_a_checkpoint_of_version_1_opens():
    shutil.copy(Path(__file__).parents[1] / "fixtures/checkpoint-1.jsonl", "kept")

    def cosine(_):
        raise AssertionError

    model = randlat.approximate(cosine, dim=1, max_points=16, test_points=4, index_set=9, checkpoint="kept")
    assert (model.seed, model(0.5)) == (7, pytest.approx(1))
    assert model.l2_error < 1e-14


class FailingPool(concurrent.futures.ThreadPoolExecutor):
    """Loses its third task."""

    tasks = 0

    def submit(self, *task):
        self.tasks += 1
        return super().submit(*((divmod, 1, 0) if self.tasks == 3 else task))


@pytest.mark.filterwarnings("ignore:gnuplot")
def test_an_experiment_resumes_splits_and_merges():
    expected = randlat.experiment(**EXPERIMENT)
    assert list(Path().iterdir()) == []
    with FailingPool(1) as pool:
        with pytest.raises(ZeroDivisionError):
            randlat.experiment(**EXPERIMENT, executor=pool, checkpoint="kept")
        resumed = randlat.experiment(**EXPERIMENT, executor=pool, checkpoint="kept")
        randlat.experiment(**EXPERIMENT | {"exact_up_to": None}, range=(0, 3), executor=pool, checkpoint="a")
    assert resumed.rows == expected.rows
    assert resumed.reused >= 6
    assert resumed.computed == 20 - resumed.reused > 0
    randlat.experiment(**EXPERIMENT | {"exact_up_to": None}, range=(3, 10), checkpoint="b")
    merged = randlat.experiment(merge=["a", Path("b")], exact_up_to=0)
    assert (merged.rows, merged.computed) == (expected.rows, 0)


def test_workers_get_the_whole_plan():
    Path("weights").write_text("0.5\n0.1\n1\n")
    small = {"max_points": 16, "replicates": 3, "seed": 5}
    with concurrent.futures.ThreadPoolExecutor(2) as pool:
        for plan in (
            {"study": "practice"},
            {"squared_weights": Path("weights"), "greedy": True, "exact_up_to": 0},
        ):
            assert randlat.experiment(**small, **plan, executor=pool) == randlat.experiment(**small, **plan)

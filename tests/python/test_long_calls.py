"""Ctrl-C, progress, threads and processes."""

import concurrent.futures
import multiprocessing
import os
import pty
import re
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pytest
import randlat
from functions import OPTIONS, model_of, smooth
from jupyter_client.manager import run_kernel

# Each would take a minute or more.
LONG_CALLS = {
    "fast": lambda: randlat.construct(modulus=1048573, dim=10000, weights="j^-1"),
    "reference": lambda: randlat.construct(modulus=30011, dim=9000, weights="j^-1", engine="reference"),
    "model": lambda: model_of(1)(np.random.default_rng(1).random((10**7, 2))),
    "check": lambda: randlat.check("theorem-3.2", instances=10**5),
    "experiment": lambda: randlat.experiment(replicates=10**5, exact_up_to=0),
}
# The line appears at once here, and the call is stopped after it.
SHOWN_CALL = """
import signal, randlat
randlat._progress._DELAY = 0
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.7)
try:
    randlat.construct(modulus=100003, dim=100000, weights="j^-1")
except KeyboardInterrupt:
    pass
"""


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_stops_a_call_that_has_released_the_gil(name):
    sent = []

    def interrupt():  # runs only if the call lets it
        sent.append(time.clock_gettime(main_clock))
        os.kill(os.getpid(), signal.SIGINT)

    main_clock = time.pthread_getcpuclockid(threading.get_ident())
    timer = threading.Timer(0.5, interrupt)
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            LONG_CALLS[name]()
    finally:
        timer.cancel()
    # In the time of the processor, which a busy machine does not stretch.
    assert time.clock_gettime(main_clock) - sent[0] < 1
    assert randlat.construct(max_points=4096, seed=1).modulus == 2689


def test_progress_in_a_terminal_and_not_in_a_pipe():
    ours, theirs = pty.openpty()
    subprocess.run([sys.executable, "-c", SHOWN_CALL], stderr=theirs, check=True)
    os.set_blocking(ours, False)
    shown = os.read(ours, 10000).decode()
    os.close(ours)
    os.close(theirs)
    assert re.fullmatch(r"(\rconstructing.* \d+ s[^\r]*)+\r +\r", shown)
    assert subprocess.run([sys.executable, "-c", SHOWN_CALL], capture_output=True, check=True).stderr == b""


def test_progress_in_a_notebook(tmp_path, monkeypatch):
    for name in "IPYTHONDIR", "JUPYTER_DATA_DIR":
        monkeypatch.setenv(name, str(tmp_path))
    messages = []
    with run_kernel() as kernel:
        kernel.execute_interactive(SHOWN_CALL, output_hook=messages.append, timeout=60)
    lines = [item["content"]["data"]["text/plain"] for item in messages if "display_data" in item["msg_type"]]
    assert lines[0].startswith("constructing")
    assert lines[-1] == ""


@pytest.mark.parametrize(
    "error", [ZeroDivisionError("mine"), KeyboardInterrupt(), StopIteration(), randlat.Error("--dim")]
)
@pytest.mark.parametrize("vectorized", [True, False])
def test_an_exception_comes_back_as_itself(error, vectorized):
    def failing(_):
        raise error

    with pytest.raises(type(error)) as caught:
        randlat.approximate(failing, **OPTIONS, vectorized=vectorized)
    assert caught.value is error
    assert "failing" in [entry.name for entry in caught.traceback]


def test_a_function_may_call_randlat():
    model = randlat.approximate(smooth, **OPTIONS)
    assert randlat.approximate(model, **OPTIONS).coefficients == pytest.approx(model.coefficients, abs=1e-14)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", ["thread", "fork", "spawn"])
def test_threads_and_processes(method):
    expected = [model_of(seed) for seed in range(4)]  # so this process has used its threads
    if method == "thread":
        pool = concurrent.futures.ThreadPoolExecutor(4)
    else:
        pool = concurrent.futures.ProcessPoolExecutor(2, multiprocessing.get_context(method))
    with pool:
        assert list(pool.map(model_of, range(4), timeout=60)) == expected


def test_the_interpreter_ends_while_daemon_threads_compute():
    script = """
import threading, time, randlat
def repeat(call):
    while True:
        call()
for call in (
    lambda: randlat.construct(max_points=500),
    lambda: randlat.construct(modulus=100003, dim=100000, weights="j^-1"),
    lambda: randlat.approximate(lambda x: time.sleep(0.001) or 0 * x[:, 0], max_points=50, index_set=1),
):
    threading.Thread(target=repeat, args=[call], daemon=True).start()
time.sleep(0.2)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60, check=False)
    assert (done.returncode, done.stderr) == (0, b"")

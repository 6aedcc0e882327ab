"""Sharing work among threads, and stopping it."""

import signal
import subprocess
import sys
import threading
import time

import pytest

from schelling_fss import simulate
from schelling_fss.model.threads import halt_flag, in_threads

# One of these trials takes hours. The interpreter exits only when its threads have ended.
ENDLESS = """
import signal
from schelling_fss import simulate
signal.signal(signal.SIGINT, signal.default_int_handler)
before = simulate(size=20, trials=2)
try:
    print("started", flush=True)
    simulate(size=1000, tolerance=0.9, max_steps=10**7, plateau_window=0, threads={threads})
except KeyboardInterrupt:
    print("interrupted", simulate(size=20, trials=2).equals(before))
"""


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_a_long_trial_and_later_calls_work(threads):
    simulate(size=20, trials=1)  # fills the cache
    command = [sys.executable, "-c", ENDLESS.format(threads=threads)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout.readline() == "started\n"
            time.sleep(0.3)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[0] == "interrupted True\n"
        finally:
            process.kill()


def test_results_come_in_the_order_of_the_tasks():
    def nap(seconds):
        time.sleep(seconds)
        return seconds

    assert list(in_threads(nap, [0.15, 0, 0.01], 3)) == [0.15, 0, 0.01]


def test_an_error_halts_the_other_threads_but_not_the_caller():
    both_run, flags = threading.Barrier(2), []

    def work(divisor):
        flags.append(halt_flag())
        both_run.wait()
        return 1 / divisor

    with pytest.raises(ZeroDivisionError):
        list(in_threads(work, [0, 1], 2))
    assert [flag[0] for flag in flags] == [1, 1]
    assert not halt_flag()[0]

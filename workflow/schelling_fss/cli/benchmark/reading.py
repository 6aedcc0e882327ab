"""The time and memory that `analyse` takes for long tables and for many files, as Markdown."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv

from schelling_fss.cli.benchmark.command import section
from schelling_fss.display.table import Cell

POINTS = list(product([16, 32, 64, 128], range(10, 60, 2)))
TRIALS = 50
NAMES = ["[run number]", "world-width", "%-similar-wanted", "[step]", "percent-similar", "moves"]


def sections(quick: bool = False) -> Iterator[str]:
    headings = ["Files", "Rows", "MB", "Seconds", "CPU seconds", "Peak memory, MB"]
    rows = [
        _measured(partial(_write, steps=steps)) for steps in ((2, 20) if quick else (100, 1000))
    ]
    yield section("From a NetLogo table with a row a step to its page", headings, rows)
    shapes = [(1, 10)] if quick else [(1, 100), (10, 100), (10, 1000)]
    rows = [_measured(partial(_write_many, batches=b, trials=trials)) for b, trials in shapes]
    yield section("From a file for each size, temperature and batch to the page", headings, rows)


def _measured(write: Callable[[Path], int]) -> list[Cell]:
    """`write` fills a folder, and returns the number of rows."""
    with tempfile.TemporaryDirectory() as folder:
        rows, files = write(Path(folder)), list(Path(folder).iterdir())
        command = (sys.executable, "-m", "schelling_fss", "analyse", folder, "--output", folder)
        started = time.monotonic()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise subprocess.CalledProcessError(status, command)
        return [
            f"{len(files):,}",
            f"{rows:,}",
            sum(file.stat().st_size for file in files) / 1e6,
            time.monotonic() - started,
            usage.ru_utime + usage.ru_stime,
            usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3),
        ]


def _write_many(folder: Path, batches: int, trials: int) -> int:
    rng = np.random.default_rng(0)
    for (size, wanted), batch in product(POINTS, range(batches)):
        m = rng.normal(1 / (1 + np.exp(6 - wanted / 5)), 1 / size, trials)
        values = np.column_stack([m, rng.random(trials)])
        np.savetxt(
            folder / f"L{size}_T{wanted}_batch{batch}.dat", values, "%.8f", header="m energy"
        )
    return len(POINTS) * batches * trials


def _write(folder: Path, steps: int) -> int:
    """The runs of each point are interleaved, as BehaviorSpace's threads write them."""
    rng = np.random.default_rng(0)
    step, trial = np.divmod(np.arange(steps * TRIALS), TRIALS)
    schema = pa.schema(dict.fromkeys(NAMES, pa.float64()))
    quoted = csv.WriteOptions(quoting_style="all_valid")
    with csv.CSVWriter(folder / "table.csv", schema, write_options=quoted) as writer:
        for number, (size, wanted) in enumerate(POINTS):
            similar = rng.normal(50 + 40 * step / steps / (1 + np.exp(6 - wanted / 5)), 20 / size)
            columns = (number * TRIALS + trial, size, wanted, step, similar, rng.random(len(step)))
            writer.write(pa.table(list(np.array(np.broadcast_arrays(*columns))), schema=schema))
    return len(POINTS) * TRIALS * steps

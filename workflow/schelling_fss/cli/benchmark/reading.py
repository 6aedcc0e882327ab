"""The time and memory that `analyse` takes for a NetLogo table with a row a step, as Markdown."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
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
    rows = [_measured(steps) for steps in ((2, 20) if quick else (100, 1000))]
    headings = ["Rows", "File, MB", "Seconds", "CPU seconds", "Peak memory, MB"]
    yield section("From a table with a row a step to its page", headings, rows)


def _measured(steps: int) -> list[Cell]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        _write(path, steps)
        command = (sys.executable, "-m", "schelling_fss", "analyse", path, "--output", folder)
        started = time.monotonic()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise subprocess.CalledProcessError(status, command)
        return [
            f"{len(POINTS) * TRIALS * steps:,}",
            path.stat().st_size / 1e6,
            time.monotonic() - started,
            usage.ru_utime + usage.ru_stime,
            usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3),
        ]


def _write(path: Path, steps: int) -> None:
    """The runs of each point are interleaved, as BehaviorSpace's threads write them."""
    rng = np.random.default_rng(0)
    step, trial = np.divmod(np.arange(steps * TRIALS), TRIALS)
    schema = pa.schema(dict.fromkeys(NAMES, pa.float64()))
    quoted = csv.WriteOptions(quoting_style="all_valid")
    with csv.CSVWriter(path, schema, write_options=quoted) as writer:
        for number, (size, wanted) in enumerate(POINTS):
            similar = rng.normal(50 + 40 * step / steps / (1 + np.exp(6 - wanted / 5)), 20 / size)
            columns = (number * TRIALS + trial, size, wanted, step, similar, rng.random(len(step)))
            writer.write(pa.table(list(np.array(np.broadcast_arrays(*columns))), schema=schema))

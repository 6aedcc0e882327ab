"""The memory and time that a job asks a cluster for. Each retry asks for more."""

import math
from pathlib import Path
from typing import Any

from schelling_fss.model.point import IsingPoint, Point
from schelling_fss.pipeline import costs, seal
from schelling_fss.pipeline.shards import Shard
from schelling_fss.settings.experiments import Data, Experiment

SLOWER_NODE = 4  # time limits allow for a node this much slower than the cost model's machine
LAST_ATTEMPT = 3  # profiles/slurm allows two retries
MOST_MINUTES = 24 * 60  # of a retry, unless the estimate is more: partitions often end there
BYTES_PER_REPLICATE = 64  # for each point: its moments, and the arrays that a fit derives from them
GZIP_RATIO = 8  # typical of a table with a row for each step
DATA_BYTES_IN_MEMORY = 25  # for each byte of a user's file


def minutes(seconds: float, attempt: int) -> int:
    return 3 ** (attempt - 1) * (3 + math.ceil(SLOWER_NODE * seconds / 60))


def shard_minutes(shard: Shard, threads: int, attempt: int) -> int:
    """No estimate foresees every trial that never rests, so the last try has time for them all."""
    rows = len(shard.recipe["members"]) * len(shard.trials)
    busy = min(threads, rows)
    expected = minutes(shard.seconds / busy, attempt)
    if attempt < LAST_ATTEMPT:
        return expected
    longest = minutes(rows * costs.longest_trial_seconds(_largest(shard)) / busy, 1)
    return max(expected, min(longest, MOST_MINUTES))


def shard_megabytes(shard: Shard, threads: int) -> int:
    rows = len(shard.recipe["members"]) * len(shard.trials)
    return costs.memory_mb(_largest(shard), threads, shard.recipe["extras"], rows)


def _largest(shard: Shard) -> Point | IsingPoint:
    values: dict[str, Any] = shard.recipe["largest"]
    return IsingPoint(**values) if seal.model_of(values) == "ising" else Point(**values)


def table_megabytes(experiment: Experiment | Data, resamples: int) -> int:
    """For a job that holds all trials of an experiment, and the replicates of all its points."""
    if isinstance(experiment, Data):
        size = sum(map(_unpacked_bytes, experiment.data))
        return costs.BASE_MEMORY_MB + math.ceil(DATA_BYTES_IN_MEMORY * size / 1e6)
    largest = experiment.point(next(experiment.combinations(sizes=experiment.sizes[-1:])))
    rows = costs.memory_mb(largest, 0, experiment.extras, 2 * experiment.row_count)
    return rows + math.ceil(BYTES_PER_REPLICATE * 2 * resamples * experiment.point_count / 1e6)


def _unpacked_bytes(name: str) -> int:
    """0 for a file that a rule has yet to make."""
    size = Path(name).stat().st_size if Path(name).exists() else 0
    return size * (GZIP_RATIO if name.endswith(".gz") else 1)

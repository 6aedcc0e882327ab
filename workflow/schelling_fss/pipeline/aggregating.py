"""The job that joins an experiment's shards into its trials and its ensembles, a row a point.

It does without pandas, which takes longer to load than most experiments take to summarise.
"""

import logging
from itertools import pairwise
from pathlib import Path

import numpy as np
import pyarrow as pa

from schelling_fss.analysis.moments import measure_curve
from schelling_fss.analysis.resampling import FEWEST_TRIALS, Resampler, band
from schelling_fss.analysis.steady import is_steady
from schelling_fss.model.point import STOPS
from schelling_fss.pipeline import store
from schelling_fss.pipeline.gathering import gather
from schelling_fss.pipeline.shards import describe, stored_paths
from schelling_fss.pipeline.tasks import Task
from schelling_fss.sweeps.tables import first_rows, in_order

log = logging.getLogger(__name__)

MOMENTS = ("mean", "variance", "susceptibility", "binder_cumulant")
POINTS_AT_ONCE = 100  # bounds the memory that the replicates take

Columns = dict[str, np.ndarray]


def run(task: Task, outputs: list[Path], threads: int) -> dict[str, object]:
    """Write both tables, and return which shards they came from, for the receipt."""
    trials_path, ensembles_path = outputs
    results, spec = Path(task["results"]), task["spec"]
    table, seconds = gather(results, spec["selection"], spec["extras"])
    header: store.Header = spec["header"]
    axes = header["axes"]

    table = in_order(table, axes)
    header["cpu_seconds"], header["rows"] = seconds, len(table)

    resampler = Resampler(header["resamples"], np.random.default_rng([header["seed"], 0]))
    floor = header["experiment"].get("floor", False)
    ensembles = summarise(table, axes, header["order"], floor, resampler)
    if "stop" in table.column_names:
        _warn_of_caps(trials_path.stem, table)
    store.write(trials_path, table, header)
    store.write(ensembles_path, ensembles, header)

    batches = {path.rpartition("/")[0]: path for path in spec["selection"]}
    headers = {batch: describe(results, path).header for batch, path in batches.items()}
    stored = stored_paths(results, experiment=trials_path.stem)
    passed_over = [path for path in stored if path not in spec["selection"]]
    return {"selection": spec["selection"], "recipes": headers, "passed_over": passed_over}


def _warn_of_caps(name: str, table: pa.Table) -> None:
    capped = table["tolerance"].to_numpy()[table["stop"].to_numpy() == "max_steps"]
    # Where everyone moves, the cap is the length of a trial, and no cause for a warning.
    if len(capped) and "movers" not in table.column_names:
        span = " to ".join(dict.fromkeys(f"{end:.3g}" for end in (capped.min(), capped.max())))
        log.warning(
            f"Warning: {len(capped):,} of {len(table):,} trials of {name!r} hit the step cap "
            f"(max_steps) before coming to rest, at T = {span}."
        )


def summarise(
    trials: pa.Table, axes: list[str], order: str, floor: bool, resampler: Resampler
) -> pa.Table:
    """Moments with 95% bootstrap intervals. Where one is null, `note` says why.

    The trials are sorted by `axes`. With `floor`, negative values of `order` count as 0.
    """
    ends = pairwise([*first_rows(trials, axes[:-1]), len(trials)])
    curves = (trials[start:stop] for start, stop in ends)
    return pa.concat_tables(_curve_rows(curve, axes, order, floor, resampler) for curve in curves)


def _curve_rows(
    trials: pa.Table, axes: list[str], order: str, floor: bool, resampler: Resampler
) -> pa.Table:
    points = trials.select(axes).take(first_rows(trials, axes[-1:]))
    count = len(trials) // len(points)
    drifts = [name for name in trials.column_names if name.endswith("drift")]
    read = {order, "interface", "steps", "moves", "stop", *drifts} & {*trials.column_names}
    samples = {name: trials[name].to_numpy().reshape(-1, count).T for name in read}

    values = np.maximum(samples[order], 0) if floor else samples[order]
    columns = {"trials": np.full(len(points), count)}
    columns |= _moments(points["size"][0].as_py(), points[axes[-1]].to_numpy(), values, resampler)
    if "stop" in samples:
        columns |= _outcomes(samples)
    rows = {name: pa.array(column, from_pandas=True) for name, column in columns.items()}
    if "drift" in samples:
        each = ({name: samples[name][:, i] for name in samples} for i in range(len(points)))
        rows["steady"] = pa.array(map(is_steady, each), pa.bool_())
    too_few = f"fewer than {FEWEST_TRIALS} trials: no intervals. " if count < FEWEST_TRIALS else ""
    all_zero = np.where(np.isnan(columns["binder_cumulant"]), "every value is 0: no U4.", "")
    rows["note"] = pa.array([(too_few + text).strip() for text in all_zero])
    return pa.table({axis: points[axis] for axis in axes} | rows)


def _moments(size: int, grid: np.ndarray, samples: np.ndarray, resampler: Resampler) -> Columns:
    """Each moment with its interval, from trials × grid points."""
    pieces = [slice(start, start + POINTS_AT_ONCE) for start in range(0, len(grid), POINTS_AT_ONCE)]
    curves = (measure_curve(size, grid[at], samples[:, at], resampler) for at in pieces)
    bands = [{name: band(getattr(curve, name)) for name in MOMENTS} for curve in curves]
    columns: Columns = {}
    for name in MOMENTS:
        pieces_of = [piece[name] for piece in bands]
        rows_of = [np.array([b["value"], b["low"], b["high"]], float) for b in pieces_of]
        value, low, high = np.concatenate(rows_of, axis=1)
        if len(samples) < FEWEST_TRIALS:
            low = high = value * np.nan
        columns |= {name: value, f"{name}_low": low, f"{name}_high": high}
    return columns


def _outcomes(samples: Columns) -> Columns:
    """What else the trials of a Schelling model leave, and how many stopped for each reason."""
    columns: Columns = {}
    for name in ("interface", "steps", "moves"):
        values = samples[name].astype(float)
        columns[f"{name}_mean"] = values.mean(0)
        columns[f"{name}_std"] = values.std(0, ddof=1) if len(values) > 1 else values[0] * np.nan
    return columns | {f"stop_{stop}": (samples["stop"] == stop).sum(0) for stop in STOPS}

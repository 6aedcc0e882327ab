"""Where the curves of the probability of segregating cross, and how they narrow with L."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import ndtri

from schelling_fss.analysis.power_laws import Line, power_law
from schelling_fss.analysis.resampling import (
    Resampler,
    band,
    estimate,
    proportion,
    ratio,
    standard_error,
)
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import missing, with_interval
from schelling_fss.studies.dense_precursor.result import AtSize, Located, Nucleation
from schelling_fss.studies.shared.sigmoids import common_crossing, fit_probit
from schelling_fss.studies.shared.transition import SEGREGATED

CROSSING_SIZES = 3  # T_c comes from this many of the largest sizes
TENTH_TO_NINTH = 2 * ndtri(0.9)
UNRESOLVED = "the window does not resolve the rise of the probability"
TOO_FEW = "it needs the rise of the probability at two sizes"


class Threshold(NamedTuple):
    critical: np.ndarray  # replicates of T_c
    narrowing: Line  # ln of the probit's width against ln L

    def spread(self, size: np.ndarray) -> np.ndarray:
        """The standard deviation of the threshold of one lattice."""
        return np.exp(self.narrowing.intercept[0]) * size ** self.narrowing.slope[0]


def locate(sweeps: dict[int, list[Trials]], resampler: Resampler) -> tuple[Located, Threshold]:
    entries, centres, widths = zip(
        *(_sweep(sweep, resampler) for sweep in sweeps.values()), strict=True
    )
    sizes, centre, width = np.array(list(sweeps)), np.column_stack(centres), np.column_stack(widths)
    errors = standard_error(centre)
    known = np.flatnonzero(np.isfinite(centre[0]) & (errors > 0))

    def crossing(columns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        if len(columns) < 2:
            return np.full(len(centre), np.nan), np.full(len(centre), np.nan)
        return common_crossing(centre[:, columns], width[:, columns], errors[columns])

    for i, entry in enumerate(entries):
        method = "crossing with the probit of the next smaller size"
        pair = crossing(np.intersect1d(known, [i - 1, i]))[0]
        entry["crossing"] = estimate(pair, method, TOO_FEW) if i else None
    critical, chance = crossing(known[-CROSSING_SIZES:])
    narrowing = power_law(sizes, width, np.isin(range(len(sizes)), known))
    method = f"common crossing of the probits of the {CROSSING_SIZES} largest sizes"
    found: Located = {
        "by_size": dict(zip(map(str, sizes), entries, strict=True)),
        "tc": estimate(critical, method, TOO_FEW),
        "probability_at_tc": estimate(chance, method, TOO_FEW),
        "width_exponent": estimate(-narrowing.slope, "least squares of −ln width on ln L", TOO_FEW),
    }
    return found, Threshold(critical, narrowing)


def _sweep(parts: list[Trials], resampler: Resampler) -> tuple[AtSize, np.ndarray, np.ndarray]:
    """One size, from all the experiments that hold it."""
    means, counts = [], []
    for part in parts:
        samples = part.samples()
        segregated = samples > SEGREGATED
        features = np.stack([segregated, segregated * samples, ~segregated * samples], axis=1)
        means.append(resampler.means(features))
        counts += [len(samples)] * len(part.grid)
    grid = np.concatenate([part.grid for part in parts])
    order = grid.argsort()
    chance, upper, lower = np.concatenate(means, axis=-1)[..., order].swapaxes(0, 1)
    centre, width = fit_probit(grid[order], chance, np.array(counts)[order])
    nearest = np.abs(chance[0] - 0.5).argmin()
    gap = ratio(upper, chance) - ratio(lower, 1 - chance)
    entry: AtSize = {
        "grid": grid[order].tolist(),
        "trials": sum(counts),
        "probability": band(chance),
        "centre": estimate(centre, "median of a probit fit", UNRESOLVED),
        "width": estimate(TENTH_TO_NINTH * width, "ΔT from 0.1 to 0.9 of a probit fit", UNRESOLVED),
        "gap": estimate(
            gap[:, nearest],
            "mean S of the segregated trials less that of the others, where nearest half segregate",
            "all trials at that tolerance end alike",
        ),
    }
    return entry, centre, width


def nucleation_test(rows: pd.DataFrame, critical: float) -> Nucleation:
    """Independent nuclei give 1 − P ∝ exp(−nL²), so a small lattice predicts a large one.

    The test is made at the highest tolerance below T_c that the widest range of sizes shares.
    """
    below = rows[rows["tolerance"] < critical]
    points = [point for _, point in below.groupby(below["tolerance"].round(9))]
    points = [point for point in points if point["size"].nunique() > 1]
    if not points:
        reason = "no two sizes share a tolerance below T_c"
        return {"observed": missing("share of trials that segregate", reason)}
    point = max(reversed(points), key=lambda point: point["size"].max() / point["size"].min())
    counts = (point["segregation"] > SEGREGATED).groupby(point["size"]).agg(["sum", "count"])
    small, large = (
        proportion(counts["sum"].iloc[i], counts["count"].iloc[i], "share of trials that segregate")
        for i in (0, -1)
    )
    areas = (counts.index[-1] / counts.index[0]) ** 2
    chances = np.array([small["value"], small["low"], small["high"]], float)
    predicted = np.round(1 - (1 - chances) ** areas, 3)
    return {
        "tolerance": float(point["tolerance"].iloc[0]),
        "small_size": int(counts.index[0]),
        "large_size": int(counts.index[-1]),
        "small": small,
        "observed": large,
        "predicted": with_interval(
            predicted[0],
            predicted[1],
            predicted[2],
            "1 − (1 − P)^(ratio of areas), from the small lattice's interval",
        ),
    }

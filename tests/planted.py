"""Made-up trials with known answers, passed through the real fits and tables without Snakemake.

main = sweep(segregation=lambda size, tolerance, z: tolerance + z / size, size=[20, 40], ...)
results = Planted(main=main)
results.fit("scaling")["alpha"], results.table("exponents").loc["γ/ν", "schelling"]
"""

import inspect
import io
import json
from importlib import import_module
from itertools import product

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.special import ndtri

from schelling_fss.analysis.trials import Trials
from schelling_fss.pipeline.aggregating import summarise
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.inputs import Inputs

FIXED = {"size": 40, "radius": 1, "density": 0.9, "fraction_a": 0.5, "noise": 0.0}


def sweep(trials=20, order="segregation", **columns):
    """An experiment. A list is an axis, and the last one is the control; a scalar is a constant.

    A function is an outcome. It is called at each point with those of its arguments that it names:
    any parameter, `z` (normal scores with a mean of exactly 0 and a variance of exactly 1), or `u`
    (the evenly spaced quantiles behind them, so that `u < p` holds for a share p of the trials).
    It returns one value, or one for each trial.
    """
    axes = {name: values for name, values in columns.items() if isinstance(values, list)}
    outcomes = {name: function for name, function in columns.items() if callable(function)}
    constants = FIXED | {k: v for k, v in columns.items() if k not in axes | outcomes}
    u = (np.arange(trials) + 0.5) / trials
    z = ndtri(u) / ndtri(u).std(ddof=1) if trials > 1 else np.zeros(1)
    frames = []
    for values in product(*axes.values()):
        point = constants | dict(zip(axes, values, strict=True))
        known = point | {"u": u, "z": z}
        measured = {
            name: function(**{key: known[key] for key in inspect.signature(function).parameters})
            for name, function in outcomes.items()
        }
        frames.append(pd.DataFrame(point | {"trial": range(trials)} | measured))
    return Trials(pd.concat(frames, ignore_index=True), list(axes), order, floor=False)


def with_cumulant(cumulant, u):
    """Ones in a share p of the trials and zeros in the rest, so that U4 = 1 − 1/(3p)."""
    return 1.0 * (u < 1 / (3 * (1 - cumulant)))


def mean_field(tolerance, density=0.9):
    """φ and R, from a list of all 3⁸ Moore neighbourhoods of empty, like and unlike sites."""
    sites = np.indices([3] * 8).reshape(8, -1)
    chance = np.where(sites, density / 2, 1 - density).prod(0)

    def unsatisfied(around):
        occupied = (around > 0).sum(0)
        return np.where(occupied, (around == 1).sum(0) / np.maximum(occupied, 1), 1) < tolerance

    tipped = (sites[0] == 1) & ~unsatisfied(sites) & unsatisfied(sites[1:])  # as the first leaves
    return chance @ unsatisfied(sites), 8 * chance @ tipped


def values(node):
    """A fit, with each estimate and each band replaced by its value."""
    if not isinstance(node, dict):
        return node
    return node["value"] if "value" in node else {key: values(item) for key, item in node.items()}


class Planted(Inputs):
    """A results folder in memory. A fit that is not among `fits` is computed when first read."""

    def __init__(self, fits=None, resamples=60, **experiments):
        super().__init__([], seed=0, resamples=resamples)
        self.fits, self.experiments = dict(fits or {}), experiments

    def trials(self, name):
        return self.experiments[name]

    def ensembles(self, name):
        trials = self.trials(name)
        table = pa.Table.from_pandas(trials.frame)
        resampler = self.resampler(name)
        return summarise(table, trials.axes, trials.order, trials.floor, resampler).to_pandas()

    def fit(self, name, shape=None):
        if name not in self.fits:
            self.fits[name] = self._make(f"fits/{name}.json")
        return json.loads(json.dumps(self.fits[name], allow_nan=False))

    def table(self, name, keys=1):
        """The table's CSV file, indexed by its first `keys` columns."""
        text = self._make(f"tables/{name}.csv").render("csv")
        return pd.read_csv(io.StringIO(text), index_col=list(range(keys)))

    def figure(self, name):
        return self._make(f"figures/{name}.pdf")

    def drawn(self, name, panel=0):
        """The (x, y) of each line in one panel of a figure, in the order of drawing."""
        axes = self._make(f"figures/{name}.pdf").axes[panel]
        caps = {cap for bars in axes.containers for cap in getattr(bars, "lines", [0, ()])[1]}
        return [np.array(line.get_data(), float) for line in axes.lines if line not in caps]

    def _make(self, output):
        made = catalogue().making(output)
        module = import_module(f"schelling_fss.{made.module}")
        return getattr(module, made.function)(self, *made.arguments)

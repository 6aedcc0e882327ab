"""Sweeps through a jump, gathered from several experiments and compared across sizes."""

from collections.abc import Iterable

import numpy as np

from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import estimate
from schelling_fss.analysis.scaling import power_law
from schelling_fss.analysis.sweeps import Trials

SEGREGATED = 0.4  # about half the S of a segregated lattice; a trial above it has segregated


def by_radius_and_size(experiments: Iterable[Trials]) -> dict[int, dict[int, Trials]]:
    """Each curve of the experiments, in ascending order. Of two alike, the later one counts."""
    sweeps: dict[int, dict[int, Trials]] = {}
    for experiment in experiments:
        for sweep in experiment.split("radius", "size"):
            radius, size = sweep.first("radius"), sweep.first("size")
            sweeps.setdefault(radius, {})[size] = sweep
    return {radius: dict(sorted(sweeps[radius].items())) for radius in sorted(sweeps)}


def area_growth(curves: list[Curve]) -> np.ndarray:
    """The power of L by which the area under χ grows: 1 at a jump of width 1/L, 0 on a smooth rise.

    Unlike the peak of χ, the area is not inflated by noise, which is largest on large lattices.
    """
    areas = np.column_stack([np.trapezoid(curve.susceptibility, curve.x) for curve in curves])
    return power_law([curve.size for curve in curves], areas).slope


def area_exponent(curves: list[Curve]) -> Estimate:
    method = "least squares of ln ∫χ dT on ln L"
    return estimate(area_growth(curves), method, "it needs a spread at two sizes")

"""Sweeps of several experiments, gathered by their parameters."""

from collections.abc import Iterable

from schelling_fss.analysis.sweeps import Trials

SEGREGATED = 0.4  # about half the S of a segregated lattice; a trial above it has segregated


def by_radius_and_size(experiments: Iterable[Trials]) -> dict[int, dict[int, Trials]]:
    """Each curve of the experiments, in ascending order. No two may share a radius and size."""
    sweeps: dict[int, dict[int, Trials]] = {}
    for experiment in experiments:
        for sweep in experiment.split("radius", "size"):
            radius, size = sweep.first("radius"), sweep.first("size")
            if size in sweeps.setdefault(radius, {}):
                raise ValueError(f"two experiments of this study hold r = {radius}, L = {size}")
            sweeps[radius][size] = sweep
    return {radius: dict(sorted(sweeps[radius].items())) for radius in sorted(sweeps)}

"""Diagnose every row of the atlas by each observable, and check that its trials ran long enough."""

from collections import Counter
from dataclasses import replace

import numpy as np

from schelling_fss.analysis.collapse import CollapseError, fit_trials
from schelling_fss.analysis.diagnosis import diagnose
from schelling_fss.analysis.power_laws import power_law
from schelling_fss.analysis.resampling import FEWEST_TRIALS, Resampler, band, estimate, ratio
from schelling_fss.analysis.steady import AT_REST, is_steady, with_activity_drift
from schelling_fss.analysis.trials import Trials
from schelling_fss.errors import UserError
from schelling_fss.estimates import Estimate, missing
from schelling_fss.model.measures import MEASURES
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.reading.names import on_stopping
from schelling_fss.studies.atlas import absorbing, diversity
from schelling_fss.studies.atlas.exact import CLASSES, Exponents
from schelling_fss.studies.atlas.result import (
    Absorbing,
    AtlasRow,
    Diversity,
    Judged,
    MeasuredRow,
    Result,
    Snapshot,
    Steadiness,
)

PREFIX, SNAPSHOTS = "atlas_", "_snapshots"

STRAGGLERS = 0.01  # of the trials of a row at rest may have hit the cap; the label counts them


def fit(inputs: Inputs) -> Result:
    names = [path.stem for path in inputs.paths if path.suffix == ".parquet"]
    rows: dict[str, AtlasRow] = {}
    for name in names:
        if not name.endswith(SNAPSHOTS):
            trials = inputs.trials(name)
            pictured = inputs.trials(name + SNAPSHOTS) if name + SNAPSHOTS in names else trials
            row = measure_row(name, trials, inputs.resampler(name))
            rows[name.removeprefix(PREFIX)] = {**row, "snapshots": snapshots(pictured)}
    return {
        "rows": rows,
        "absorbing": inputs.fit("atlas_absorbing", Absorbing),
        "diversity": inputs.fit("atlas_diversity", Diversity),
    }


def step(inputs: Inputs, name: str) -> Absorbing | Diversity:
    resampler = inputs.resampler(f"atlas step {name}")
    if name == "diversity":
        return diversity.measure(inputs.trials("atlas_diversity"), resampler)
    activity, times, at_rest = (
        inputs.trials(f"atlas_absorbing_{part}") for part in ("activity", "times", "at_rest")
    )
    return absorbing.measure(activity, times, at_rest, resampler)


def measure_row(name: str, trials: Trials, resampler: Resampler) -> MeasuredRow:
    frame = trials.frame
    if varied := [axis for axis in trials.axes[1:-1] if frame[axis].nunique() > 1]:
        raise UserError(
            f"Config error: experiments.{name} varies {varied[0]} as well as {trials.axes[-1]}, "
            "but a row of the atlas is one curve a size"
        )
    everyone_moves = "movers" in frame and frame["movers"].iloc[0] == "all"
    observables = dict.fromkeys([trials.order, "segregation", *(m for m in MEASURES if m in frame)])
    return {
        "experiment": name,
        "control": trials.axes[-1],
        "order": trials.order,
        "sizes": list(trials.by("size")),
        "radius": trials.first("radius"),
        "everyone_moves": everyone_moves,
        "judged": {each: judge(trials, each, resampler) for each in observables},
        "decay": decay(trials, resampler),
        "steadiness": steadiness(trials, resampler),
        "classes": constrained_collapses(trials) if everyone_moves else None,
    }


def judge(trials: Trials, observable: str, resampler: Resampler) -> Judged | None:
    """The diagnosis that a study page would give; None for a constant, as S is with one type."""
    frame = trials.frame
    if observable != trials.order and frame[observable].nunique() == 1:
        return None
    kind = trials.observable if observable == trials.order else None
    columns = ("size", trials.axes[-1], observable)
    kept = list(dict.fromkeys([*columns, "trial", *on_stopping(frame)]))
    found = diagnose(frame[kept], *columns, observable=kind)
    return {
        "verdict": found.verdict,
        "transition": found.transition,
        "headline": found.reasons[0],
        "advice": found.advice,
        "x_c": found.x_c,
        "a": found.a,
        "b": found.b,
        "gamma_over_nu": found.gamma_over_nu,
        "folded_about": found.folded_about,
        "curves": [
            {"x": curve.x.tolist(), "mean": band(curve.mean)}
            for curve in replace(trials, order=observable).curves(resampler)
        ],
    }


def decay(trials: Trials, resampler: Resampler) -> Estimate:
    """p in modulation ∝ L^(−p), at the upper end of the sweep, where every row is most ordered.

    Separated phases give 0. Domains of a finite size add up at random, which gives d/2 = 1.
    """
    method = "power law through the mean at the two largest sizes, at the end of the sweep"
    if "modulation" not in trials.frame:
        return missing(method, "the row does not measure the modulation")
    largest = list(trials.by("size").items())[-2:]
    ends = {size: part.samples("modulation")[:, -1] for size, part in largest}
    if len(ends) < 2 or min(map(len, ends.values())) < FEWEST_TRIALS:
        return missing(method, f"it needs two sizes with {FEWEST_TRIALS} trials each")
    means = np.column_stack([resampler.means(values) for values in ends.values()])
    return estimate(-power_law(list(ends), means).slope, method, "the mean is not positive")


def snapshots(trials: Trials) -> list[Snapshot]:
    """The first trial of the largest size at the start, the middle and the end of the sweep.

    A lattice is a string of its digits, row by row.
    """
    if "lattice" not in trials.frame:
        return []
    size, largest = list(trials.by("size").items())[-1]
    grid, lattices = largest.grid, largest.samples("lattice")[0]
    return [
        {"size": size, "x": float(grid[at]), "lattice": "".join(map(str, lattices[at].tolist()))}
        for at in sorted({0, len(grid) // 2, len(grid) - 1})
    ]


def constrained_collapses(trials: Trials) -> dict[str, dict[str, Estimate]]:
    """The place and the quality of the collapse with Ising's exponents, and with a jump's."""
    return {name: _collapse(trials, CLASSES[name]) for name in ("ising", "jump")}


def _collapse(trials: Trials, exponents: Exponents) -> dict[str, Estimate]:
    method = f"collapse with 1/ν = {exponents.a:g} and β/ν = {exponents.b:g}; 95% bootstrap"
    size, x, y = (trials.frame[name] for name in ("size", trials.axes[-1], trials.order))
    try:
        found = fit_trials(size, x, y, fixed=exponents._asdict())
    except CollapseError as problem:
        return dict.fromkeys(("x_c", "quality"), missing(method, str(problem)))
    estimates = {name: found.estimates(method)[name] for name in ("x_c", "quality")}
    if found.on_boundary:
        estimates["x_c"] = missing(method, "the best x_c is at an end of the sweep")
    return estimates


def steadiness(trials: Trials, resampler: Resampler) -> Steadiness:
    """Each point by itself, and each size as a whole: few trials a point hide a common drift."""
    trials = replace(trials, frame=with_activity_drift(trials.frame))
    points = Counter(is_steady(point.frame) for point in trials.split("size", trials.axes[-1]))
    by_size = trials.by("size")
    pooled = {size: is_steady(part.frame) for size, part in by_size.items()}
    drifting = [size for size, steady in pooled.items() if steady is False]
    moving = int((~trials.frame["stop"].isin(AT_REST)).sum())
    if drifting:
        state = "drifting"
    elif moving <= STRAGGLERS * len(trials.frame):
        state = "at rest"
    else:
        state = "unknown" if None in pooled.values() else "steady"
    return {
        "state": state,
        "moving": moving,
        "points": points.total(),
        "steady_points": points[True],
        "drifting_sizes": drifting,
        "drift": relative_drift(by_size[max(by_size)], resampler),
    }


def relative_drift(trials: Trials, resampler: Resampler) -> Estimate:
    """How much the order parameter of one size grew late in its trials, in percent."""
    method, column = "mean late change over the mean, all points together", f"{trials.order}_drift"
    column = "drift" if trials.order == "segregation" else column
    if column not in trials.frame:
        return missing(method, "the drift of this observable is not recorded")
    change, mean = resampler.means(trials.frame[[column, trials.order]].to_numpy()).T
    return estimate(100 * ratio(change, mean), method, "the mean is 0")

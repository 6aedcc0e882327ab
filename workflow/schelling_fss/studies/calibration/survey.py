"""One study of a system: sample it at a grade, diagnose the data, and follow any advice.

The grades were set before any verdict was seen.
"""

from dataclasses import dataclass, field
from typing import Literal, TypedDict, get_args

import numpy as np
import pandas as pd

from schelling_fss.analysis.diagnosis import Diagnosis, Verdict, diagnose
from schelling_fss.analysis.diagnosis.result import Rival
from schelling_fss.analysis.moments import binder_cumulant
from schelling_fss.estimates import Estimate
from schelling_fss.reading.uncertainties import from_scatter
from schelling_fss.studies.calibration.sources import (
    Formula,
    Model,
    Request,
    Source,
    Statistic,
    System,
    Truth,
    Window,
)

Grade = Literal["good", "marginal", "poor", "means", "bare"]
GRADES: tuple[Grade, ...] = get_args(Grade)

Outcome = Literal["right", "undecided", "wrong"]
_NAMED_BY: dict[Truth, set[Rival]] = {
    "bkt": {"bkt"},
    "drifting": {"sliding", "bkt"},
    "unsettled": {"flaws"},
}


@dataclass(frozen=True)
class Design:
    title: str
    grade: Grade
    sizes: tuple[int, ...]  # positions among the model's five
    points: int
    trials: int
    common: int | None = None  # all sizes use the window of this one; by default each its own
    part: Window = (0, 1)  # of the window
    sticking: float = 0  # the chance that a row repeats the last, as in a Markov chain
    faulty: float = 0  # the share of rows that hold −999 or 0 instead of their value

    @property
    def of_means(self) -> bool:
        return self.grade in ("means", "bare")


_THREE, _FOUR = (0, 2, 4), (0, 2, 3, 4)
DESIGNS = {
    "ample": Design("5 sizes, own grids of 21, 1,000 trials", "good", (0, 1, 2, 3, 4), 21, 1000),
    "common": Design("4 sizes, one grid of 25, 300 trials", "good", _FOUR, 25, 300, 2),
    "lean": Design("3 sizes, own grids of 15, 100 trials", "good", _THREE, 15, 100),
    "chain": Design(
        "3 sizes, one grid of 21, Markov chains", "good", _THREE, 21, 1500, 2, sticking=0.8
    ),
    "faulty": Design(
        "4 sizes, one grid of 21, 200 trials, 0.5% bad", "good", _FOUR, 21, 200, 2, faulty=0.005
    ),
    "thin": Design("3 sizes, one grid of 11, 50 trials", "marginal", _THREE, 11, 50, 2),
    "few": Design("4 sizes, own grids of 15, 15 trials", "marginal", _FOUR, 15, 15),
    "scant": Design("3 sizes, own grids of 11, 4 trials", "poor", _THREE, 11, 4),
    "close": Design("3 neighbouring sizes, 20 trials", "poor", (1, 2, 3), 11, 20),
    "coarse": Design("3 sizes, one wide grid of 6, 200 trials", "poor", (2, 3, 4), 6, 200, 0),
    "short": Design("A grid that stops short, 100 trials", "poor", _THREE, 9, 100, 2, (0, 0.3)),
    "means": Design("4 sizes, own grids of 21, means of 1,000", "means", _FOUR, 21, 1000),
    "wide": Design("4 sizes, one wide grid of 31, means of 500", "means", _FOUR, 31, 500, 0),
    "bare": Design("As means, but without errors", "bare", _FOUR, 21, 1000),
    "bare_wide": Design("As wide, but without errors", "bare", _FOUR, 31, 500, 0),
    "bare_lean": Design("As lean, but means without errors", "bare", _THREE, 15, 100),
}


def first_grids(model: Model, design: Design, rng: np.random.Generator) -> dict[int, np.ndarray]:
    """The grid of each size, shifted at random by up to half a step."""
    shift = rng.uniform(-0.5, 0.5)
    shares = np.interp(np.arange(design.points) + shift, (-0.5, design.points - 0.5), design.part)
    found = {}
    for size in (model.sizes[position] for position in design.sizes):
        low, high = model.window(size if design.common is None else model.sizes[design.common])
        found[size] = low + (high - low) * shares
    return found


def draw_trials(
    source: Source, grid: np.ndarray, trials: int, design: Design, rng: np.random.Generator
) -> np.ndarray:
    """Trials × grid points, with the design's flaws."""
    shape = (trials, len(grid))
    fresh = np.cumsum(rng.random(shape) >= design.sticking, axis=0).astype(int)
    y = np.take_along_axis(source.draw(grid, fresh.max() + 1, rng), fresh, axis=0)
    values = y["y"] if y.dtype.names else y
    values[:] = np.where(rng.random(shape) < design.faulty, rng.choice([-999, 0], shape), values)
    return y


def as_trials(size: int, grid: np.ndarray, y: np.ndarray) -> pd.DataFrame:
    trial, x = np.meshgrid(np.arange(len(y)), grid, indexing="ij")
    columns = {name: y[name].ravel() for name in y.dtype.names or ()} or {"y": y.ravel()}
    return pd.DataFrame({"size": size, "x": x.ravel(), "trial": trial.ravel(), **columns})


def as_means(
    size: int, grid: np.ndarray, y: np.ndarray, statistic: Statistic, dimension: int
) -> pd.DataFrame:
    """A statistic of the trials at each grid point, with its jackknife error."""

    def of(first: np.ndarray, second: np.ndarray, fourth: np.ndarray) -> np.ndarray:
        if statistic == "binder_cumulant":
            return np.nan_to_num(binder_cumulant(second, fourth))
        return first if statistic == "mean" else size**dimension * (second - first**2)

    powers, trials = np.array([y, y**2, y**4]), len(y)
    without_one = of(*(powers.sum(1, keepdims=True) - powers) / (trials - 1))
    error = without_one.std(0) * np.sqrt(trials - 1)
    return pd.DataFrame({"size": size, "x": grid, "y": of(*powers.mean(1)), "error": error})


def roughened(errors: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A third of the studies give one error for all points. In the others, each error is too large
    or too small by a factor of up to 2, or of up to 3.
    """
    if rng.random() < 1 / 3:
        return np.full(len(errors), errors.mean())
    return errors * rng.choice([2.0, 3.0]) ** rng.uniform(-1, 1, len(errors))


class Diagnosed(TypedDict):
    verdict: Verdict
    transition: bool | None
    outcome: Outcome
    transition_outcome: Outcome
    headline: str
    estimates: dict[str, Estimate]
    after_advice: Outcome | None  # None if there was none, or if it was not followed


@dataclass(frozen=True)
class Sources:
    """The source of each size of a model, made when first asked for."""

    model: Model
    effort: float  # the share of each full pool to make
    rng: np.random.Generator
    made: dict[int, Source] = field(default_factory=dict)

    def __getitem__(self, size: int) -> Source:
        if size not in self.made:
            window, reach = self.model.window(size), self.model.window(self.model.sizes[0])
            self.made[size] = self.model.source(Request(size, window, reach, self.effort, self.rng))
        return self.made[size]


def suits(system: System, design: Design) -> bool:
    """Flawed rows and capped runs need a study of trials, and a signed y has no meaningful mean."""
    if system.statistic and (design.sticking or design.faulty):
        return False
    needs_trials = system.options.get("signed") or system.truth == "unsettled"
    return not (needs_trials and design.of_means)


def draw_table(
    system: System,
    sources: Sources,
    design: Design,
    grids: dict[int, np.ndarray],
    trials: int,
    rng: np.random.Generator,
) -> pd.DataFrame:
    """The table of one study. Means have the columns size, x, y and error. Trials have size, x,
    trial and y, and capped runs also stop and drift.
    """
    statistic = system.statistic or ("mean" if design.of_means else None)
    parts = []
    for size, grid in grids.items():
        y = draw_trials(system.view(sources[size]), grid, trials, design, rng)
        parts.append(
            as_means(size, grid, y, statistic, sources.model.dimension)
            if statistic
            else as_trials(size, grid, y)
        )
    frame = pd.concat(parts, ignore_index=True)
    if design.grade == "bare":
        frame["error"] = from_scatter(frame)
    elif system.rough:
        frame["error"] = roughened(frame["error"].to_numpy(), rng)
    return frame


def outcome(found: Diagnosis, truth: Truth) -> Outcome:
    """Of the verdict. A truth that is no verdict is found by naming it as the rival, and curves
    that only drift may also be called smooth.
    """
    if truth == "drifting" and found.transition is not None:
        return "wrong" if found.transition else "right"
    if found.verdict == "undecided":
        return "right" if found.rival in _NAMED_BY.get(truth, ()) else "undecided"
    return "right" if found.verdict == truth else "wrong"


def transition_outcome(found: Diagnosis, truth: Truth) -> Outcome:
    """Of the first question. Drifting curves and unsettled runs have one answer to both."""
    if truth in ("drifting", "unsettled"):
        return outcome(found, truth)
    if found.transition is None:
        return "undecided"
    return "right" if found.transition == (truth != "smooth") else "wrong"


def run_study(
    system: System, sources: Sources, design: Design, rng: np.random.Generator, follow: bool = False
) -> Diagnosed:
    """Half the studies run backwards in x. A quarter see y turned over, rescaled and shifted.

    With `follow`, the advice is followed once, unless the system is a pool of fixed sizes.
    """
    direction = int(rng.choice([-1, 1]))
    turned = rng.random() < 0.25 and system.statistic != "susceptibility"
    dimension = sources.model.dimension

    def diagnosis(grids: dict[int, np.ndarray], trials: int) -> Diagnosis:
        frame = draw_table(system, sources, design, grids, trials, rng)
        error = "error" if "error" in frame else None
        frame["x"] *= direction
        if turned:
            frame["y"] = 100 - 40 * frame["y"]
        if turned and error:
            frame["error"] *= 40
        if turned and "drift" in frame:
            frame["drift"] *= -40
        options = {"error": error, "rough_errors": design.grade == "bare", **system.options}
        return diagnose(frame, dimension=dimension, **options)

    grids = first_grids(sources.model, design, rng)
    found, after_advice = diagnosis(grids, design.trials), None
    is_open = outcome(found, system.truth) == "undecided"
    if follow and is_open and found.plan and isinstance(sources[max(grids)], Formula):
        grids |= dict.fromkeys(found.plan["sizes"], grids[max(grids)])
        added = direction * np.array(found.plan["x"])
        grids = {size: np.union1d(grid, added) for size, grid in grids.items()}
        trials = round(design.trials * found.plan["trials"])
        after_advice = outcome(diagnosis(grids, trials), system.truth)
    exponents = {"a": found.a, "b": found.b, "gamma_over_nu": found.gamma_over_nu}
    return {
        "verdict": found.verdict,
        "transition": found.transition,
        "outcome": outcome(found, system.truth),
        "transition_outcome": transition_outcome(found, system.truth),
        "headline": found.reasons[0],
        "estimates": {"x_c": found.x_c if direction > 0 else _mirrored(found.x_c), **exponents},
        "after_advice": after_advice,
    }


def _mirrored(place: Estimate) -> Estimate:
    value, low, high = place["value"], place["low"], place["high"]
    if value is None or low is None or high is None:
        return place
    return {**place, "value": -value, "low": -high, "high": -low}

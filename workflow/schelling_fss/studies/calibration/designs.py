"""How a study samples a system. The grades were set before any verdict was seen."""

from dataclasses import dataclass
from typing import Literal, TypedDict, get_args

import numpy as np
import pandas as pd

from schelling_fss.analysis.diagnosis import Verdict, diagnose
from schelling_fss.analysis.estimates import Estimate
from schelling_fss.studies.calibration.sources import Range, Source
from schelling_fss.studies.calibration.systems import Model

Grade = Literal["good", "marginal", "poor", "means"]
GRADES: tuple[Grade, ...] = get_args(Grade)


class Study(TypedDict):
    verdict: Verdict
    headline: str
    estimates: dict[str, Estimate]


@dataclass(frozen=True)
class Design:
    title: str
    grade: Grade
    sizes: tuple[int, ...]  # positions among the model's five
    points: int
    trials: int
    common: int | None = None  # all sizes use the window of this one; by default each its own
    part: Range = (0, 1)  # of the window


DESIGNS = {
    "ample": Design("5 sizes, own grids of 21, 1,000 trials", "good", (0, 1, 2, 3, 4), 21, 1000),
    "common": Design("4 sizes, one grid of 25, 300 trials", "good", (0, 2, 3, 4), 25, 300, 2),
    "lean": Design("3 sizes, own grids of 15, 100 trials", "good", (0, 2, 4), 15, 100),
    "thin": Design("3 sizes, one grid of 11, 50 trials", "marginal", (0, 2, 4), 11, 50, 2),
    "few": Design("4 sizes, own grids of 15, 15 trials", "marginal", (0, 2, 3, 4), 15, 15),
    "scant": Design("3 sizes, own grids of 11, 4 trials", "poor", (0, 2, 4), 11, 4),
    "close": Design("3 neighbouring sizes, 20 trials", "poor", (1, 2, 3), 11, 20),
    "coarse": Design("3 sizes, one wide grid of 6, 200 trials", "poor", (2, 3, 4), 6, 200, 0),
    "short": Design("A grid that stops short, 100 trials", "poor", (0, 2, 4), 9, 100, 2, (0, 0.3)),
    "means": Design("4 sizes, own grids of 21, means of 1,000", "means", (0, 2, 3, 4), 21, 1000),
}


def cut_study(
    model: Model, sources: dict[int, Source], design: Design, rng: np.random.Generator
) -> pd.DataFrame:
    """Fresh trials. The grid is shifted at random, by up to half a step."""
    shift = rng.uniform(-0.5, 0.5)
    shares = np.interp(np.arange(design.points) + shift, (-0.5, design.points - 0.5), design.part)
    frames = []
    for size in (model.sizes[position] for position in design.sizes):
        low, high = model.window(size if design.common is None else model.sizes[design.common])
        grid = low + (high - low) * shares
        trial, x = np.meshgrid(np.arange(design.trials), grid, indexing="ij")
        y = sources[size].draw(grid, design.trials, rng)
        columns = {"size": size, "x": x.ravel(), "trial": trial.ravel(), "y": y.ravel()}
        frames.append(pd.DataFrame(columns))
    return pd.concat(frames, ignore_index=True)


def run_study(
    model: Model, sources: dict[int, Source], design: Design, rng: np.random.Generator
) -> Study:
    """Half the studies run backwards in x. A quarter see y turned over, rescaled and shifted."""
    frame = cut_study(model, sources, design, rng)
    direction = rng.choice([-1, 1])
    frame["x"] = model.x_c + direction * (frame["x"] - model.x_c)
    if rng.random() < 0.25:
        frame["y"] = 100 - 40 * frame["y"]
    error = "error" if design.grade == "means" else None
    if error:
        frame = frame.groupby(["size", "x"])["y"].agg(y="mean", error="sem").reset_index()
    found = diagnose(frame, dimension=model.dimension, error=error)
    x_c = found.x_c.copy()
    if direction < 0 and x_c["value"] is not None:
        mirrored = 2 * model.x_c - np.array([x_c["value"], x_c["high"], x_c["low"]], float)
        x_c["value"], x_c["low"], x_c["high"] = mirrored.tolist()
    estimates = {"x_c": x_c, "a": found.a, "b": found.b}
    return {"verdict": found.verdict, "headline": found.reasons[0], "estimates": estimates}

"""The speed of the collapse, and how often its intervals hold planted exponents, as Markdown."""

import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from schelling_fss.analysis.collapse import Collapse, fit_collapse, fit_trials
from schelling_fss.cli.benchmark.command import section
from schelling_fss.display.table import Cell

TRUTH = {"x_c": 0.503, "a": 1.0, "b": 0.125}
ERRORS = (1e-2, 1e-3, 1e-4)
SIZES = (8, 16, 32, 64, 128)
REPEATS = 200  # a coverage of 95% is then measured to ±3%

Case = Callable[[int], Collapse]  # plants data from a seed, and fits them


def sections(quick: bool = False) -> Iterator[str]:
    yield speed(12 if quick else 60)
    yield coverage(2 if quick else REPEATS)


def speed(points_a_size: int) -> str:
    cases = {
        "Smooth": partial(_peak, 1e-3),
        "With a correction": partial(_corrected, 1e-3),
        "From 300 trials a point": partial(_shared_runs, 300),
    }
    counts = (points_a_size, 10 * points_a_size)
    rows: list[list[Cell]] = [
        [name, *(_seconds(partial(case, points=count)) for count in counts)]
        for name, case in cases.items()
    ]
    lines = partial(_peak, 1e-2, points=points_a_size, method="houdayer-hartmann")
    rows.append(["Houdayer–Hartmann", _seconds(lines), None])
    headings = ["Fit", *(f"CPU seconds, {count * len(SIZES)} points" for count in counts)]
    return section("The collapse, with intervals", headings, rows)


def coverage(repeats: int) -> str:
    cases: dict[str, Case] = {}
    for name, shape in {"Step": _step, "Peak": _peak, "Correction": _corrected}.items():
        cases |= {f"{name}, error {error:g}": partial(shape, error) for error in ERRORS}
    cases["Shared runs, 50 trials"] = partial(_shared_runs, 50)
    cases["Binder cumulant, 200 trials"] = partial(_binder, 200)
    rows: list[list[Cell]] = []
    for number, (name, case) in enumerate(cases.items()):
        count = repeats // 2 if name.startswith("Correction") else repeats  # its fits are slow
        fits = [case(number * repeats + repeat) for repeat in range(count)]
        quality = np.median([fit.quality for fit in fits])
        drifting = np.mean([bool(fit.drifting) for fit in fits])
        shares = [_share_covered(fits, parameter) for parameter in TRUTH]
        rows.append([name, count, *shares, f"{quality:.2f}", f"{drifting:.1%}"])
    headings = ["Data", "Repeats", *TRUTH, "Median quality", "Warned of a drift"]
    return section("Coverage of the 95% intervals", headings, rows)


def _share_covered(fits: list[Collapse], name: str) -> str:
    low, high = np.transpose([fit.intervals[name] for fit in fits])
    if (low == high).all():
        return "fixed"
    return f"{np.mean((low <= TRUTH[name]) & (TRUTH[name] <= high)):.1%}"


def _seconds(case: Case) -> str:
    before = time.process_time()
    case(0)
    return f"{time.process_time() - before:.2f}"


def _noise(seed: int) -> np.random.Generator:
    """A stream apart from the one that the fit draws from the same seed."""
    return np.random.default_rng([1, seed])


def _own_grids(points: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """size, x and u, for grids that narrow with the size and do not line up."""
    size = np.repeat(SIZES, points).astype(float)
    u = np.tile(np.linspace(-3, 3, points), len(SIZES)) * size**0.1
    return size, TRUTH["x_c"] + u / size ** TRUTH["a"], u


def _step(error: float, seed: int) -> Collapse:
    """Three sizes on one grid, of which the largest has six points in the window."""
    size, x = (part.ravel() for part in np.meshgrid([16, 32, 64], np.linspace(0.4, 0.6, 21)))
    y = size ** -TRUTH["b"] * (1 + np.tanh((x - TRUTH["x_c"]) * size ** TRUTH["a"]))
    return fit_collapse(size, x, _noise(seed).normal(y, error), error, window=(-2, 2), seed=seed)


def _peak(error: float, seed: int, points: int = 20, method: str = "smooth") -> Collapse:
    """A peak off x_c, with power-law tails."""
    size, x, u = _own_grids(points)
    y = size ** -TRUTH["b"] / (1 + (u - 0.7) ** 2) ** 0.875
    return fit_collapse(size, x, _noise(seed).normal(y, error), error, method=method, seed=seed)


def _corrected(error: float, seed: int, points: int = 20) -> Collapse:
    """A step with a correction to scaling of ω = 1.2, which is 8% at the smallest size."""
    size, x, u = _own_grids(points)
    y = size ** -TRUTH["b"] * (1 + np.tanh(u) + size**-1.2 * (1 + np.tanh(u / 2)))
    return fit_collapse(size, x, _noise(seed).normal(y, error), error, correction=True, seed=seed)


def _shared_runs(trials: int, seed: int, points: int = 20) -> Collapse:
    """Each run is a step of a random place and height, seen at every point of its size."""
    size, x, u = (np.repeat(column, trials) for column in _own_grids(points))
    trial = np.tile(np.arange(trials), len(SIZES) * points)
    run = np.searchsorted(SIZES, size) * trials + trial
    shift, height, level = _noise(seed).normal(0, 0.2, (3, run.max() + 1))[:, run]
    y = size ** -TRUTH["b"] * (1.5 + level + (1 + height) * np.tanh(u + shift))
    return fit_trials(size, x, y, trial, seed=seed)


def _binder(trials: int, seed: int) -> Collapse:
    """Gaussian trials whose mean leaves 0 as u grows."""
    size, x, u = (np.repeat(column, trials) for column in _own_grids(20))
    y = _noise(seed).normal(np.logaddexp(0, u + 1))
    return fit_trials(size, x, y, moment="binder_cumulant", seed=seed)

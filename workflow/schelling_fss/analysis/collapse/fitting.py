"""From measurements to a `Collapse`: the optimum, its intervals, and the reasons to doubt it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike
from threadpoolctl import threadpool_limits

from schelling_fss.analysis.collapse.bracketing import BracketingFit
from schelling_fss.analysis.collapse.problem import (
    NAMES,
    OFFSET,
    OMEGA,
    PARAMETERS,
    CollapseError,
    Ends,
    Points,
    Problem,
    pose,
    read_columns,
)
from schelling_fss.analysis.collapse.result import Collapse, Cut
from schelling_fss.analysis.collapse.search import EVERYWHERE, MasterCurveFit, best_fit, settle
from schelling_fss.analysis.collapse.smooth import SmoothFit
from schelling_fss.analysis.resampling import central

METHODS: dict[str, type[MasterCurveFit]] = {"smooth": SmoothFit, "houdayer-hartmann": BracketingFit}
POOR_QUALITY = 1.5  # a warning is given if the whole interval of the quality lies above this
DRIFT = 3  # standard errors of the shift between two cuts
MOST_CUTS = 8
TRIAL_OMEGA = 0.5  # of the correction that is tried unasked: a slow one, which cuts hardly reveal


def fit_collapse(
    size: ArrayLike,
    x: ArrayLike,
    y: ArrayLike,
    error: ArrayLike | None,
    start: ArrayLike | None = None,
    window: Ends | None = None,
    *,
    correction: bool = False,
    offset: bool = False,
    method: str = "smooth",
    fixed: Mapping[str, float] | None = None,
    bounds: Mapping[str, Ends] | None = None,
    resamples: int = 200,
    seed: int = 0,
) -> Collapse:
    """Find x_c, a and b such that y = L^(−b) f(u) with u = (x − x_c) L^a, for one function f.

    Args:
        size: The linear size L of each point. Points come in any order; masked ones are left out.
        x: The control parameter. Each size may have its own grid, or a single point.
        y: The mean of the observable.
        error: The standard errors of y, taken as independent; or one for all points; or None,
            to estimate one from the scatter, and the quality then says nothing.
        start: A guess of (x_c, a, b), which is tried besides those of the search.
        window: Only points with u in this (low, high) count; None leaves an end open.
        correction: Fit y = L^(−b) [f(u) + L^(−ω) g(u)], with the leading correction to scaling.
            It needs three sizes, and about five to tell ω; with fewer, fix `omega`.
        offset: Add a constant to the model, for a y that does not scale towards 0. It is not
            constrained when b is near 0.
        method: The master curve: "smooth", or the local lines of "houdayer-hartmann".
        fixed: Parameters to hold at a value, such as {"b": 0}.
        bounds: Ranges by name. By default x_c lies in the range of x, a in [0, 5], b in [−5, 5],
            omega in [0.3, 4], and the offset no further from the data than their range.
        resamples: How often to redraw every y within its error and refit, for the intervals.
        seed: The seed of those draws.

    Returns:
        The estimates, with their intervals and the reasons to doubt them.

    Raises:
        CollapseError: A ValueError that names what is wrong with the data or the arguments.

    Examples:
        >>> import numpy as np
        >>> size, x = np.repeat([8, 16, 32], 21), np.tile(np.linspace(0.3, 0.7, 21), 3)
        >>> y = size**-0.25 * (1 + np.tanh((x - 0.5) * size))
        >>> fit = fit_collapse(size, x, y, error=0.005)
        >>> round(fit.x_c, 2), round(fit.a, 2), round(fit.b, 2)
        (0.5, 1.0, 0.25)
    """
    check_resamples(resamples)
    errors = 1.0 if error is None else error
    if np.ndim(errors) == 0:
        errors = np.full(np.shape(size), errors)
    (sizes, xs, ys, errors), _ = read_columns(size=size, x=x, y=y, error=errors)
    # Drawn in sorted order, so that the order of the rows does not change the intervals.
    ranks = np.argsort(np.lexsort((xs, sizes)))
    draws = np.random.default_rng(seed).standard_normal((resamples, len(ys)))[:, ranks]
    points = Points(sizes, xs, ys, errors, draws * errors)
    problem, guess = pose(points, start, window, fixed, bounds, correction, offset)
    if error is not None:
        return solve(problem, guess, method)
    problem = _with_errors_from_scatter(problem, guess, method)
    note = (
        f"No errors were given. One of {problem.points.error[0]:.2g} for all points was taken "
        "from the scatter, so the quality cannot tell whether the curves collapse."
    )
    return solve(problem, guess, method, (note,))


def fit_resampled(
    points: Points,
    start: ArrayLike | None = None,
    window: Ends | None = None,
    *,
    correction: bool = False,
    offset: bool = False,
    method: str = "smooth",
    fixed: Mapping[str, float] | None = None,
    bounds: Mapping[str, Ends] | None = None,
    try_correction: bool = True,
) -> Collapse:
    """`fit_collapse` for points that bring their own resamples.

    Points that are undefined or have no spread are left out, with a warning. Without
    `try_correction` the result has no `corrected`, and takes a quarter less time.
    """
    usable = np.isfinite(points.y) & (points.error > 1e-12 * np.abs(points.y))
    lost = f"{np.sum(~usable)} of {len(points)} points have no error, as their trials are all alike"
    kept = points.take(usable)
    kept = replace(kept, noise=np.nan_to_num(kept.noise, posinf=0, neginf=0))
    if not usable.all() and len(kept.curves()) < 2:
        raise CollapseError(f"{lost}, and too few remain")
    notes = () if usable.all() else (f"{lost}. They were left out.",)
    problem, guess = pose(kept, start, window, fixed, bounds, correction, offset)
    return solve(problem, guess, method, notes, try_correction)


def check_resamples(resamples: int) -> None:
    if not isinstance(resamples, Integral) or resamples < 2:
        raise CollapseError(f"resamples must be a whole number of at least 2, not {resamples!r}")


@threadpool_limits.wrap(limits=1)  # on a busy machine, threads make small matrices slow
def solve(
    problem: Problem,
    start: np.ndarray | None,
    method: str,
    notes: tuple[str, ...] = (),
    try_correction: bool = True,
) -> Collapse:
    fit = best_fit(_method(problem, method), problem, start)
    whole = _summarise(problem, fit)
    # Every resample of the local lines is a search of its own: too slow to repeat for each cut.
    cuts = (whole, *_cuts(problem, fit)) if method == "smooth" else (whole,)
    drifts = _drifts(cuts)
    corrected = _corrected(problem, fit) if method == "smooth" and try_correction else None
    scaled, master = fit.picture()
    return Collapse(
        **vars(whole),
        scaled=scaled,
        master=master,
        cuts=cuts,
        drifting=tuple(drifts),
        corrected=corrected,
        warnings=(*notes, *_doubts(whole, fit.terms, drifts), *_moved_by(corrected, whole)),
    )


def _method(problem: Problem, name: str) -> type[MasterCurveFit]:
    if name not in METHODS:
        raise CollapseError(f"method must be {' or '.join(map(repr, METHODS))}, not {name!r}")
    if problem.correction and name != "smooth":
        raise CollapseError("a correction to scaling needs method='smooth'")
    return METHODS[name]


def _with_errors_from_scatter(problem: Problem, start: np.ndarray | None, method: str) -> Problem:
    """Scale errors of 1 so that the quality is near 1."""
    precise = replace(
        problem, points=problem.points.with_errors_times(1e-6 * problem.points.y.std())
    )
    quality = best_fit(_method(problem, method), precise, start).quality
    return replace(precise, points=precise.points.with_errors_times(np.sqrt(max(quality, 1))))


def _summarise(problem: Problem, fit: MasterCurveFit) -> Cut:
    samples, chance = fit.resample()
    if not chance.all():
        raise CollapseError("the resamples do not vary, so the fit has no intervals")
    # Curves that miss by more than their errors widen the intervals in proportion.
    excess = np.sqrt(max(1, fit.quality / chance.mean()))
    samples = problem.clip(fit.parameters + excess * (samples - fit.parameters))
    values = np.append(fit.parameters, fit.quality)
    low, high = central(np.column_stack([samples, fit.quality / chance]))
    intervals = {
        name: (float(min(low[i], values[i])), float(max(high[i], values[i])))
        for i, name in enumerate((*PARAMETERS, "quality"))
        if name in (*problem.names, "quality")
    }
    on_bound = problem.free & ((fit.parameters == problem.low) | (fit.parameters == problem.high))
    x_c, a, b, offset, omega = fit.parameters.tolist()
    return Cut(
        smallest=float(problem.points.size[0]),
        x_c=x_c,
        a=a,
        b=b,
        offset=offset,
        omega=omega if problem.correction else None,
        quality=fit.quality,
        intervals=intervals,
        on_boundary=tuple(PARAMETERS[i] for i in np.flatnonzero(on_bound)),
        samples=samples[:, : len(NAMES)],
        points=len(fit.picture()[0].u),
    )


def _cuts(problem: Problem, fit: MasterCurveFit) -> Iterator[Cut]:
    """The fits without the smallest size, the two smallest, …, for as long as they can be made."""
    sizes = np.unique(problem.points.size)
    # At x_c each size gives one height. They must fix f, b, and any offset, g and ω.
    last = len(sizes) - 2 - problem.free[OFFSET:].sum() - problem.correction
    for dropped in np.linspace(1, last, np.clip(last, 0, MOST_CUTS)).round().astype(int):
        rest = problem.from_size(sizes[dropped])
        found = settle(type(fit), rest, fit.parameters)
        if found is None:
            return
        yield _summarise(rest, found.refine())


def _corrected(problem: Problem, fit: MasterCurveFit) -> Cut | None:
    """The fit of the same points with a correction to scaling, unless it has one or cannot."""
    if problem.correction:
        return None
    low, high, start = (
        np.append(row[:OMEGA], TRIAL_OMEGA) for row in (problem.low, problem.high, fit.parameters)
    )
    names, points = (*problem.names, "omega"), problem.points.take(fit.used)
    corrected = Problem(points, EVERYWHERE, low, high, names)
    found = settle(SmoothFit, corrected, start)
    return _summarise(corrected, found) if found else None


def _shifted(whole: Cut, other: Cut) -> Iterator[str]:
    """The parameters that another fit moves out of their intervals, by more than chance would.

    The fits share their resamples, so the error of a shift allows for their common points.
    """
    for i, name in enumerate(NAMES):
        (low, high), value = whole.intervals[name], getattr(other, name)
        error = np.std(other.samples[:, i] - whole.samples[:, i])
        if abs(value - getattr(whole, name)) > DRIFT * error and not low <= value <= high:
            yield name


def _drifts(cuts: tuple[Cut, ...]) -> dict[str, Cut]:
    """The parameters that drift, each with the first cut that shows it."""
    firsts = {name: cut for cut in cuts[:0:-1] for name in _shifted(cuts[0], cut)}
    return {name: firsts[name] for name in NAMES if name in firsts}


def _moved_by(corrected: Cut | None, whole: Cut) -> Iterator[str]:
    if corrected and (moved := list(_shifted(whole, corrected))):
        shifts = (f"{n} from {getattr(whole, n):.5g} to {getattr(corrected, n):.5g}" for n in moved)
        yield (
            f"A correction to scaling would move {' and '.join(shifts)}. The intervals do not "
            "hold that: fit it with correction=True."
        )


def _doubts(whole: Cut, terms: int, drifts: dict[str, Cut]) -> Iterator[str]:
    for name in whole.on_boundary:
        yield f"{name} ran into its bound at {getattr(whole, name):g}: no optimum lies inside."
    if 2 * terms > whole.points:
        yield (
            f"The master curve needs {terms} coefficients for {whole.points} points, so the grid "
            "hardly resolves it, and the intervals may be too narrow. Add points near x_c."
        )
    if whole.intervals["quality"][0] > POOR_QUALITY:
        yield (
            f"The curves miss each other by more than their errors: the quality is "
            f"{whole.quality:.3g}. They do not scale, or only in a narrower window or with a "
            "correction to scaling."
        )
    for name, cut in drifts.items():
        yield (
            f"{name} drifts by more than its error as small sizes are dropped, from "
            f"{getattr(whole, name):.5g} to {getattr(cut, name):.5g} for sizes from "
            f"{cut.smallest:g} up. Its interval does not hold that drift."
        )

"""`simulate`: independent trials of one Schelling model, as a table."""

import math
import sys
from collections.abc import Callable, Iterable, Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from schelling_fss.checks import flag, one_of, whole, with_hints
from schelling_fss.model.measures import MEASURES
from schelling_fss.model.point import LATTICE_VALUES, MAX_GROUPS, MAX_SEED, MAX_TRIALS, Point
from schelling_fss.model.recording import joined, record_trials
from schelling_fss.model.rules import resolve
from schelling_fss.model.threads import blocks, in_threads

MAX_THREADS = 1024
MAX_LATTICE_BYTES = 2**32
BLOCKS_PER_THREAD = 16
PROGRESS_REPORTS = 100

Reporter = Callable[[int, int], object]


@with_hints
def simulate(
    size: int | None = None,
    tolerance: float = 0.3,
    radius: int = 1,
    density: float = 0.9,
    fraction_a: float = 0.5,
    noise: float = 0.0,
    concentration: float | None = None,
    max_steps: int = 2000,
    plateau_window: int | None = None,
    trials: int = 50,
    seed: int = 0,
    threads: int = 1,
    *,
    rules: str = "paper",
    boundary: str | None = None,
    neighbourhood: str | None = None,
    share_of: str | None = None,
    isolated: str | None = None,
    update: str | None = None,
    movers: str | None = None,
    destination: str | None = None,
    utility: str | None = None,
    rationality: float | None = None,
    shares: Sequence[float] | None = None,
    group_tolerances: Sequence[float | None] | None = None,
    initial: ArrayLike | None = None,
    measures: Iterable[str] = (),
    lattices: bool = False,
    histories: bool = False,
    progress: bool | Reporter = False,
) -> pd.DataFrame:
    """Run independent trials of a Schelling model on a square lattice.

    With one `seed`, trial i starts from the same lattice and random stream whatever `trials`,
    `threads` and `tolerance` are, and a lower `max_steps` gives the start of the same trajectory.
    Ctrl-C stops it at once.

    Args:
        size: The side L of the lattice; by default 80, or that of `initial`.
        tolerance: T. An agent is unsatisfied when its like share is below T, exactly.
            A T that exceeds a possible share only by a rounding error means that share.
        radius: The radius r of the neighbourhood, with 2r + 1 ≤ L.
        density: The occupied share of the sites.
        fraction_a: The share of the agents that are of type A.
        noise: σ. Each agent keeps a threshold from N(T, σ²), clipped to [0, 1].
        concentration: κ. Each agent keeps a threshold from Beta(κT, κ(1 − T)).
        max_steps: The step cap.
        plateau_window: Stop early, when std(S) < 0.001 over this many steps. It is off by default,
            as it cuts off slow growth on large lattices. The paper's Moore runs have 20.
        trials: The number of trials.
        seed: A whole number from 0 to 2⁶³ − 1.
        threads: How many trials run at once.
        rules: "paper", "netlogo", "mesa", "agents_jl", "schelling_1971", "gauvin" or "logit".
            Each of the next eight keys overrides this preset; the paper's value is named first.
        boundary: "periodic" or "open".
        neighbourhood: "square", or "diamond" for the sites within Manhattan distance r.
        share_of: Like neighbours as a share of the "occupied" ones, or of all k "sites".
        isolated: An agent without neighbours is "satisfied" or "unsatisfied".
        update: Movers are "listed" at the start of a step, or "sequential": judged at their turn.
        movers: The "unsatisfied" agents, or "all".
        destination: Where a mover goes, such as to a "random" vacancy; docs/reference/rules.md
            has the choices.
        utility: The u of "logit": "threshold" is 1 if satisfied, and "linear" is the like share.
        rationality: The β of "logit".
        shares: The shares of 2 to 8 groups, which add up to 1. It replaces `fraction_a`.
        group_tolerances: For each group its own T, or None to follow `tolerance`.
        initial: An L × L lattice from which every trial starts: 0 for a vacancy, and 1, 2, … for
            the groups. It replaces `density`, `fraction_a` and `shares`.
        measures: Add a column for each of these, such as "unsatisfied"; docs/reference/model.md
            has the choices.
        lattices: Add the column `lattice`: the final L × L array, with the values of `initial`.
            All lattices together may take 4 GiB.
        histories: Add `segregation_history` and `moves_history`; entry 0 is the start.
        progress: Count finished trials on standard error, or call `progress(done, trials)`.

    Returns:
        A row a trial, with `trial`, `segregation` (raw S), `interface`, `steps`, `moves`, and
        `stop`, which is "settled", "no_vacancy", "frozen", "plateau" or "max_steps". Rules other
        than the paper's add `drift` and `modulation_drift`, for `analysis.steady.is_steady`.

    Raises:
        TypeError: If an argument has the wrong type. The message names it.
        ValueError: If it has an unfit value.

    Examples:
        >>> trials = simulate(size=40, tolerance=0.5, trials=20)
        >>> len(trials), set(trials.stop), bool(trials.segregation.mean() > 0.7)
        (20, {'settled'}, True)

        Three groups, of which the smallest asks for more like neighbours than it can find:

        >>> groups = {"shares": (0.5, 0.4, 0.1), "group_tolerances": (None, None, 0.9)}
        >>> trials = simulate(size=40, **groups, max_steps=50, trials=20, measures=["unsatisfied"])
        >>> round(float(trials.unsatisfied.mean()), 1)
        0.1
    """
    keys = resolve(
        rules,
        boundary=boundary,
        neighbourhood=neighbourhood,
        share_of=share_of,
        isolated=isolated,
        update=update,
        movers=movers,
        destination=destination,
        utility=utility,
    )
    if shares is not None and (initial is not None or fraction_a != Point.fraction_a):
        other = "fraction_a" if initial is None else "initial"
        raise ValueError(f"shares and {other} both set the mix of the groups: give only one")
    start = None if initial is None else _lattice_bytes(initial)
    if size is None:
        size = Point.size if start is None else math.isqrt(len(start))
    point = Point(
        size=size,
        tolerance=tolerance,
        radius=radius,
        density=density,
        fraction_a=fraction_a,
        noise=noise,
        concentration=concentration,
        max_steps=max_steps,
        plateau_window=0 if plateau_window is None else plateau_window,
        **keys,
        rationality=rationality,
        initial=start,
        shares=shares,
        group_tolerances=group_tolerances,
    )
    trials = whole("trials", trials, 1, MAX_TRIALS)
    seed = whole("seed", seed, 0, MAX_SEED)
    threads = whole("threads", threads, 1, MAX_THREADS)
    records = _measures(measures)
    if flag("lattices", lattices):
        if trials * point.size**2 > MAX_LATTICE_BYTES:
            raise ValueError(f"lattices: {trials:,} of size {point.size} exceed the limit of 4 GiB")
        records.append("lattice")
    if flag("histories", histories):
        records.append("history")
    return _run(point, seed, trials, threads, records, reporter(progress))


def reporter(progress: bool | Reporter) -> Reporter | None:
    """The function that the argument `progress` stands for, if any."""
    if callable(progress):
        return progress
    return _print_progress if flag("progress", progress) else None


def _lattice_bytes(initial: ArrayLike) -> bytes:
    try:
        lattice = np.asarray(initial)
    except ValueError:
        raise ValueError("initial must be L × L, but its rows differ in length") from None
    if lattice.dtype.kind not in "biuf":
        raise TypeError(f"initial must be an array of numbers, not of {lattice.dtype}")
    if lattice.ndim != 2 or len(lattice) != lattice.shape[1] or len(lattice) < 3:
        raise ValueError(f"initial must be L × L with L ≥ 3, not of shape {lattice.shape}")
    if np.ma.is_masked(initial) or not np.isin(lattice, range(MAX_GROUPS + 1)).all():
        raise ValueError(f"initial may hold only {LATTICE_VALUES}")
    return lattice.astype(np.uint8).tobytes()


def _measures(measures: Iterable[str]) -> list[str]:
    names = [measures] if isinstance(measures, str) else measures
    if not isinstance(names, Iterable):
        raise TypeError(f"measures must be a list of names, not {measures!r}")
    return list(dict.fromkeys(one_of("each of measures", name, MEASURES) for name in names))


def _print_progress(done: int, trials: int) -> None:
    end = "\n" if done == trials else ""
    print(f"\r{done:,} of {trials:,} trials", end=end, file=sys.stderr, flush=True)


def _run(
    point: Point, seed: int, trials: int, threads: int, records: list[str], report: Reporter | None
) -> pd.DataFrame:
    pieces = 1 if threads == 1 else threads * BLOCKS_PER_THREAD
    if report:
        pieces = max(pieces, PROGRESS_REPORTS)
        report(0, trials)
    tasks = blocks(range(trials), max(1, trials // pieces))
    parts = []
    for part in in_threads(lambda task: record_trials(point, seed, task, records), tasks, threads):
        parts.append(part)
        if report:
            report(tasks[len(parts) - 1].stop, trials)
    columns = joined(parts)
    # A plain Series would try to stack arrays that happen to have one shape.
    return pd.DataFrame(
        {
            name: pd.Series(values, dtype=object) if np.ndim(values[0]) else values
            for name, values in columns.items()
        }
    )

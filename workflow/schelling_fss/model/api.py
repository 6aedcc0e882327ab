"""`simulate`, the engine's public face."""

from itertools import chain

import numpy as np
import pandas as pd

from schelling_fss.model.checks import whole
from schelling_fss.model.point import MAX_SEED, MAX_TRIALS, Point
from schelling_fss.model.recording import record_trials
from schelling_fss.model.threads import blocks, in_threads

MAX_THREADS = 1024
MAX_LATTICE_BYTES = 2**32
# Compiled code cannot be interrupted, so one call gets at most this many sites' worth of trials.
SITES_PER_CALL = 2**22
BLOCKS_PER_THREAD = 16


def simulate(
    size: int = 80,
    tolerance: float = 0.3,
    radius: int = 1,
    density: float = 0.9,
    fraction_a: float = 0.5,
    noise: float = 0.0,
    concentration: float | None = None,
    max_steps: int = 2000,
    plateau_window: int = 20,
    trials: int = 50,
    seed: int = 0,
    threads: int = 1,
    *,
    lattices: bool = False,
    histories: bool = False,
) -> pd.DataFrame:
    """Run independent trials of the Schelling model on a periodic square lattice.

    With one `seed`, trial i starts from the same lattice and random stream whatever `trials`,
    `threads` and `tolerance` are.

    Args:
        size: The side L of the lattice.
        tolerance: T. An agent moves when same / occupied < T among its neighbours, exactly.
        radius: The Chebyshev radius r of the neighbourhood, with 2r + 1 ≤ L.
        density: The occupied share of the sites.
        fraction_a: The share of the agents that are of type A.
        noise: σ. Each agent keeps a threshold from N(T, σ²), clipped to [0, 1].
        concentration: κ. Each agent keeps a threshold from Beta(κT, κ(1 − T)).
        max_steps: The step cap.
        plateau_window: Stop when std(S) < 0.001 over this many steps; 0 turns the rule off.
        trials: The number of trials.
        seed: A whole number from 0 to 2⁶³ − 1.
        threads: How many trials run at once.
        lattices: Add the column `lattice`: the final L × L array, 0 empty, 1 A, 2 B.
        histories: Add `segregation_history` and `moves_history`; entry 0 is the start.

    Returns:
        A row a trial: `trial`, `segregation` (raw S), `interface`, `steps`, `moves`, and `stop`,
        which is "settled", "no_vacancy", "plateau" or "max_steps".

    Raises:
        TypeError, ValueError: If an argument is unfit. The message names it.
    """
    point = Point(
        size=size,
        tolerance=tolerance,
        radius=radius,
        density=density,
        fraction_a=fraction_a,
        noise=noise,
        concentration=concentration,
        max_steps=max_steps,
        plateau_window=plateau_window,
    )
    trials = whole("trials", trials, 1, MAX_TRIALS)
    seed = whole("seed", seed, 0, MAX_SEED)
    threads = whole("threads", threads, 1, MAX_THREADS)
    for name, flag in (("lattices", lattices), ("histories", histories)):
        if not isinstance(flag, bool | np.bool_):
            raise TypeError(f"{name} must be True or False, not {flag!r}")
    if lattices and trials * point.size**2 > MAX_LATTICE_BYTES:
        raise ValueError(f"lattices: {trials:,} of size {point.size} exceed the limit of 4 GiB")
    records = ["lattice"] * bool(lattices) + ["history"] * bool(histories)

    fair_share = trials if threads == 1 else trials // (threads * BLOCKS_PER_THREAD)
    tasks = blocks(range(trials), max(1, min(fair_share, SITES_PER_CALL // point.size**2)))
    parts = list(
        in_threads(lambda block: record_trials(point, seed, block, records), tasks, threads)
    )
    return pd.DataFrame({name: _joined([part[name] for part in parts]) for name in parts[0]})


def _joined(pieces: list) -> np.ndarray | pd.Series:
    if isinstance(pieces[0], np.ndarray):
        return np.concatenate(pieces)
    return pd.Series(list(chain.from_iterable(pieces)), dtype=object)

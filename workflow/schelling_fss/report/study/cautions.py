"""What a reader must know about a family's rows before trusting its verdict."""

import pandas as pd

from schelling_fss.analysis.estimates import size_name
from schelling_fss.analysis.resampling import FEWEST_TRIALS
from schelling_fss.analysis.steady import FALSE_ALARMS, is_steady


def about(rows: pd.DataFrame) -> list[str]:
    """Warnings on rows with the columns size, x and y."""
    if rows.empty:
        return []
    return [*_unsteady(rows), *_capped(rows), *_few_trials(rows), *_few_sizes(rows)]


def _unsteady(rows: pd.DataFrame) -> list[str]:
    if "stop" not in rows or "drift" not in rows:
        return []
    points = rows.groupby(["size", "x"])
    drifting = pd.DataFrame(
        [point for point, trials in points if is_steady(trials) is False], columns=["size", "x"]
    )
    if drifting.empty:
        return []
    sizes = ", ".join(map(size_name, drifting["size"].unique()))
    ends = " to ".join(dict.fromkeys(f"{x:.4g}" for x in drifting["x"].agg(["min", "max"])))
    by_chance = FALSE_ALARMS * rows.filter(regex="drift$").shape[1] * points.ngroups
    return [
        f"No steady state at {len(drifting)} of {points.ngroups} points (L = {sizes}; x = {ends}), "
        f"where chance would flag up to {by_chance:.2g} on average. The verdict speaks of trials "
        "of this length only: raise max_steps."
    ]


def _capped(rows: pd.DataFrame) -> list[str]:
    """Where everyone keeps moving, the cap is the length of a trial, and no fault."""
    if "stop" not in rows or ("movers" in rows and rows["movers"].isin(["all"]).all()):
        return []
    capped = int((rows["stop"] == "max_steps").sum())
    if not capped:
        return []
    return [f"{capped:,} of {len(rows):,} trials hit the step cap before coming to rest."]


def _few_trials(rows: pd.DataFrame) -> list[str]:
    fewest = rows.groupby(["size", "x"]).size().min()
    if "error" in rows or fewest >= FEWEST_TRIALS:
        return []
    return [f"Too few trials: {fewest} at some point, and estimates need {FEWEST_TRIALS}."]


def _few_sizes(rows: pd.DataFrame) -> list[str]:
    sizes = rows["size"].nunique()
    if sizes >= 3:
        return []
    needs = "exponents need two" if sizes == 1 else "a power law through two cannot be checked"
    return [f"Too few sizes: {needs}; use three or more."]

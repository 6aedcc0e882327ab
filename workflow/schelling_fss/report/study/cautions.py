"""What a reader must know about a family's rows before trusting its verdict."""

import pandas as pd

from schelling_fss.analysis.resampling import FEWEST_TRIALS


def about(rows: pd.DataFrame) -> list[str]:
    """Warnings on rows with the columns size, x and y."""
    if rows.empty:
        return []
    return [*_unfinished(rows), *_few_trials(rows), *_few_sizes(rows)]


def _unfinished(rows: pd.DataFrame) -> list[str]:
    capped = int((rows["stop"] == "max_steps").sum()) if "stop" in rows else 0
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

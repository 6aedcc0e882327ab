"""Estimators: arrays in, results out. Nothing here knows which model made the data."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from schelling_fss.analysis.collapse import fit_collapse

__all__ = ["fit_collapse"]


def __getattr__(name: str) -> Any:
    # Imported on first use, so that jobs which only take moments do not load SciPy.
    if name == "fit_collapse":
        from schelling_fss.analysis.collapse import fit_collapse

        return fit_collapse
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

"""From a table of measurements to a verdict, with its plots and its page."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from schelling_fss.analysis.collapse import fit_collapse
    from schelling_fss.analysis.diagnosis import Diagnosis, diagnose

__all__ = ["Diagnosis", "diagnose", "fit_collapse"]
_HOMES = {"Diagnosis": "diagnosis", "diagnose": "diagnosis", "fit_collapse": "collapse"}


def __getattr__(name: str) -> object:
    # Imported on first use, so that jobs which only take moments do not load SciPy.
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

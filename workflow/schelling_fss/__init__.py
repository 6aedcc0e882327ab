"""Finite-size scaling of the Schelling segregation model."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from schelling_fss.checks import hint
from schelling_fss.layout import snakefile

if TYPE_CHECKING:
    from schelling_fss.analysis.diagnosis import diagnose
    from schelling_fss.analysis.study import Analysis, analyse
    from schelling_fss.display.animation import animate
    from schelling_fss.display.drawing import draw
    from schelling_fss.model.simulation import simulate
    from schelling_fss.sweeps.sweeping import sweep

__version__ = "1.3.0"
__all__ = ["Analysis", "analyse", "animate", "diagnose", "draw", "simulate", "snakefile", "sweep"]

# Imported on first use, so that reading the Snakefile loads neither Numba nor Matplotlib.
_MODULES = {
    "Analysis": "analysis.study",
    "analyse": "analysis.study",
    "animate": "display.animation",
    "diagnose": "analysis.diagnosis",
    "draw": "display.drawing",
    "simulate": "model.simulation",
    "sweep": "sweeps.sweeping",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}{hint(name, __all__)}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_MODULES})

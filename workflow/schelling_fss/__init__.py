"""Finite-size scaling of the Schelling segregation model."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from schelling_fss.hints import hint
from schelling_fss.layout import snakefile

if TYPE_CHECKING:
    from schelling_fss.analysis.diagnosis import diagnose
    from schelling_fss.display.animation import animate
    from schelling_fss.display.drawing import draw
    from schelling_fss.model.api import simulate
    from schelling_fss.pipeline.sweeping import sweep
    from schelling_fss.report.study.api import analyse

__version__ = "1.3.0"
__all__ = ["analyse", "animate", "diagnose", "draw", "simulate", "snakefile", "sweep"]

# Imported on first use, so that reading the Snakefile loads neither Numba nor Matplotlib.
_MODULES = {
    "analyse": "report.study.api",
    "animate": "display.animation",
    "diagnose": "analysis.diagnosis",
    "draw": "display.drawing",
    "simulate": "model.api",
    "sweep": "pipeline.sweeping",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}{hint(name, __all__)}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_MODULES})

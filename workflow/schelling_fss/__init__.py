"""Finite-size scaling of the Schelling segregation model."""

from typing import TYPE_CHECKING, Any

from schelling_fss.layout import snakefile

if TYPE_CHECKING:
    from schelling_fss.model.api import simulate

__version__ = "1.0.0"
__all__ = ["simulate", "snakefile"]


def __getattr__(name: str) -> Any:
    # Imported on first use, so that reading the Snakefile does not load Numba.
    if name == "simulate":
        from schelling_fss.model.api import simulate

        return simulate
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

"""How well the curves of a row collapse if the exponents are prescribed."""

from schelling_fss.analysis.collapse import CollapseError, fit_trials
from schelling_fss.analysis.estimates import Estimate, missing
from schelling_fss.analysis.trials import Trials
from schelling_fss.studies.atlas.exact import CLASSES, Exponents


def constrained_collapses(trials: Trials) -> dict[str, dict[str, Estimate]]:
    """The place and the quality of the collapse with Ising's exponents, and with a jump's."""
    return {name: _collapse(trials, CLASSES[name]) for name in ("ising", "jump")}


def _collapse(trials: Trials, exponents: Exponents) -> dict[str, Estimate]:
    method = f"collapse with 1/ν = {exponents.a:g} and β/ν = {exponents.b:g}; 95% bootstrap"
    size, x, y = (trials.frame[name] for name in ("size", trials.axes[-1], trials.order))
    try:
        found = fit_trials(size, x, y, fixed=exponents._asdict())
    except CollapseError as problem:
        return dict.fromkeys(("x_c", "quality"), missing(method, str(problem)))
    estimates = {name: found.estimates(method)[name] for name in ("x_c", "quality")}
    if found.on_boundary:
        estimates["x_c"] = missing(method, "the best x_c is at an end of the sweep")
    return estimates

"""Each threshold of the diagnosis has a case that comes out right with it, and worse without."""

from functools import cache

import numpy as np
import pytest

from planted_laws import GRID, X_C, averaged, critical, jump, levelling, sweep
from schelling_fss import diagnose
from schelling_fss.analysis.diagnosis import thresholds
from schelling_fss.studies.calibration import fit, survey
from schelling_fss.studies.calibration.survey import DESIGNS

# A value that switches the threshold off or spoils it, and a study that then suffers.
# Two name a seed, as their draws under seed 0 differ between NumPy 2.4 and 2.5.
STUDIES = {
    "CLEARLY": (0, "ring_slow", "close"),
    "BY_CHANCE": (0, "flattening", "thin"),
    "SIGNAL": (0, "rounded_jump", "lean"),
    "NEGLIGIBLE": (0, "planar", "wide"),
    "NOTICEABLE": (0, "mean_field", "means"),
    "ENOUGH_POINTS": (5, "endemic", "coarse"),
    "STRAY": (1e9, "seeded", "faulty"),
    "GROWTH": (0, "seeded", "faulty", 1),
    "FAST_GROWTH": (0, "ring_slow", "wide"),
    "CREEP": (1, "edges", "short"),
    "LONE": (1, "seeded", "lean"),
    "STEP": (1, "bistable", "thin"),
    "PRECISE": (1e9, "fittest", "few", 1),
    "TWO_STATES": (100, "bistable", "lean"),
    "RARE_STATE": (1e9, "edges", "faulty"),
    "SHRINKS": (1, "sites_shared", "means"),
    "JUMP_SHRINKS": (0, "bistable", "lean"),
    "SHRINKS_FAST": (0, "crowd", "means"),
    "CRITICAL_A": (0, "sites_shared", "means"),
    "JUMP_A": (0.5, "critical_steep", "lean"),
    "BAD_QUALITY": (1, "mean_field", "lean"),
    "BINOMIAL": (2, "crowd", "means"),
    "CRITICAL_PHASE": (0.01, "planar", "lean"),
    "SECOND_ORDER": (0, "flattening", "thin"),
    "CODE": (1e12, "crossover", "faulty"),
    "CUT_SHORT": (1, "fixation", "lean"),
    "CORRECTION": (0, "mean_field", "lean"),
}
WRONG, UNDECIDED, RIGHT, RIGHT_WITH_ALL_INTERVALS = range(4)


@cache
def sources_for(model, design):
    """A pool depends on the sizes that were made before it, so each design has its own."""
    return survey.Sources(fit.MODELS[model], 0.2, np.random.default_rng(1))


def grade(name, design, seed=0):
    system, rng = fit.SYSTEMS[name], np.random.default_rng(seed)
    study = survey.run_study(system, sources_for(system.model, design), DESIGNS[design], rng)
    if study["outcome"] != "right":
        return UNDECIDED if study["outcome"] == "undecided" else WRONG
    pairs = [(study["estimates"][key], value) for key, value in fit.known_values(name).items()]
    held = [one["value"] is None or one["low"] <= known <= one["high"] for one, known in pairs]
    return RIGHT_WITH_ALL_INTERVALS if all(held) else RIGHT


@pytest.mark.parametrize("name", STUDIES)
def test_the_calibration_needs(name, monkeypatch):
    off, *study = STUDIES[name]
    with_it = grade(*study)
    monkeypatch.setattr(thresholds, name, off)
    assert grade(*study) < with_it


def walled(size, x, noise, chance):
    return jump(size, x - 0.6 / size, noise, chance, a=1.5)


def seldom_negative(size, x, noise, chance):
    return critical(size, x, noise, chance) * np.where(chance < 0.03, -1, 1)


def verdict_is(verdict):
    return lambda found: found.verdict == verdict


def is_not_folded(found):
    return found.folded_about is None


# The same for what the calibration holds no case of: a sweep, and what its diagnosis must show.
UNDECIDED_SWEEP = verdict_is("undecided")
PLANTED = {
    "FEWEST_SIZES": (4, sweep(critical), verdict_is("continuous")),
    "LEAST_SPAN": (1, sweep(critical, [16, 20, 24]), UNDECIDED_SWEEP),
    "FEWEST_POINTS": (6, sweep(jump, grid=GRID[8:13]), lambda found: found.transition),
    "ENOUGH_TRIALS": (2, sweep(critical, trials=6), lambda found: found.transition is None),
    "BOTH_SIGNS": (0, sweep(seldom_negative), is_not_folded),
    "ORDERED": (0, sweep(critical, grid=np.linspace(0.4, 0.48, 9)), is_not_folded),
    "SLOWING": (0, sweep(levelling, (8, 16, 32, 64, 96)), UNDECIDED_SWEEP),
    "WANDERING": (1, sweep(jump, trials=1000, a=1).eval("y = y > 0.4"), UNDECIDED_SWEEP),
    "FAIR": (
        1e9,
        averaged(sweep(critical)).eval("error = error / 20"),
        lambda found: "raised" in str(found.reasons),
    ),
    "MARGIN": (0, sweep(walled), lambda found: found.x_c["low"] < X_C),
}


@pytest.mark.parametrize("name", PLANTED)
def test_a_planted_sweep_needs(name, monkeypatch):
    off, frame, is_right = PLANTED[name]
    error = "error" if "error" in frame else None
    assert is_right(diagnose(frame, error=error))
    monkeypatch.setattr(thresholds, name, off)
    assert not is_right(diagnose(frame, error=error))


def test_no_threshold_lacks_a_case():
    assert {name for name in vars(thresholds) if name.isupper()} == {*STUDIES, *PLANTED}

"""Diagnose studies of systems with known answers, and count how often the answers are right."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TypedDict, get_args

import numpy as np
from scipy import stats

from schelling_fss.analysis.diagnosis import VERDICTS
from schelling_fss.analysis.resampling import proportion
from schelling_fss.estimates import Estimate, with_interval
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.calibration import awkward, solved, textbook, tuning, unseen, varied
from schelling_fss.studies.calibration.result import (
    Accuracy,
    Equilibrium,
    GroupTally,
    Outcomes,
    Result,
    SystemTally,
    Tally,
)
from schelling_fss.studies.calibration.sources import PottsPool, Truth
from schelling_fss.studies.calibration.survey import (
    DESIGNS,
    GRADES,
    Diagnosed,
    Outcome,
    Sources,
    run_study,
    suits,
)

GROUPS = {
    "unseen": unseen.UNSEEN,
    "classic": tuning.CLASSIC,
    "further": tuning.FURTHER | solved.SOLVED | textbook.TEXTBOOK,
    "awkward": awkward.AWKWARD | varied.VARIED,
    "limits": tuning.LIMITS,
}
SYSTEMS = {name: system for group in GROUPS.values() for name, system in group.items()}
GROUP_OF = {name: group for group, systems in GROUPS.items() for name in systems}
MODELS = unseen.MODELS | tuning.MODELS | solved.MODELS | textbook.MODELS
MODELS |= awkward.MODELS | varied.MODELS
_KINDS_OF_DATA = {"good": ["good"], "other": ["marginal", "poor", "means"], "bare": ["bare"]}
QUANTITIES = ("x_c", "a", "b", "gamma_over_nu")

STEPS = ("potts", "others", "solved", "awkward", "unseen")
FULL_RESAMPLES = 200  # a config with fewer gets the abridged run
_ABRIDGED_SYSTEMS = ("titration", "potts_20", "critical", "crossover")
_ABRIDGED_DESIGNS, _ABRIDGED_EFFORT = ("lean", "scant"), 0.005


class Record(TypedDict):
    system: str
    design: str
    study: Diagnosed


class Step(TypedDict):
    records: list[Record]
    equilibrium: dict[str, Equilibrium]


def step(inputs: Inputs, name: str) -> Step:
    """The studies of one of the STEPS, which share the models out so as to run side by side."""
    abridged = inputs.resamples < FULL_RESAMPLES
    systems = list(_ABRIDGED_SYSTEMS if abridged else SYSTEMS)
    records: list[Record] = []
    equilibrium = {}
    for key in dict.fromkeys(SYSTEMS[system].model for system in systems):
        if _step_of(key) != name:
            continue
        model, rng = MODELS[key], inputs.resampler(f"calibration pool {key}").rng
        sources = Sources(model, _ABRIDGED_EFFORT if abridged else 1, rng)
        sharing = [system for system in systems if SYSTEMS[system].model == key]
        for system in sharing:
            records += _studies(inputs, system, sources, abridged)
        if isinstance(largest := sources[model.sizes[-1]], PottsPool):
            equilibrium[SYSTEMS[sharing[0]].title] = _equilibrium(model.sizes[-1], largest)
    return {"records": records, "equilibrium": equilibrium}


def _step_of(model: str) -> str:
    if model in unseen.MODELS:
        return "unseen"
    if model in awkward.MODELS | varied.MODELS:
        return "awkward"
    if model in solved.MODELS | textbook.MODELS:
        return "solved"
    return "potts" if model.startswith("potts") else "others"


def _studies(inputs: Inputs, name: str, sources: Sources, abridged: bool) -> Iterator[Record]:
    """The time goes where the aims are: to good data, and to the unseen systems."""
    is_unseen = name in unseen.UNSEEN
    good, other = (4, 1) if is_unseen else (2, 1)
    for key in _ABRIDGED_DESIGNS if abridged else DESIGNS:
        design, rng = DESIGNS[key], inputs.resampler(f"calibration {name} {key}").rng
        repeats = good if design.grade == "good" else other
        if suits(SYSTEMS[name], design):
            for _ in range(1 if abridged else repeats):
                study = run_study(SYSTEMS[name], sources, design, rng, follow=is_unseen)
                yield {"system": name, "design": key, "study": study}


def _equilibrium(size: int, pool: PottsPool) -> Equilibrium:
    def mean(blocks: np.ndarray) -> Estimate:
        low, high = stats.t.interval(0.95, len(blocks) - 1, blocks.mean(), stats.sem(blocks))
        return with_interval(blocks.mean(), low, high, "mean of a chain; t interval of its blocks")

    return {
        "size": size,
        "hot": mean(pool.hot),
        "cold": mean(pool.cold),
        "difference": mean(pool.hot - pool.cold),
        "passages": pool.passages,
    }


def fit(inputs: Inputs) -> Result:
    steps = [inputs.fit(f"calibration_{name}", Step) for name in STEPS]
    records: list[Record] = [record for part in steps for record in part["records"]]
    counted = [record for record in records if not SYSTEMS[record["system"]].limit]
    groups = _split(counted, lambda record: GROUP_OF[record["system"]], GROUPS)
    return {
        "abridged": inputs.resamples < FULL_RESAMPLES,
        "all": _tally(counted),
        "grades": {grade: _by_truth(part) for grade, part in _by_grade(counted).items()},
        "groups": {group: _group(part) for group, part in groups.items()},
        "designs": {
            name: {"title": DESIGNS[name].title, "grade": DESIGNS[name].grade, **_tally(part)}
            for name, part in _by_design(counted).items()
        },
        "systems": {
            name: _system(name, part)
            for name, part in _split(records, lambda record: record["system"], SYSTEMS).items()
        },
        "equilibrium": {title: row for part in steps for title, row in part["equilibrium"].items()},
    }


def _split(
    records: list[Record], key: Callable[[Record], str], order: Iterable[str]
) -> dict[str, list[Record]]:
    parts = {name: [record for record in records if key(record) == name] for name in order}
    return {name: part for name, part in parts.items() if part}


def _by_grade(records: list[Record]) -> dict[str, list[Record]]:
    return _split(records, lambda record: DESIGNS[record["design"]].grade, GRADES)


def _by_design(records: list[Record]) -> dict[str, list[Record]]:
    return _split(records, lambda record: record["design"], DESIGNS)


def _truth(record: Record) -> str:
    return SYSTEMS[record["system"]].truth


def _by_truth(records: list[Record]) -> dict[str, Tally]:
    parts = _split(records, _truth, get_args(Truth)) | {"all": records}
    return {truth: _tally(part) for truth, part in parts.items()}


def _outcomes(found: list[Outcome]) -> Outcomes:
    share = partial(proportion, total=len(found), method="share of studies")
    right, undecided, wrong = (share(found.count(each)) for each in get_args(Outcome))
    return {"right": right, "undecided": undecided, "wrong": wrong}


def _tally(records: list[Record]) -> Tally:
    verdicts = [record["study"]["verdict"] for record in records]
    return {
        "studies": len(records),
        "verdicts": {verdict: verdicts.count(verdict) for verdict in VERDICTS},
        **_outcomes([record["study"]["outcome"] for record in records]),
        "transition": _outcomes([record["study"]["transition_outcome"] for record in records]),
    }


def _group(records: list[Record]) -> GroupTally:
    by_grade = _by_grade(records)
    after = [found for record in records if (found := record["study"]["after_advice"])]
    return {
        "grades": {grade: _tally(part) for grade, part in by_grade.items()},
        "intervals": {
            data: _accuracy([record for grade in grades for record in by_grade.get(grade, [])])
            for data, grades in _KINDS_OF_DATA.items()
        },
        "advice": {"studies": len(after), **_outcomes(after)} if after else None,
    }


def _system(name: str, records: list[Record]) -> SystemTally:
    system, good = SYSTEMS[name], _by_grade(records)["good"]
    return {
        "title": system.title,
        "truth": system.truth,
        "group": GROUP_OF[name],
        "limit": system.limit,
        "good": _tally(good),
        "designs": {design: _tally(part) for design, part in _by_design(records).items()},
        "known": known_values(name),
        "estimates": _accuracy(good),
    }


def known_values(name: str) -> dict[str, float]:
    """x_c and the exponents of a system, as far as they exist. Hyperscaling gives γ/ν."""
    system, model = SYSTEMS[name], MODELS[SYSTEMS[name].model]
    has_place = system.truth in ("continuous", "discontinuous", "bkt")
    known = {"x_c": model.x_c, **system.exponents} if has_place else {}
    if "b" in known and 2 * known["b"] <= model.dimension:
        of_chi = system.statistic == "susceptibility"
        known["gamma_over_nu"] = -known["b"] if of_chi else model.dimension - 2 * known["b"]
    return known


def _accuracy(records: list[Record]) -> dict[str, Accuracy]:
    """How often each estimate that came with a transition holds its known value, and how widely.

    The width of x_c is a share of the window that the transition fills at the largest size.
    """
    found: dict[str, Accuracy] = {}
    for quantity in QUANTITIES:
        rows = []
        for record in records:
            estimate = record["study"]["estimates"][quantity]
            known = known_values(record["system"]).get(quantity)
            if record["study"]["transition"] and None not in (known, estimate["value"]):
                model = MODELS[SYSTEMS[record["system"]].model]
                unit = np.ptp(model.window(model.sizes[-1])) if quantity == "x_c" else 1
                rows.append([estimate["value"], estimate["low"], estimate["high"], known, unit])
        if rows:
            value, low, high, truth, units = np.array(rows, float).T
            held = int(np.sum((low <= truth) & (truth <= high)))
            found[quantity] = {
                "median": float(np.median(value)),
                "held": held,
                "of": len(rows),
                "coverage": proportion(held, len(rows), "share of intervals"),
                "width": float(np.median((high - low) / units)),
            }
    return found

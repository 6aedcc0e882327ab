"""Diagnose studies of systems with known answers, and count the verdicts."""

from collections.abc import Iterator
from typing import TypedDict

import numpy as np
from scipy import stats

from schelling_fss.analysis.diagnosis import VERDICTS, Verdict
from schelling_fss.analysis.estimates import Estimate, Fit
from schelling_fss.analysis.resampling import proportion, with_interval
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.calibration.designs import DESIGNS, GRADES, Study, run_study
from schelling_fss.studies.calibration.sources import PottsPool, Request, Source
from schelling_fss.studies.calibration.tuning import CLASSIC, LIMITS, MODELS

SYSTEMS = CLASSIC | LIMITS

STEPS = ("potts", "others")
REPEATS = 10
FULL_RESAMPLES = 200  # a config with fewer gets the abridged run
_ABRIDGED_SYSTEMS, _ABRIDGED_DESIGNS = ("potts_20", "critical", "crossover"), ("lean", "scant")
_ABRIDGED_EFFORT = 0.005


class Record(TypedDict):
    system: str
    design: str
    study: Study


def step(inputs: Inputs, name: str) -> Fit:
    """The studies of the Potts models with q > 2, or of all other systems."""
    abridged = inputs.resamples < FULL_RESAMPLES
    systems = list(_ABRIDGED_SYSTEMS if abridged else SYSTEMS)
    records: list[Record] = []
    equilibrium = {}
    for key in dict.fromkeys(SYSTEMS[system].model for system in systems):
        if key.startswith("potts") != (name == "potts"):
            continue
        sources = _make_sources(inputs, key, _ABRIDGED_EFFORT if abridged else 1)
        sharing = [system for system in systems if SYSTEMS[system].model == key]
        for system in sharing:
            records += _studies(inputs, system, sources, abridged)
        size, largest = list(sources.items())[-1]
        if isinstance(largest, PottsPool):
            equilibrium[SYSTEMS[sharing[0]].title] = _equilibrium(size, largest)
    return {"records": records, "equilibrium": equilibrium}


def _make_sources(inputs: Inputs, key: str, effort: float) -> dict[int, Source]:
    model, rng = MODELS[key], inputs.resampler(f"calibration pool {key}").rng
    reach = model.window(model.sizes[0])
    return {
        size: model.source(Request(size, model.window(size), reach, effort, rng))
        for size in model.sizes
    }


def _studies(
    inputs: Inputs, name: str, sources: dict[int, Source], abridged: bool
) -> Iterator[Record]:
    system = SYSTEMS[name]
    views = {size: system.view(source) for size, source in sources.items()}
    for design in _ABRIDGED_DESIGNS if abridged else DESIGNS:
        rng = inputs.resampler(f"calibration {name} {design}").rng
        for _ in range(1 if abridged else REPEATS):
            study = run_study(MODELS[system.model], views, DESIGNS[design], rng)
            yield {"system": name, "design": design, "study": study}


def _equilibrium(size: int, pool: PottsPool) -> Fit:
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


def fit(inputs: Inputs) -> Fit:
    steps = [inputs.fit(f"calibration_{name}") for name in STEPS]
    records: list[Record] = [record for part in steps for record in part["records"]]
    counted = [record for record in records if not SYSTEMS[record["system"]].limit]
    by_grade = {
        grade: [r for r in counted if DESIGNS[r["design"]].grade == grade] for grade in GRADES
    }
    return {
        "abridged": inputs.resamples < FULL_RESAMPLES,
        "all": _tally(counted),
        "grades": {grade: _by_truth(group) for grade, group in by_grade.items() if group},
        "designs": {
            name: {"title": design.title, "grade": design.grade} | _tally(group)
            for name, design in DESIGNS.items()
            if (group := [record for record in counted if record["design"] == name])
        },
        "systems": {
            name: _system(name, group)
            for name in SYSTEMS
            if (group := [record for record in records if record["system"] == name])
        },
        "equilibrium": {title: row for part in steps for title, row in part["equilibrium"].items()},
    }


def _truth(record: Record) -> Verdict:
    return SYSTEMS[record["system"]].truth


def _tally(records: list[Record]) -> Fit:
    verdicts = [record["study"]["verdict"] for record in records]
    right = sum(record["study"]["verdict"] == _truth(record) for record in records)
    undecided = verdicts.count("undecided")
    outcomes = {"right": right, "undecided": undecided, "wrong": len(records) - right - undecided}
    return {
        "studies": len(records),
        "verdicts": {verdict: verdicts.count(verdict) for verdict in VERDICTS},
        **{name: proportion(n, len(records), "share of studies") for name, n in outcomes.items()},
    }


def _by_truth(records: list[Record]) -> Fit:
    groups = {truth: [r for r in records if _truth(r) == truth] for truth in VERDICTS}
    return {truth: _tally(group) for truth, group in groups.items() if group} | {
        "all": _tally(records)
    }


def _system(name: str, records: list[Record]) -> Fit:
    system = SYSTEMS[name]
    good = [record for record in records if DESIGNS[record["design"]].grade == "good"]
    found = [record["study"] for record in good if record["study"]["verdict"] == "continuous"]
    known = (
        {"x_c": MODELS[system.model].x_c, **system.exponents} if system.exponents and found else {}
    )
    return {
        "title": system.title,
        "truth": system.truth,
        "limit": system.limit,
        "good": _tally(good),
        "designs": {
            design: _tally([record for record in records if record["design"] == design])
            for design in dict.fromkeys(record["design"] for record in records)
        },
        "estimates": {
            quantity: _accuracy([study["estimates"][quantity] for study in found], value)
            for quantity, value in known.items()
        },
    }


def _accuracy(estimates: list[Estimate], known: float) -> Fit:
    value, low, high = np.array([[e["value"], e["low"], e["high"]] for e in estimates], float).T
    held = int(np.sum((low <= known) & (known <= high)))
    return {"known": known, "median": float(np.median(value)), "held": held, "of": len(value)}

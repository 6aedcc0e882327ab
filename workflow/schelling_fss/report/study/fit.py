"""The diagnosis of an experiment or a file, for each combination of its other parameters."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any, cast

import pandas as pd

from schelling_fss.analysis.collapse import Collapse
from schelling_fss.analysis.diagnosis import Diagnosis, Verdict, diagnose
from schelling_fss.analysis.estimates import Fit, missing, size_name
from schelling_fss.analysis.observables import Observable
from schelling_fss.analysis.steady import on_stopping
from schelling_fss.analysis.trials import Trials
from schelling_fss.errors import UserError
from schelling_fss.model.rules import CHOICES, GROUP_KEYS
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report.study import cautions
from schelling_fss.report.study.parameters import shared, titles
from schelling_fss.report.study.result import (
    Conclusion,
    Details,
    Drawing,
    Family,
    Origin,
    Parameters,
    StudyFit,
)
from schelling_fss.settings.data.cells import COLUMNS
from schelling_fss.settings.data.options import Options, without_flags
from schelling_fss.settings.data.sources import DataSource, labels

PLANE = 2  # the dimension of our own lattices
_CUT_METHOD = "the best collapse; 95% bootstrap"


def fit(inputs: Inputs, name: str) -> StudyFit:
    """The study of an experiment's trials."""
    trials = inputs.trials(name)
    others = trials.axes[1:-1]
    keys = (key for key in (*CHOICES, *GROUP_KEYS) if key in trials.frame)
    rules = {key: trials.frame[key].iloc[0] for key in keys}
    names = {"size": "size", "control": trials.axes[-1], "order": trials.order}
    replaced = {"fraction_a"} if "shares" in rules else set()
    replaced |= set() if "null" in rules.get("group_tolerances", "null") else {"tolerance"}
    families = []
    for part in trials.split(*others):
        rows, left_out = _defined(part)
        found = _diagnose(rows, names, PLANE, trials.observable) if len(rows) else None
        parameters = {key: part.first(key) for key in others if key not in replaced}
        families.append(as_family(found, parameters | rules, left_out + cautions.about(rows)))
    source: Origin = {"rows": len(trials.frame), "seed": inputs.seed, "notes": [], "warnings": []}
    return _study(families, names, PLANE, source)


def fit_data(inputs: Inputs, entry: Mapping[str, Any]) -> StudyFit:
    """The study of an entry of the config that names files of measurements."""
    options = Options(**{field.name: entry[field.name] for field in fields(Options)})
    files = [Path(name) for name in entry["data"]]
    try:
        return fit_sources(files, options, entry["dimension"], entry["observable"])
    except UserError as problem:
        raise UserError(without_flags(str(problem))) from None


def fit_sources(
    sources: Sequence[DataSource], options: Options, dimension: float, observable: Observable | None
) -> StudyFit:
    """The study of anyone's measurements."""
    from schelling_fss.settings.data.measurements import read  # slow to import

    data = read(sources, options)
    observable = observable or data.observable
    families = [
        as_family(
            _diagnose(rows, data.names, dimension, observable), parameters, cautions.about(rows)
        )
        for parameters, rows in data.families()
    ]
    source: Origin = {
        "file": ", ".join(labels(sources)),
        "rows": len(data.frame),
        "notes": data.notes,
        "warnings": data.warnings,
    }
    return _study(families, data.names, float(dimension), source)


def _defined(trials: Trials) -> tuple[pd.DataFrame, list[str]]:
    """The trials that have a value, as x and y, and a note on any others."""
    frame = trials.frame
    values = frame[trials.order].astype(float)
    rows = frame.assign(
        x=frame[trials.axes[-1]], y=values.clip(lower=0) if trials.floor else values
    )
    rows = rows.dropna(subset=["x", "y"])
    if len(rows) == len(frame):
        return rows, []
    return rows, [
        f"{len(frame) - len(rows):,} of {len(frame):,} trials have no {trials.order} or no "
        f"{trials.axes[-1]}, and are left out."
    ]


def _diagnose(
    rows: pd.DataFrame, names: Mapping[str, str], dimension: float, observable: Observable | None
) -> Diagnosis:
    """`diagnose` under the user's own names, which its sentences quote."""
    if len({*names.values(), "trial"}) <= len(names):
        names = {role: COLUMNS[role] for role in names}
    frame = pd.DataFrame({name: rows[COLUMNS[role]] for role, name in names.items()})
    for name in ("trial", *on_stopping(rows)):
        if name in rows and name not in frame:
            frame[name] = rows[name]
    columns, error = (names["size"], names["control"], names["order"]), names.get("error")
    try:
        return diagnose(frame, *columns, dimension, error=error, observable=observable)
    except ValueError as problem:
        raise UserError(f"The data cannot be diagnosed: {problem}.") from None


def as_family(found: Diagnosis | None, parameters: Parameters, notes: list[str]) -> Family:
    """A diagnosis as JSON: its conclusion, and under "diagnosis" what the page shows of it."""
    if found is None:
        nothing = _no_estimates("undecided", ["There is nothing to judge."], "no trial has a value")
        return {"parameters": parameters, **nothing, "notes": notes}
    details = found.as_dict()
    conclusion = cast(Conclusion, {key: details.pop(key) for key in Conclusion.__annotations__})
    details["collapsed"] = as_drawing(found.collapse) if found.collapse else None
    return {
        "parameters": parameters,
        **conclusion,
        "diagnosis": cast(Details, details),
        "notes": notes,
    }


def as_drawing(collapse: Collapse) -> Drawing:
    """What the page shows of a collapse."""
    return {
        "points": {name: values.tolist() for name, values in collapse.scaled._asdict().items()},
        "master": {name: values.tolist() for name, values in collapse.master._asdict().items()},
        "quality": collapse.quality,
        "warnings": list(collapse.warnings),
        "cuts": {size_name(cut.smallest): cut.estimates(_CUT_METHOD) for cut in collapse.cuts},
    }


def _no_estimates(verdict: Verdict | None, reasons: list[str], why: str) -> Conclusion:
    absent = missing("the diagnosis", why)
    return Conclusion(
        verdict=verdict, transition=None, reasons=reasons, x_c=absent, a=absent, b=absent
    )


def _study(
    families: list[Family], names: Mapping[str, str], dimension: float, source: Origin
) -> StudyFit:
    """The conclusion of a lone family is the study's; several families have no common one."""
    conclusion: Fit
    if len(families) == 1:
        conclusion = {
            key: item for key, item in families[0].items() if key in Conclusion.__annotations__
        }
    else:
        pairs = zip(titles(families), families, strict=True)
        reasons = [f"{title}: {family['reasons'][0]}" for title, family in pairs]
        conclusion = _no_estimates(None, reasons, "each of the families has its own")
    source["shared"] = shared(families)
    whole = {"dimension": dimension, "source": source, "families": families}
    return cast(StudyFit, {**conclusion, **names, **whole})

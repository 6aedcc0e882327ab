"""The jobs that diagnose any experiment of the config: its trials, or the files that it names."""

import json
from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any

import pandas as pd

from schelling_fss.analysis.families import PLANE, as_study, diagnose_family, diagnose_sources
from schelling_fss.analysis.results import Origin, StudyFit
from schelling_fss.analysis.trials import Trials
from schelling_fss.errors import UserError
from schelling_fss.model.rules import CHOICES, GROUP_KEYS
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.reading.options import Options, Refusal


def diagnose_trials(inputs: Inputs, name: str) -> StudyFit:
    """The study of an experiment's trials."""
    trials = inputs.trials(name)
    others = trials.axes[1:-1]
    keys = (key for key in (*CHOICES, *GROUP_KEYS) if key in trials.frame)
    rules = {key: trials.frame[key].iloc[0] for key in keys}
    names = {"size": "size", "control": trials.axes[-1], "order": trials.order}
    replaced = {"fraction_a"} if "shares" in rules else set()
    if "null" not in rules.get("group_tolerances", "null"):
        replaced.add("tolerance")
    families = []
    for part in trials.split(*others):
        rows, left_out = _defined(part)
        parameters = {key: part.first(key) for key in others if key not in replaced}
        family = diagnose_family(rows, names, PLANE, trials.observable, parameters | rules)
        family["notes"] = left_out + family["notes"]
        families.append(family)
    source: Origin = {
        "rows": len(trials.frame),
        "are_means": False,
        "seed": inputs.seed,
        "notes": [],
        "warnings": [],
    }
    return as_study(families, names, PLANE, source)


def diagnose_data(inputs: Inputs, entry: Mapping[str, Any]) -> StudyFit:
    """The study of an entry of the config that names files of measurements."""
    options = Options(**{field.name: entry[field.name] for field in fields(Options)})
    files = [Path(name) for name in entry["data"]]
    try:
        return diagnose_sources(files, options)
    except Refusal as refusal:
        whole = {"data": entry["data"], **refusal.options.given()}
        raise UserError(f"{refusal}\n  {json.dumps(whole, ensure_ascii=False)}") from None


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

"""Diagnose a sweep for each combination of its further parameters: for each *family* of curves."""

from collections.abc import Mapping, Sequence
from typing import cast

import pandas as pd

from schelling_fss.analysis.diagnosis import Verdict, diagnose
from schelling_fss.analysis.diagnosis.result import as_family
from schelling_fss.analysis.resampling import FEWEST_TRIALS
from schelling_fss.analysis.results import (
    Conclusion,
    Family,
    Origin,
    Parameters,
    StudyFit,
    agreement,
    shared,
    titles,
)
from schelling_fss.analysis.steady import FALSE_ALARMS, is_steady
from schelling_fss.errors import UserError
from schelling_fss.estimates import Fit, Observable, missing, size_name
from schelling_fss.reading.measurements import COLUMNS, read
from schelling_fss.reading.names import on_stopping
from schelling_fss.reading.options import Options
from schelling_fss.reading.sources import DataSource, files_of, in_short, labels

PLANE = 2  # the dimension of our own lattices


def diagnose_sources(given: Sequence[DataSource], options: Options) -> StudyFit:
    """The study of anyone's measurements."""
    sources = [file for source in given for file in files_of(source)]
    data = read(sources, options)
    families = [
        diagnose_family(rows, names, options.dimension, observable, parameters, rough_errors)
        for parameters, rows, names, observable, rough_errors in data.families
    ]
    source: Origin = {
        "file": in_short(labels(sources)),
        "rows": data.rows,
        "are_means": any("error" in curves.rows for curves in data.families),
        "notes": data.notes,
        "warnings": data.warnings,
    }
    names = {
        role: ", ".join(dict.fromkeys(found))
        for role in COLUMNS
        if (found := [curves.names[role] for curves in data.families if role in curves.names])
    }
    return as_study(families, names, float(options.dimension), source)


def diagnose_family(
    rows: pd.DataFrame,
    names: Mapping[str, str],
    dimension: float,
    observable: Observable | None,
    parameters: Parameters,
    rough_errors: bool = False,
) -> Family:
    """Diagnose rows with the columns size, x and y. Its sentences quote the user's own `names`."""
    if rows.empty:
        nothing = _no_estimates("undecided", ["There is nothing to judge."], "no trial has a value")
        return {"parameters": parameters, "order": names["order"], **nothing, "notes": []}
    order = names["order"]
    if "error" in rows:
        names = {**names, "error": f"error of {order}"}
    if len({*names.values(), "trial"}) <= len(names):
        names = {role: COLUMNS[role] for role in names}
    frame = pd.DataFrame({name: rows[COLUMNS[role]] for role, name in names.items()})
    for name in ("trial", *on_stopping(rows)):
        if name in rows and name not in frame:
            frame[name] = rows[name]
    columns, error = (names["size"], names["control"], names["order"]), names.get("error")
    try:
        found = diagnose(
            frame,
            *columns,
            dimension,
            error=error,
            rough_errors=rough_errors,
            observable=observable,
        )
    except ValueError as problem:
        raise UserError(f"The data cannot be diagnosed: {problem}.") from None
    cautions = [*_unsteady(rows), *_capped(rows), *_few_trials(rows), *_few_sizes(rows)]
    if rough_errors:
        cautions.append(f"The errors of “{order}” are estimated from the scatter about each curve.")
    family = as_family(found, parameters, cautions)
    family["order"] = order
    return family


def _no_estimates(verdict: Verdict | None, reasons: list[str], why: str) -> Conclusion:
    absent = missing("the diagnosis", why)
    return Conclusion(
        verdict=verdict, transition=None, reasons=reasons, x_c=absent, a=absent, b=absent
    )


def as_study(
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
    whole: dict[str, object] = {"dimension": dimension, "source": source, "families": families}
    whole["agreement"] = agreement(families)
    return cast(StudyFit, {**conclusion, **names, **whole})


def _unsteady(rows: pd.DataFrame) -> list[str]:
    if "stop" not in rows or "drift" not in rows:
        return []
    points = rows.groupby(["size", "x"])
    drifting = pd.DataFrame(
        [point for point, trials in points if is_steady(trials) is False], columns=["size", "x"]
    )
    if drifting.empty:
        return []
    sizes = ", ".join(map(size_name, drifting["size"].unique()))
    ends = " to ".join(dict.fromkeys(f"{x:.4g}" for x in drifting["x"].agg(["min", "max"])))
    by_chance = FALSE_ALARMS * rows.filter(regex="drift$").shape[1] * points.ngroups
    return [
        f"No steady state at {len(drifting)} of {points.ngroups} points (L = {sizes}; x = {ends}), "
        f"where chance would flag up to {by_chance:.2g} on average. The verdict speaks of trials "
        "of this length only: raise max_steps."
    ]


def _capped(rows: pd.DataFrame) -> list[str]:
    """Where everyone keeps moving, the cap is the length of a trial, and no fault."""
    if "stop" not in rows or ("movers" in rows and rows["movers"].isin(["all"]).all()):
        return []
    capped = int((rows["stop"] == "max_steps").sum())
    if not capped:
        return []
    return [f"{capped:,} of {len(rows):,} trials hit the step cap before coming to rest."]


def _few_trials(rows: pd.DataFrame) -> list[str]:
    fewest = rows.groupby(["size", "x"]).size().min()
    if "error" in rows or fewest >= FEWEST_TRIALS:
        return []
    return [f"Too few trials: {fewest} at some point, and estimates need {FEWEST_TRIALS}."]


def _few_sizes(rows: pd.DataFrame) -> list[str]:
    sizes = rows["size"].nunique()
    if sizes >= 3:
        return []
    needs = "exponents need two" if sizes == 1 else "a power law through two cannot be checked"
    return [f"Too few sizes: {needs}; use three or more."]

"""A study as a few lines of text."""

from collections.abc import Iterable
from typing import Literal

from schelling_fss.analysis.notation import interval
from schelling_fss.report.study.parameters import titles
from schelling_fss.report.study.result import (
    Conclusion,
    Family,
    StudyFit,
)

_SYMBOLS: dict[Literal["x_c", "a", "b"], str] = {"x_c": "x_c", "a": "a = 1/ν", "b": "b"}


def study_text(study: StudyFit) -> str:
    """What was read, and then all reasons for a lone verdict, or the gist of each of several."""
    families = study["families"]
    lines = [*reading(study), *(f"Warning: {text}" for text in common_warnings(study)), ""]
    if len(families) == 1:
        return "\n".join([*lines, *study["reasons"], *estimates(study)])
    for title, family in zip(titles(families), families, strict=True):
        lines.append(f"{title}: {family['reasons'][0]}")
        details = [f"Warning: {text}" for text in own_warnings(study, family)]
        details += [", ".join(estimates(family)), " ".join(advice(family))]
        lines += [f"  {line}" for line in details if line]
    return "\n".join(lines)


def reading(study: StudyFit) -> list[str]:
    """Sentences on what was read, guessed and skipped."""
    source, rows = study["source"], "means" if "error" in study else "trials"
    return [
        f"Read {source['rows']:,} {rows}, of dimension {study['dimension']:g}.",
        *source["notes"],
    ]


def common_warnings(study: StudyFit) -> list[str]:
    """The warnings on the data as a whole, and those that every family has."""
    return [*study["source"]["warnings"], *_in_all(each["notes"] for each in study["families"])]


def own_warnings(study: StudyFit, family: Family) -> list[str]:
    return [note for note in family["notes"] if note not in common_warnings(study)]


def estimates(family: Conclusion) -> list[str]:
    """A line such as "x_c = 0.27 [0.25, 0.30]" for each estimate that could be made."""
    made = (key for key in _SYMBOLS if family[key]["value"] is not None)
    return [f"{_SYMBOLS[key]} = {interval(family[key])}" for key in made]


def advice(family: Family) -> list[str]:
    return family["diagnosis"]["advice"]


def _in_all(lists: Iterable[list[str]]) -> list[str]:
    first, *others = lists
    return [text for text in first if all(text in other for other in others)]

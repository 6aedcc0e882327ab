"""The keys of study.json. docs/how-to/data.md says which of them are public."""

from __future__ import annotations

from typing import TYPE_CHECKING, NotRequired, TypedDict

from schelling_fss.analysis.estimates import Estimate

if TYPE_CHECKING:  # the job that makes a page does without SciPy and pandas
    from schelling_fss.analysis.diagnosis.result import (
        Distribution,
        Evidence,
        SizeCrossing,
        SizeCurve,
        Verdict,
    )
    from schelling_fss.analysis.observables import Observable

Parameters = dict[str, float | str | None]


class Conclusion(TypedDict):
    verdict: Verdict | None  # None for a study with several families
    transition: bool | None
    reasons: list[str]
    x_c: Estimate
    a: Estimate
    b: Estimate


class Drawing(TypedDict):
    """What the page shows of a collapse."""

    points: dict[str, list[float]]  # the fields of `collapse.result.Scaled`
    master: dict[str, list[float]]  # and of `Master`
    quality: float
    warnings: list[str]
    cuts: dict[str, dict[str, Estimate]]  # by the smallest size


class Details(TypedDict):
    """The fields of a `Diagnosis` that the page reads, besides the conclusion."""

    advice: list[str]
    gamma_over_nu: Estimate
    evidence: dict[str, Evidence]
    curves: list[SizeCurve]
    distributions: list[Distribution]
    crossings: list[SizeCrossing]
    observable: Observable
    dimension: float
    folded_about: float | None
    collapsed: Drawing | None


class Family(Conclusion):
    """The curves of all sizes, for one combination of the further parameters."""

    parameters: Parameters
    notes: list[str]
    diagnosis: NotRequired[Details]  # absent if no trial has a value


class Origin(TypedDict):
    rows: int
    notes: list[str]
    warnings: list[str]
    file: NotRequired[str]  # for anyone's data
    seed: NotRequired[int]  # for an experiment
    shared: NotRequired[str]  # the parameters that all families have, in words


class StudyFit(Conclusion):
    size: str  # this and the next three name the columns
    control: str
    order: str
    error: NotRequired[str]
    dimension: float
    source: Origin
    families: list[Family]

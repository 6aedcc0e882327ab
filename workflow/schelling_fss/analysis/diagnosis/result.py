"""What a diagnosis holds. All of it but the collapse is plain JSON."""

from dataclasses import dataclass, field, fields
from typing import Literal, TypedDict, get_args

from schelling_fss.analysis.collapse import Collapse
from schelling_fss.analysis.estimates import Band, Estimate
from schelling_fss.analysis.observables import Observable

Verdict = Literal["continuous", "discontinuous", "smooth", "undecided"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


class Evidence(TypedDict):
    """One test. It `favours` "undecided" if it points to no one verdict."""

    title: str
    favours: Verdict
    transition: bool  # whether it shows that there is one, of whatever kind
    sentence: str
    estimates: dict[str, Estimate]  # by a label for display
    quantity: str  # what `by_size` holds; empty if the test has no number for each size
    by_size: dict[str, Estimate]


class SizeCurve(TypedDict):
    """One size on its own grid. From means with errors, only `mean` is known."""

    size: float
    x: list[float]
    mean: Band
    trials: list[int] | None
    susceptibility: Band | None  # χ = L^d Var
    binder_cumulant: Band | None  # U4 = 1 − ⟨m⁴⟩ / (3⟨m²⟩²), with m measured from the baseline


class Distribution(TypedDict):
    """The histogram of one size at the grid point where it fluctuates most."""

    size: float
    x: float
    trials: int
    edges: list[float]
    density: list[float]


class Points(TypedDict):
    """Means with standard errors, an entry a point."""

    size: list[float]
    x: list[float]
    y: list[float]
    error: list[float]


class Plan(TypedDict):
    """The advice as numbers: what to run next, besides what there is."""

    sizes: list[float]  # to add
    x: list[float]  # to add at every size
    trials: float  # the factor by which to raise their number


@dataclass(frozen=True)
class Diagnosis:
    """The verdict on a transition, with all that it rests on."""

    verdict: Verdict
    reasons: list[str]  # the first states the verdict; an undecided one ends with `advice`
    advice: list[str]  # what would decide; empty unless undecided
    x_c: Estimate  # the place of the transition, or of the steepest part of a smooth curve
    a: Estimate  # 1/ν
    b: Estimate  # β/ν for an order parameter
    gamma_over_nu: Estimate  # χ ∝ L^(γ/ν)
    evidence: dict[str, Evidence]  # the tests that these data allow, by name
    curves: list[SizeCurve] = field(repr=False)
    distributions: list[Distribution] = field(repr=False)
    dimension: float
    folded_about: float | None  # a signed y is replaced by |y − this| everywhere
    baseline: float  # the value of y in the disordered phase
    collapse: Collapse | None = field(repr=False)  # None where a collapse would mean nothing
    collapsed: Points | None = field(repr=False)  # what it was fitted to; y is from the baseline
    transition: bool | None = None  # is there one, of whatever kind? None if that is open
    observable: Observable = "order_parameter"  # as given, or as guessed
    plan: Plan | None = field(default=None, repr=False)

    def as_dict(self) -> dict[str, object]:
        """Everything but `collapse`, as plain JSON."""
        return {f.name: getattr(self, f.name) for f in fields(self) if f.name != "collapse"}

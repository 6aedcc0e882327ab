"""What a diagnosis holds. All of it but the collapse is plain JSON."""

from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, TypedDict

from schelling_fss.analysis.collapse import Collapse
from schelling_fss.analysis.diagnosis.words import Evidence, Verdict
from schelling_fss.analysis.estimates import Band, Estimate
from schelling_fss.analysis.notation import interval
from schelling_fss.analysis.observables import Observable
from schelling_fss.analysis.viewing import views

if TYPE_CHECKING:
    from matplotlib.figure import Figure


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


class CollapsedPoints(TypedDict):
    """Means with standard errors, an entry a point."""

    size: list[float]
    x: list[float]
    y: list[float]
    error: list[float]


class NextRuns(TypedDict):
    """The advice as numbers: what to run next, besides what there is."""

    sizes: list[float]  # to add
    x: list[float]  # to add at every size
    trials: float  # the factor by which to raise their number


@dataclass(frozen=True, repr=False)
class Diagnosis:
    """The verdict on a transition, with all that it rests on. `diagnose` makes it.

    It prints as a few lines, and a notebook shows it with the pictures of `plot`. An estimate is a
    dict with `value`, `low`, `high` and `method`; a missing one has None and a `reason`.

    Attributes:
        transition: Whether there is a transition, of whatever kind; None if that is open.
        verdict: "continuous", "discontinuous", "smooth" or "undecided".
        reasons: Sentences. The first states the verdict, and the last ones repeat the advice.
        advice: What would decide an undecided verdict, in sentences.
        plan: The same in numbers: the `sizes` and `x` to add, and a factor on the `trials`.
        x_c: The place of the transition, or the steepest part of a smooth curve. It is withheld
            while `transition` is None.
        a: 1/ν; at a jump, the exponent with which it narrows.
        b: β/ν for an order parameter.
        gamma_over_nu: The exponent with which the peak of χ grows with L.
        collapse: The `Collapse` of the means; None where it would mean nothing.
        collapsed: The points that it was fitted to, with y measured from the baseline.
        evidence: For each test: a sentence, its numbers, the verdict that it favours, and whether
            it shows a transition.
        curves: For each size: the mean, χ and the Binder cumulant, with their intervals.
        distributions: For each size: the histogram of y where it varies most.
        observable: What kind of observable y is, as given or as guessed.
        baseline: The value of y in the disordered phase.
        folded_about: The centre of a signed y, which is then replaced by its distance from it.
        warnings: Sentences on rows that are not trials of one model.

    Examples:
        >>> from schelling_fss import diagnose, sweep
        >>> trials = sweep(sizes=20, tolerances=[0.1, 0.2, 0.3, 0.4, 0.5], trials=100)
        >>> found = diagnose(trials, control="tolerance", order="segregation")
        >>> found.verdict, found.transition, found.plan["sizes"]
        ('undecided', None, [40.0, 80.0])
        >>> found.plot().savefig("curves.png")
    """

    verdict: Verdict
    reasons: list[str]
    advice: list[str]
    x_c: Estimate
    a: Estimate
    b: Estimate
    gamma_over_nu: Estimate
    evidence: dict[str, Evidence]
    curves: list[SizeCurve]
    distributions: list[Distribution]
    dimension: float
    folded_about: float | None
    baseline: float
    collapse: Collapse | None
    collapsed: CollapsedPoints | None
    transition: bool | None = None
    observable: Observable = "order_parameter"
    plan: NextRuns | None = None
    control: str = "x"  # the names of the columns
    order: str = "y"
    warnings: list[str] = field(default_factory=list)

    def __repr__(self) -> str:
        named = {"x_c": self.x_c, "a = 1/ν": self.a, "b": self.b}
        estimates = [
            f"{name} = {interval(estimate)}"
            for name, estimate in named.items()
            if estimate["value"] is not None
        ]
        warnings = [f"Warning: {warning}" for warning in self.warnings]
        return "\n".join([*warnings, self.reasons[0], *estimates, *self.advice])

    def _repr_html_(self) -> str:
        return views().diagnosis_html(self)

    def plot(self) -> "Figure":
        """A Matplotlib figure: the mean curves, beside the picture that best shows the verdict."""
        return views().diagnosis_figure(self)

    def as_dict(self) -> dict[str, object]:
        """Everything but `collapse`, as plain JSON."""
        return {f.name: getattr(self, f.name) for f in fields(self) if f.name != "collapse"}

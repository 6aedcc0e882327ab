"""What a diagnosis holds, and how it words that. All of it but the collapse is plain JSON."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Literal, NamedTuple, TypedDict, cast

from schelling_fss.analysis.collapse import Collapse
from schelling_fss.analysis.collapse.result import as_drawing
from schelling_fss.analysis.results import (
    Conclusion,
    Details,
    Distribution,
    Evidence,
    Family,
    Parameters,
    SizeCrossing,
    SizeCurve,
    Verdict,
)
from schelling_fss.estimates import Estimate, Observable, Span, interval, size_name

if TYPE_CHECKING:
    from matplotlib.figure import Figure
Rival = Literal["offset", "sliding", "bkt", "jump", "flaws"]


class Terms(NamedTuple):
    """What the user calls things, and the dimension."""

    control: str
    order: str
    dimension: float


class CollapsedPoints(TypedDict):
    """Means with standard errors, an entry a point."""

    size: list[float]
    x: list[float]
    y: list[float]
    error: list[float]


class NextRuns(TypedDict):
    """The advice as numbers: what to run next, besides what there is."""

    sizes: list[int]  # to add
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
        x_c: The place of the transition, or where a smooth curve is steepest or bends most. It is
            withheld while `transition` is None.
        a: 1/ν; at a jump, the exponent with which it narrows.
        b: β/ν for an order parameter.
        gamma_over_nu: The exponent with which the peak of χ grows with L.
        collapse: The `Collapse` of the means; None where it would mean nothing.
        collapsed: The points that it was fitted to, with y measured from the baseline.
        evidence: For each test: a sentence, its numbers, the verdict that it favours, and whether
            it shows a transition.
        curves: For each size: the mean, χ and the Binder cumulant, with their intervals.
        distributions: For each size: the histogram of y where it varies most.
        crossings: Where successive sizes cross: a ratio itself, or else the Binder cumulants.
        rival: What else could explain the data of an undecided verdict: "offset", "sliding", "bkt",
            "jump" or "flaws". None if the data are just too few.
        observable: What kind of observable y is, as given or as guessed.
        baseline: The value of y in the disordered phase.
        folded_about: The centre of a signed y, which is then replaced by its distance from it.
        warnings: Sentences on rows that are not trials of one model.

    Examples:
        >>> from schelling_fss import diagnose, sweep
        >>> trials = sweep(sizes=20, tolerances=[0.1, 0.2, 0.3, 0.4, 0.5], trials=100)
        >>> found = diagnose(trials, control="tolerance", order="segregation")
        >>> found.verdict, found.transition, found.plan["sizes"]
        ('undecided', None, [40, 80])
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
    crossings: list[SizeCrossing] = field(default_factory=list)
    rival: Rival | None = None

    def __repr__(self) -> str:
        named = {"x_c": self.x_c, "a = 1/ν": self.a, "b": self.b}
        estimates = [
            f"{name} = {interval(estimate)}"
            for name, estimate in named.items()
            if estimate["value"] is not None
        ]
        return "\n".join([self.reasons[0], *estimates, *self.advice])

    def _repr_html_(self) -> str:
        from schelling_fss.analysis.plots import family_html  # Matplotlib is slow to import

        return family_html(as_family(self, {}, []), self.control)

    def plot(self) -> "Figure":
        """A Matplotlib figure: the mean curves, beside the picture that best shows the verdict."""
        from schelling_fss.analysis.plots import family_figure

        return family_figure(as_family(self, {}, []), self.control)

    def as_dict(self) -> dict[str, object]:
        """Everything but `collapse`, as plain JSON."""
        return {f.name: getattr(self, f.name) for f in fields(self) if f.name != "collapse"}


def as_family(found: Diagnosis, parameters: Parameters, notes: list[str]) -> Family:
    """A diagnosis as JSON: its conclusion, and under "diagnosis" what the page shows of it."""
    details = found.as_dict()
    conclusion = cast(Conclusion, {key: details.pop(key) for key in Conclusion.__annotations__})
    details["collapsed"] = as_drawing(found.collapse) if found.collapse else None
    return {
        "parameters": parameters,
        "order": found.order,
        **conclusion,
        "diagnosis": cast(Details, details),
        "notes": notes,
    }


def stated(found: Span) -> str:
    """A value with its interval, such as "0.27 [0.25, 0.30]"."""
    return interval(found.estimate(""), absent="(not measured)")


def at_sizes(sizes: Iterable[float]) -> str:
    """Sizes in words, such as "L = 8, 16 and 32"."""
    *others, last = map(size_name, sizes)
    return f"L = {', '.join(others)} and {last}" if others else f"L = {last}"


def evidence(
    title: str,
    sentence: str,
    estimates: dict[str, Estimate],
    favours: Verdict = "undecided",
    transition: bool = False,
    quantity: str = "",
    by_size: dict[float, Estimate] | None = None,
) -> Evidence:
    return {
        "title": title,
        "favours": favours,
        "transition": transition,
        "sentence": sentence,
        "estimates": estimates,
        "quantity": quantity,
        "by_size": {size_name(size): estimate for size, estimate in (by_size or {}).items()},
    }

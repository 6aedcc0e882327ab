"""What a set of tests concludes, and how that is put into sentences."""

from dataclasses import dataclass, field

from schelling_fss.analysis.diagnosis.result import Evidence, Verdict
from schelling_fss.analysis.diagnosis.scaling_form import ScalingForm
from schelling_fss.analysis.diagnosis.words import Doubt, Terms, at_sizes, stated
from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.resampling import missing

_NO_VALUE: dict[Verdict, str] = {
    "continuous": "these data do not give it",
    "discontinuous": "it has no meaning here, as a jump has no critical exponents",
    "smooth": "a smooth change has no critical exponents",
    "undecided": "the data are too poor to give it",
}


@dataclass
class Judgement:
    """The verdict is the `candidate`, unless there is a doubt."""

    candidate: Verdict
    doubts: list[Doubt]
    sizes: list[float] = field(default_factory=list)
    evidence: dict[str, Evidence] = field(default_factory=dict)
    estimates: dict[str, Estimate] = field(default_factory=dict)
    form: ScalingForm | None = None
    notes: list[str] = field(default_factory=list)
    busiest: dict[float, float] = field(default_factory=dict)  # by size, the x of the top variance

    @property
    def baseline(self) -> float:
        return self.form.baseline if self.form else 0.0

    @property
    def verdict(self) -> Verdict:
        return "undecided" if self.doubts else self.candidate

    @property
    def advice(self) -> list[str]:
        """Each piece once, and none that is part of another."""
        pieces = list(dict.fromkeys(doubt.advice for doubt in self.doubts))
        return [piece for piece in pieces if sum(piece in other for other in pieces) == 1]

    def adopt(self, form: ScalingForm) -> None:
        """Take the place and the exponents from this collapse."""
        self.form = form
        self.estimates |= {name: form.estimate(name) for name in ("x_c", "a", "b")}

    def estimate(self, name: str) -> Estimate:
        return self.estimates.get(name) or missing("diagnosis", _NO_VALUE[self.candidate])

    def reasons(self, terms: Terms) -> list[str]:
        found = [test["sentence"] for test in self.evidence.values()]
        others = [f"Also, {doubt.reason}." for doubt in self.doubts[1:]]
        return [self._headline(terms), *others, *found, *self.notes, *self.advice]

    def _headline(self, terms: Terms) -> str:
        if self.doubts:
            return f"The verdict is undecided, because {self.doubts[0].reason}."
        place = f"{terms.control} = {stated(self.estimate('x_c'))}"
        if self.candidate == "continuous":
            return (
                f"The transition is continuous: {terms.order} shows critical scaling at {place}, "
                f"with 1/ν = {stated(self.estimate('a'))}."
            )
        if self.candidate == "discontinuous":
            return f"The transition is discontinuous: {terms.order} jumps at {place}."
        return (
            f"The change is smooth: {terms.order} shows no sign of a phase transition at "
            f"{at_sizes(self.sizes)}. That speaks only of this observable at these sizes."
        )

"""The results of a study as plain JSON, and as a few lines of text.

docs/how-to/data.md says which keys of study.json are public.
"""

from collections.abc import Iterable
from typing import Literal, NotRequired, TypedDict, get_args

from schelling_fss.estimates import Band, Estimate, Observable, Span, interval, number

Parameters = dict[str, float | str | None]

_SYMBOLS: dict[Literal["x_c", "a", "b"], str] = {"x_c": "x_c", "a": "a = 1/ν", "b": "b"}

Verdict = Literal["continuous", "discontinuous", "smooth", "undecided"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)

Moment = Literal["mean", "susceptibility", "binder_cumulant"]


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


class SizeCrossing(TypedDict):
    """Where the curves of two sizes cross."""

    sizes: list[float]
    x: Estimate
    y: float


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
    order: str  # the column of the order parameter
    notes: list[str]
    diagnosis: NotRequired[Details]  # absent if no trial has a value


class Agreement(TypedDict):
    """Whether the order parameters of one model place its transition alike."""

    parameters: Parameters
    agree: bool | None  # None unless two of them say whether there is a transition, and where
    sentence: str


class Origin(TypedDict):
    rows: int
    are_means: bool
    notes: list[str]
    warnings: list[str]
    file: NotRequired[str]  # for anyone's data
    seed: NotRequired[int]  # for an experiment
    shared: NotRequired[str]  # the parameters that all families have, in words


class StudyFit(Conclusion):
    size: str  # this and the next three name the columns
    control: str
    order: str  # several are parted by commas
    error: NotRequired[str]
    dimension: float
    source: Origin
    families: list[Family]
    agreement: list[Agreement]  # empty for a single order parameter


def titles(families: list[Family]) -> list[str]:
    """For each family, the order parameter and the parameters that tell it from the others."""
    varied, has_several = _varied(families), len({family["order"] for family in families}) > 1
    return [
        ", ".join(filter(None, [family["order"] if has_several else "", _case(family, varied)]))
        for family in families
    ]


def _case(family: Family, varied: list[str]) -> str:
    return _listed({key: family["parameters"][key] for key in varied})


def agreement(families: list[Family]) -> list[Agreement]:
    """For each combination of the parameters, whether its order parameters agree on x_c."""
    cases: dict[str, list[Family]] = {}
    varied = _varied(families)
    for family in families:
        cases.setdefault(_case(family, varied), []).append(family)
    found: list[Agreement] = []
    for case, members in cases.items():
        if len(members) > 1:
            agree, text = _compared(members)
            sentence = f"{case}: {text}" if case else text
            found.append(
                {"parameters": members[0]["parameters"], "agree": agree, "sentence": sentence}
            )
    return found


def _compared(members: list[Family]) -> tuple[bool | None, str]:
    """They agree if their 95% intervals of x_c have a value in common."""

    def named(families: list[Family]) -> str:
        return " and ".join(f"“{family['order']}”" for family in families)

    placed = [each for each in members if each["transition"] and each["x_c"]["value"] is not None]
    smooth = [each for each in members if each["transition"] is False]
    if placed and smooth:
        return False, (
            f"The order parameters disagree: there is a transition in {named(placed)}, and none in "
            f"{named(smooth)}."
        )
    if len(placed) < 2:
        which = f"only {named(placed)}" if placed else "none of them"
        return None, f"The order parameters cannot be compared on x_c: {which} places a transition."
    spans = [Span.of(family["x_c"]) for family in placed]
    low, high = max(span.low for span in spans), min(span.high for span in spans)
    start, end = (number(value, abs(high - low)) for value in (low, high))
    rest = [family for family in members if family not in placed]
    left_out = f" No transition is placed by {named(rest)}." if rest else ""
    if low <= high:
        return (
            True,
            f"{named(placed)} agree on x_c: their intervals share {start} to {end}.{left_out}",
        )
    return False, (
        f"{named(placed)} disagree on x_c: one interval ends at {end}, and another starts at "
        f"{start}.{left_out}"
    )


def shared(families: list[Family]) -> str:
    """The parameters that are set, and the same in all families."""
    varied = _varied(families)
    first = families[0]["parameters"]
    return _listed(
        {key: first[key] for key in first if key not in varied and first[key] is not None}
    )


def _varied(families: list[Family]) -> list[str]:
    keys = families[0]["parameters"]
    return [key for key in keys if len({family["parameters"][key] for family in families}) > 1]


def _listed(parameters: Parameters) -> str:
    return ", ".join(f"{key} = {_text(value)}" for key, value in parameters.items())


def _text(value: float | str | None) -> str:
    if value is None:
        return "none"
    return value if isinstance(value, str) else f"{value:.8g}"


def study_text(study: StudyFit) -> str:
    """What was read, and then all reasons for a lone verdict, or the gist of each of several."""
    families = study["families"]
    lines = [*what_was_read(study), *(f"Warning: {text}" for text in common_warnings(study)), ""]
    if len(families) == 1:
        return "\n".join([*lines, *study["reasons"], *estimate_lines(study)])
    for title, family in zip(titles(families), families, strict=True):
        lines.append(f"{title}: {family['reasons'][0]}")
        details = [f"Warning: {text}" for text in own_warnings(study, family)]
        details += [", ".join(estimate_lines(family)), " ".join(advice(family))]
        lines += [f"  {line}" for line in details if line]
    return "\n".join([*lines, *(each["sentence"] for each in study["agreement"])])


def what_was_read(study: StudyFit) -> list[str]:
    """Sentences on what was read, guessed and skipped."""
    source = study["source"]
    rows = "means" if source["are_means"] else "trials"
    return [
        f"Read {source['rows']:,} {rows}, of dimension {study['dimension']:g}.",
        *source["notes"],
    ]


def common_warnings(study: StudyFit) -> list[str]:
    """The warnings on the data as a whole, and those that every family has."""
    return [*study["source"]["warnings"], *_in_all(each["notes"] for each in study["families"])]


def own_warnings(study: StudyFit, family: Family) -> list[str]:
    return [note for note in family["notes"] if note not in common_warnings(study)]


def estimate_lines(family: Conclusion) -> list[str]:
    """A line such as "x_c = 0.27 [0.25, 0.30]" for each estimate that could be made."""
    made = (key for key in _SYMBOLS if family[key]["value"] is not None)
    return [f"{_SYMBOLS[key]} = {interval(family[key])}" for key in made]


def advice(family: Family) -> list[str]:
    return family["diagnosis"]["advice"]


def _in_all(lists: Iterable[list[str]]) -> list[str]:
    first, *others = lists
    return [text for text in first if all(text in other for other in others)]

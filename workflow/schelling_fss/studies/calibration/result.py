"""The keys of fits/calibration.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate


class Outcomes(TypedDict):
    """The shares of the studies with each outcome."""

    right: Estimate
    undecided: Estimate
    wrong: Estimate


class Counted(Outcomes):
    studies: int


class Tally(Counted):
    verdicts: dict[str, int]
    transition: Outcomes  # of the first question alone


class DesignTally(Tally):
    title: str
    grade: str


class Accuracy(TypedDict):
    """How the intervals of one quantity fare against its known value."""

    median: float
    held: int
    of: int
    coverage: Estimate
    width: float


class GroupTally(TypedDict):
    grades: dict[str, Tally]
    intervals: dict[str, dict[str, Accuracy]]  # by "good", "other" or "bare", and by quantity
    advice: Counted | None


class SystemTally(TypedDict):
    title: str
    truth: str
    group: str
    limit: bool
    good: Tally
    designs: dict[str, Tally]
    known: dict[str, float]
    estimates: dict[str, Accuracy]


class Equilibrium(TypedDict):
    """The mean order of Markov chains from a hot and a cold start."""

    size: int
    hot: Estimate
    cold: Estimate
    difference: Estimate
    passages: int


class Result(TypedDict):
    abridged: bool
    all: Tally
    grades: dict[str, dict[str, Tally]]  # by the grade of the data, and by the truth
    groups: dict[str, GroupTally]
    designs: dict[str, DesignTally]
    systems: dict[str, SystemTally]
    equilibrium: dict[str, Equilibrium]

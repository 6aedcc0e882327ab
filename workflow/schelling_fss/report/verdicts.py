"""The paper's claims, and the rule that judges one: could a run of its size have given that?

A claim's keys in resources/claims/<study>.yaml are the fields of `Claim` and `Reading`, and a
file's top-level keys are defaults for its `claims`. The author's code and data fill gaps in the
paper's text, and never overrule it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any

from schelling_fss.estimates import Estimate, interval, number
from schelling_fss.layout import RESOURCES, read_yaml
from schelling_fss.pipeline.catalogue import catalogue

KINDS = ("simulated", "arithmetic", "interpretation")
APPROXIMATE = 0.1  # how far "about", "near" and "≈" reach, as a share of the value

VERDICTS = ("reproduced", "partly", "differs", "not_testable")
REPRODUCED, PARTLY, DIFFERS, NOT_TESTABLE = VERDICTS
# A pass is weak if the ends of the repeat range differ by the first factor, and void by the second.
WEAK_FACTOR, VOID_FACTOR = 3, 10
_FLOAT_ERROR = 1e-12
_BEST_FIRST = (REPRODUCED, NOT_TESTABLE, DIFFERS)
_OUTCOMES = {REPRODUCED: "holds", DIFFERS: "fails", NOT_TESTABLE: "undecided"}


@dataclass(frozen=True)
class Reading:
    """One way to turn a statement into a test: an estimate, and what the paper says of it."""

    measure: str  # <study>/<path in its fit>
    words: str = ""
    published: str | None = None
    rounding: float | None = None  # the width of what rounds to it, if not that of its last digit
    approximate: bool = False
    within: tuple[float, float] | None = None
    above: float | None = None
    below: float | None = None
    scale: float | None = None  # the smallest departure that would matter
    excluded: str = ""  # why it is measured but does not count towards the verdict
    one_sided: str = ""  # why a failure would refute nothing
    claimed: str = ""  # for the report: what the paper says, in words
    found: str = "{}"  # and what was measured, with {} for the estimate

    @property
    def study(self) -> str:
        return self.measure.split("/")[0]

    @property
    def asserted(self) -> str:
        """The published value, or the range that a qualitative claim stands for."""
        if self.above is not None:
            return f"> {self.above:g}"
        if self.below is not None:
            return f"< {self.below:g}"
        if self.within is None:
            return self.published or ""
        low, high = self.within
        if math.isinf(high):
            return f"≥ {low:g}"
        return f"{low:g}" if low == high else f"[{low:g}, {high:g}]"

    @property
    def range(self) -> tuple[float, float]:
        """All values that would have been printed as the claim."""
        if self.within:
            return self.within
        printed = Decimal(str(self.published))
        value = float(printed)
        half = (self.rounding or 10.0 ** int(printed.as_tuple().exponent)) / 2
        if self.approximate:
            half = max(half, APPROXIMATE * abs(value))
        return value - half, value + half


@dataclass(frozen=True)
class Claim:
    id: str
    section: str
    statement: str
    study: str
    kind: str
    readings: tuple[Reading, ...] = ()
    evidence: str = ""  # figures/<name> or tables/<name>
    also: tuple[str, ...] = ()  # further figures and tables that show it
    experiments: tuple[str, ...] = ()  # what it rests on; by default all that its studies read
    untestable: str = ""  # why there is no reading
    weak: str = ""  # why the test could hardly fail, where no range shows it
    same_as: str = ""
    matters: bool = False  # would a difference bear on the paper's conclusion?
    remark: str = ""
    headline: bool = False
    gist: str = ""  # of a conclusion: a clause that the report's first lines can quote
    what_if: str = ""  # the same clause for any model, if the claim can be tested under `vary`


def load_claims() -> list[Claim]:
    """The claims of the paper's studies, in the order of the report."""
    studies = {study.name: study.experiments for study in catalogue().studies["paper"]}
    claims = []
    for study in studies:
        file = RESOURCES / "claims" / f"{study}.yaml"
        if file.exists():
            shared = read_yaml(file)
            entries = shared.pop("claims")
            claims += [_claim(shared | entry, study, studies) for entry in entries]
    return claims


def _claim(entry: dict[str, Any], study: str, studies: dict[str, list[str]]) -> Claim:
    """A reading takes the claim's test unless it has its own. It goes if its study is deleted."""
    test = {field.name: entry.pop(field.name) for field in fields(Reading) if field.name in entry}
    listed = entry.pop("readings", [{}] if test else [])
    readings = (Reading(**test | reading) for reading in listed)
    available = tuple(reading for reading in readings if reading.study in studies)
    read = (name for reading in available for name in studies[reading.study])
    entry["experiments"] = tuple(entry.get("experiments") or dict.fromkeys(read))
    entry["also"] = tuple(entry.get("also", ()))
    return Claim(**entry, study=study, readings=available)


@dataclass(frozen=True)
class Judgement:
    verdict: str
    note: str  # how the verdict came about
    weak: bool = False
    reading: int = 0  # the one that decided


def judge(claim: Claim, estimates: Sequence[Estimate]) -> Judgement:
    """The verdict of the most favourable reading that counts. `estimates` has one a reading.

    A claim that holds under some of those readings, but not under all, holds partly.
    """
    if not claim.readings:
        return Judgement(NOT_TESTABLE, claim.untestable or "The study that tests it is absent.")
    tests = list(map(_test, claim.readings, estimates))
    for i, reading in enumerate(claim.readings):
        if reading.one_sided and tests[i].verdict == DIFFERS:
            tests[i] = Judgement(NOT_TESTABLE, f"It fails the test, but {reading.one_sided}.")
    outcomes = list(map(_outcome, claim.readings, estimates, tests))
    counting = [i for i, reading in enumerate(claim.readings) if not reading.excluded]
    asides = [
        f"Not counted, as {reading.excluded}: {outcome}."
        for reading, outcome in zip(claim.readings, outcomes, strict=True)
        if reading.excluded
    ]
    remarks = [claim.remark] if claim.remark else []
    if not counting:
        return Judgement(NOT_TESTABLE, " ".join([*asides, *remarks]))

    best = min(counting, key=lambda i: _BEST_FIRST.index(tests[i].verdict))
    verdict = tests[best].verdict
    weak = verdict == REPRODUCED and (tests[best].weak or bool(claim.weak))
    if verdict == REPRODUCED and any(tests[i].verdict != REPRODUCED for i in counting):
        verdict = PARTLY

    sentences = []
    if len(tests) > 1:
        sentences.append(f"Readings: {'; '.join(outcomes[i] for i in counting)}.")
    sentences.append(tests[best].note)
    if weak:
        reason = claim.weak or "that range would have passed very different values"
        sentences.append(f"A weak test: {reason}.")
    return Judgement(verdict, " ".join([*sentences, *asides, *remarks]), weak, best)


def _outcome(reading: Reading, measured: Estimate, test: Judgement) -> str:
    comparison = f"{interval(measured)} against {reading.asserted.replace('-', '−')}"
    named = f"{reading.words}, {comparison}" if reading.words else comparison
    return f"{named} ({_OUTCOMES[test.verdict]})"


def _test(reading: Reading, measured: Estimate) -> Judgement:
    low, high = measured["low"], measured["high"]
    if low is None or high is None:
        return Judgement(NOT_TESTABLE, f"No estimate: {measured['reason']}.")
    method = f"Measured as: {measured['method']}."
    if reading.above is not None:
        return _test_effect(low - reading.above, high - reading.above, reading.scale, method)
    if reading.below is not None:
        return _test_effect(reading.below - high, reading.below - low, reading.scale, method)

    low, high = measured.get("repeat_low", low), measured.get("repeat_high", high)
    slack = _FLOAT_ERROR * max(abs(low), abs(high))
    possible = low - slack <= reading.range[1] and reading.range[0] <= high + slack
    note = method
    if "repeat_low" in measured and low < high:
        note = f"Runs of the paper's size give {_span(low, high)}. {note}"
    if reading.rounding or reading.approximate:
        note = f"The published value stands for {_span(*reading.range)}. {note}"
    if not possible:
        return Judgement(DIFFERS, note)
    if _is_void(reading, low, high):
        return Judgement(NOT_TESTABLE, f"{note} So wide a range can confirm nothing.")
    return Judgement(REPRODUCED, note, _is_wide(reading, low, high))


def _span(low: float, high: float) -> str:
    return f"{number(low, high - low)} to {number(high, high - low)}"


def _test_effect(least: float, most: float, scale: float | None, method: str) -> Judgement:
    """`least` and `most` are the ends of the interval, measured from the bound to the claimed side.

    An effect must show, or noise would pass it. And it must be excluded before it is denied.
    """
    if least == most:
        return Judgement(REPRODUCED if least > 0 else DIFFERS, method)
    if least > 0:
        return Judgement(REPRODUCED, f"The interval lies wholly on that side. {method}")
    if most <= 0:
        return Judgement(DIFFERS, f"No part of the interval lies on that side. {method}")
    if scale is not None and most < scale:
        return Judgement(DIFFERS, f"The interval excludes an effect of {scale:g}. {method}")
    return Judgement(NOT_TESTABLE, f"The interval neither shows nor excludes it. {method}")


def _is_wide(reading: Reading, low: float, high: float) -> bool:
    """Would this repeat range have passed a claim that is wrong by enough to matter?"""
    if reading.scale is not None:
        return high - low > 2 * reading.scale
    if reading.within:
        return high - low > reading.within[1] - reading.within[0]
    if low == high:
        return False
    nearest, farthest = sorted((abs(low), abs(high)))
    return low <= 0 <= high or farthest >= WEAK_FACTOR * nearest


def _is_void(reading: Reading, low: float, high: float) -> bool:
    """Would this repeat range have passed a claim that is wrong by an order of magnitude?"""
    if reading.scale is not None:
        return high - low > VOID_FACTOR * reading.scale
    nearest, farthest = sorted((abs(low), abs(high)))
    return low * high > 0 and farthest >= VOID_FACTOR * nearest

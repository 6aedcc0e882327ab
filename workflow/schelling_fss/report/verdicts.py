"""The rule that judges a claim: could a run of the paper's size have given what it says?"""

from collections.abc import Sequence
from dataclasses import dataclass

from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.notation import interval, number
from schelling_fss.report.statements import Claim, Reading

VERDICTS = ("reproduced", "partly", "differs", "not_testable")
REPRODUCED, PARTLY, DIFFERS, NOT_TESTABLE = VERDICTS
# A pass is weak if the ends of the repeat range differ by the first factor, and void by the second.
WEAK_FACTOR, VOID_FACTOR = 3, 10
_FLOAT_ERROR = 1e-12
_BEST_FIRST = (REPRODUCED, NOT_TESTABLE, DIFFERS)
_OUTCOMES = {REPRODUCED: "holds", DIFFERS: "fails", NOT_TESTABLE: "undecided"}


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
    tests = [_test(*pair) for pair in zip(claim.readings, estimates, strict=True)]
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

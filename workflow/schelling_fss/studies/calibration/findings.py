"""What the calibration found, in sentences computed from its fit."""

from schelling_fss.estimates import Estimate, Span, value_of
from schelling_fss.studies.calibration.result import Accuracy, Result
from schelling_fss.studies.calibration.tables import LABELS


def _percent(share: Estimate) -> str:
    return f"{share['value']:.1%} [{share['low']:.1%}, {share['high']:.1%}]"


def _held(intervals: dict[str, Accuracy]) -> str:
    held = (f"{LABELS[name]} in {_percent(one['coverage'])}" for name, one in intervals.items())
    return "; ".join(held)


def findings(fit: Result) -> list[str]:
    unseen, classic = (fit["groups"][name] for name in ("unseen", "classic"))
    good, systems = unseen["grades"]["good"], list(fit["systems"].values())
    worst = min(
        (system for system in systems if system["group"] == "unseen"),
        key=lambda system: value_of(system["good"]["right"]),
    )
    sentences = [
        f"In {good['studies']} studies of unseen systems with good data, whether there is a "
        f"transition is answered rightly in {_percent(good['transition']['right'])} and wrongly in "
        f"{_percent(good['transition']['wrong'])}.",
        f"Their verdict is right in {_percent(good['right'])} and wrong in "
        f"{_percent(good['wrong'])}. The hardest is {worst['title']}, with "
        f"{_percent(worst['good']['right'])} right.",
        "These rates hold for the systems below, sampled well. Real sweeps often stay open.",
    ]
    if intervals := unseen["intervals"]["good"]:
        sentences.append(f"On the unseen systems, the intervals hold the known {_held(intervals)}.")
    if one := intervals.get("a"):
        sentences.append(f"The median width of those of 1/ν is {one['width']:.2f}.")
    if bare := unseen["grades"].get("bare"):
        sentences.append(
            f"In {bare['studies']} studies of their means without errors, the verdict is right in "
            f"{_percent(bare['right'])} and wrong in {_percent(bare['wrong'])}. The intervals hold "
            f"{_held(unseen['intervals']['bare'])}."
        )
    if advice := unseen["advice"]:
        sentences.append(
            f"Following the advice once gave the right verdict in {_percent(advice['right'])} of "
            f"{advice['studies']} undecided studies of unseen systems, and a wrong one in "
            f"{_percent(advice['wrong'])}."
        )
    sentences += [
        "On the classic systems, which the rule was tuned on, good data give the right verdict in "
        f"{_percent(classic['grades']['good']['right'])}.",
        f"Over all systems and data of all grades, {_percent(fit['all']['wrong'])} of "
        f"{fit['all']['studies']:,} verdicts are wrong.",
    ]
    misled = [
        f"{system['title']} ({system['good']['wrong']['value']:.0%})"
        for system in systems
        if system["limit"] and system["good"]["wrong"]["value"]
    ]
    if misled:
        sentences.append(
            f"That leaves out the known limits, where good data mislead: {'; '.join(misled)}."
        )
    gaps = [row["difference"] for row in fit["equilibrium"].values()]
    apart = sum(not Span.of(gap).holds(0) for gap in gaps)
    sentences.append(
        f"Hot and cold starts differ at the 95% level in {apart} of {len(gaps)} lattice models."
    )
    if fit["abridged"]:
        note = "This run is abridged, as the config has few resamples. It calibrates nothing."
        sentences.insert(0, note)
    return sentences

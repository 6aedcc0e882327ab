"""What the calibration found, in sentences computed from its fit."""

from schelling_fss.analysis.estimates import Estimate, Fit


def _percent(share: Estimate) -> str:
    return f"{share['value']:.1%} [{share['low']:.1%}, {share['high']:.1%}]"


def findings(fit: Fit) -> list[str]:
    good, poor = (fit["grades"][grade]["all"] for grade in ("good", "poor"))
    systems = list(fit["systems"].values())
    worst = min((s for s in systems if not s["limit"]), key=lambda s: s["good"]["right"]["value"])
    sentences = [
        f"With good data, {_percent(good['right'])} of {good['studies']} studies get the right "
        f"verdict. The hardest is {worst['title']}, with {_percent(worst['good']['right'])}.",
        f"With poor data, {_percent(poor['undecided'])} of {poor['studies']} are undecided, and "
        f"{_percent(poor['right'])} are right all the same.",
        f"Over data of all grades, {_percent(fit['all']['wrong'])} of {fit['all']['studies']:,} "
        "verdicts are wrong.",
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
    apart = sum(not gap["low"] <= 0 <= gap["high"] for gap in gaps)
    sentences.append(
        f"Hot and cold starts differ at the 95% level in {apart} of {len(gaps)} lattice models."
    )
    if fit["abridged"]:
        note = "This run is abridged, as the config has few resamples. It calibrates nothing."
        sentences.insert(0, note)
    return sentences

"""What the atlas says, in sentences computed from its fits."""

from collections import Counter

from schelling_fss.estimates import Span, interval, number, value_of
from schelling_fss.model.thresholds import neighbours
from schelling_fss.studies.atlas import labels
from schelling_fss.studies.atlas.exact import CLASS_NAMES, CLASSES, LATTICE_GAS_RATIONALITY
from schelling_fss.studies.atlas.result import Absorbing, AtlasRow, Diversity, Result

CONTROL = "lattice_gas"  # the row with a single group, which is the Ising model
HALF_WAY = 0.5  # between the decay p of separated groups, 0, and that of finite domains, 1


def findings(fit: Result) -> list[str]:
    """The answer in short."""
    rows = fit["rows"]
    counts = Counter(map(labels.heading, rows.values()))
    critical = {name: row for name, row in rows.items() if labels.heading(row) == "continuous"}
    separating = {
        name: row
        for name, row in critical.items()
        if row["order"] == "modulation" and name != CONTROL
    }
    sentences = [
        f"Of these {len(rows)} sweeps, {counts['smooth']} show a smooth change, "
        f"{counts['discontinuous']} a jump and {len(separating)} a critical point at which groups "
        f"separate; {counts['open']} stay open."
    ]
    if separating:
        largest = max(max(row["sizes"]) for row in separating.values())
        sentences.append(f"Those critical points rest on lattices of L ≤ {largest}.")
    if others := [
        f"“{labels.about(name)['title']}”" for name in critical if name not in separating
    ]:
        sentences.append(f"The rest have a critical point of another kind: {', '.join(others)}.")
    resting = [row for row in critical.values() if not row["everyone_moves"]]
    if resting:
        seen_in = " and in the ".join(dict.fromkeys(_observable(row) for row in resting))
        sentences.append(
            f"Even where happy agents stay put there is a critical point, in the {seen_in}."
        )
    elif critical:
        sentences.append("In each sweep with a critical point, happy agents move too.")
    return sentences


def _observable(row: AtlasRow) -> str:
    return labels.OBSERVABLES.get(row["order"]) or row["order"]


def verdict(row: AtlasRow) -> str:
    """What happens in a row, or why that is open."""
    found, what = labels.answer(row), _observable(row)
    at = f"{labels.symbol(row)} = {interval(found['x_c'])}"
    if row["steadiness"]["state"] == "drifting":
        sizes = ", ".join(map(str, row["steadiness"]["drifting_sizes"]))
        return f"The pattern is still changing when the trials end, at L = {sizes}."
    if not labels.is_settled(row):
        return "The trials do not come to rest, and cannot show whether they are steady."
    if found["verdict"] == "undecided":
        kind = (
            f"has a transition at {at}, of unknown kind"
            if found["transition"]
            else "gives no clear answer"
        )
        return f"The {what} {kind}."
    return {
        "smooth": f"The {what} changes smoothly, and no more sharply in a larger town.",
        "discontinuous": f"The {what} jumps at {at}.",
        "continuous": f"The {what} has a critical point at {at}.",
    }[found["verdict"]]


def remarks(name: str, row: AtlasRow) -> list[str]:
    """For a physicist: the row's exponents beside known ones, and whether its groups separate."""
    found, sentences = labels.answer(row), []
    like = labels.about(name).get("like")
    if like and found["verdict"] == "continuous" and found["a"]["value"] is not None:
        known = CLASSES[like]
        agree = Span.of(found["a"]).holds(known.a) and Span.of(found["b"]).holds(known.b)
        sentences.append(
            f"The intervals of 1/ν = {interval(found['a'])} and b = {interval(found['b'])} "
            f"{'hold' if agree else 'do not both hold'} the values of {CLASS_NAMES[like]}, "
            f"{known.a:.3g} and {known.b:.3g}."
        )
    if name == CONTROL:
        passed = found["verdict"] == "continuous" and Span.of(found["x_c"]).holds(
            LATTICE_GAS_RATIONALITY
        )
        sentences.append(
            f"The exact critical point is β = {number(LATTICE_GAS_RATIONALITY)}, so this run "
            f"{'passes' if passed else 'fails'} its own control."
        )
    if row["decay"]["value"] is not None:
        outcome = "it is unclear whether the groups separate"
        if Span.of(row["decay"]).low > HALF_WAY:
            outcome = "the domains stay finite"
        elif Span.of(row["decay"]).high < HALF_WAY:
            outcome = "the groups separate"
        sentences.append(
            f"At the end of the sweep {outcome}: the modulation falls as L^(−p), with "
            f"p = {interval(row['decay'])}."
        )
    return sentences


def on_diversity(fit: Diversity) -> str:
    """Up to which spread of the thresholds each neighbourhood tips."""
    sentences = []
    by_neighbours = {neighbours(int(r)): each for r, each in fit["by_radius"].items()}
    never = [
        str(k)
        for k, each in by_neighbours.items()
        if each["verdicts"][0] == "smooth" and not any(each["transitions"])
    ]
    if never:
        sentences.append(
            f"With {' or '.join(never)} neighbours the change is smooth even at the narrowest "
            "spread tried."
        )
    ends = [
        f"{each['end']['value']:.2f} with {k} neighbours"
        for k, each in by_neighbours.items()
        if each["end"]["value"] is not None
    ]
    if ends:
        sentences.append(f"Tipping ends at a spread of about {', '.join(ends)}.")
    return " ".join(sentences) or "This run finds no spread at which tipping ends."


def on_absorbing(fit: Absorbing) -> str:
    """The critical density, and how well mean-field theory describes it."""
    critical, extrapolated = fit["branching"]["critical"], fit["rise"]["critical"]
    if critical["value"] is None:
        return f"The critical density is not measured: {critical['reason']}."
    sentences = [
        f"At the density {interval(critical)}, one move on a lattice at rest sets off just one "
        "more. Above it, a large town never comes to rest."
    ]
    if extrapolated["value"] is not None:
        sentences.append(
            f"A pure power law through the steady activity puts it at {interval(extrapolated)}."
        )
    exponents = [fit[name]["exponent"] for name in ("rise", "decay", "time")]
    if all(each["value"] is not None for each in exponents):
        furthest = max(abs(value_of(each) - 1) for each in exponents)
        held = sum(Span.of(each).holds(1) for each in exponents)
        sentences.append(
            f"Over the range measured, the three exponents are within {furthest:.0%} of the "
            f"mean-field value 1, which lies in {held or 'none'} of their intervals."
        )
    return " ".join(sentences)

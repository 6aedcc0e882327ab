"""The study's short answer, computed from its fit."""

from schelling_fss.estimates import value_of
from schelling_fss.studies.ising_control.result import Result

POWERFUL = 0.8  # the usual least power of a test


def findings(fit: Result) -> list[str]:
    tests = fit["detection"].values()
    by_m, by_s = ([test[name] for test in tests] for name in ("ising", "ising_segregation"))
    for rate in (*by_m, *by_s):
        if "reason" in rate:
            return [f"This run cannot tell: {rate['reason']}."]
    with_m, with_s = (sum(value_of(rate) >= POWERFUL for rate in rates) for rates in (by_m, by_s))
    return [
        "Some would." if with_s else "Not reliably.",
        f"In a model magnet that has one, studied at the paper's resolution, {with_m or 'none'} of "
        f"the {len(tests)} tests find it reliably from the magnetisation, and {with_s or 'none'} "
        "from the paper's measure of segregation.",
        f"So the silence of {'the others' if with_s else 'these tests'} is weak evidence."
        if with_s < len(tests)
        else "So their silence counts against a critical point of this kind.",
    ]

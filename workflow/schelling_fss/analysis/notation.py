"""Numbers and estimates as text, the same in sentences, figures, tables and pages."""

import math

from schelling_fss.analysis.estimates import Estimate

_MOST_DIGITS = 15  # before or after the point; beyond, a number gets an exponent


def number(value: float, spread: float = 0) -> str:
    """`value` to two digits of `spread`, or to four digits if there is no spread."""
    if spread > 1e-9 * abs(value):
        decimals = 1 - math.floor(math.log10(spread))
        text = f"{value:.{max(0, decimals)}f}"
        if abs(decimals) > _MOST_DIGITS:
            text = f"{round(value, decimals):.12g}"
    else:
        text = f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    return text.lstrip("-") if float(text) == 0 else text.replace("-", "−")


def parts(estimate: Estimate) -> list[str]:
    """The value, low and high of an estimate, to a common precision."""
    given = estimate["value"], estimate["low"], estimate["high"]
    values = [value for value in given if value is not None]
    counts = all(float(value).is_integer() for value in values)
    return [number(value, 0 if counts else values[2] - values[1]) for value in values]


def interval(estimate: Estimate, absent: str = "n/a") -> str:
    """An estimate as "value [low, high]"; just the value if the interval has no width."""
    if estimate["value"] is None:
        return absent
    value, low, high = parts(estimate)
    return value if low == high else f"{value} [{low}, {high}]"

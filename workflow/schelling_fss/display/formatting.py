"""Numbers and symbols as text, the same in figures, tables and pages."""

import math
import re

from schelling_fss.analysis.estimates import Estimate

SUBSCRIPT = re.compile(r"(?<=\w)(?<![a-z0-9]{2})_([^\W_]+|∞)")  # T_c and σ_eff, but not lattice_gas
_LATEX = {
    **{char: "\\" + char for char in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{char: f"${char}$" for char in "<>|"},
    **{"−": "$-$", "–": "--", "²": "$^2$", "±": r"$\pm$", "×": r"$\times$", "·": r"$\cdot$"},
    **{"≤": r"$\le$", "≥": r"$\ge$", "∞": r"$\infty$", "∝": r"$\propto$", "φ": r"$\varphi$"},
    **{
        char: f"$\\{name}$"
        for char, name in zip(
            "αβγκμνξρστχΔ",
            (
                "alpha",
                "beta",
                "gamma",
                "kappa",
                "mu",
                "nu",
                "xi",
                "rho",
                "sigma",
                "tau",
                "chi",
                "Delta",
            ),
            strict=True,
        )
    },
}


def number(value: float, spread: float = 0) -> str:
    """`value` to two digits of `spread`, or to four digits if there is no spread."""
    if spread > 1e-9 * abs(value):
        text = f"{value:.{max(0, 1 - math.floor(math.log10(spread)))}f}"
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


def latex(text: str) -> str:
    """Text for LaTeX: every special character stays text, and T_c gets its subscript."""
    pieces = [piece.translate(str.maketrans(_LATEX)) for piece in SUBSCRIPT.split(text)]
    return "".join(
        rf"\textsubscript{{{piece}}}" if i % 2 else piece for i, piece in enumerate(pieces)
    )

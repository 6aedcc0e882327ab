"""Subscripts, Greek letters and special characters, in LaTeX."""

import re

SUBSCRIPT = re.compile(r"(?<=\w)(?<![a-z0-9]{2})_([^\W_]+|∞)")  # T_c and σ_eff, but not lattice_gas
_GREEK = "alpha beta gamma kappa mu nu xi rho sigma tau chi Delta"
_LATEX = {
    **{char: "\\" + char for char in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{char: f"${char}$" for char in "<>|"},
    **{"−": "$-$", "–": "--", "²": "$^2$", "±": r"$\pm$", "×": r"$\times$", "·": r"$\cdot$"},
    **{"≤": r"$\le$", "≥": r"$\ge$", "∞": r"$\infty$", "∝": r"$\propto$", "φ": r"$\varphi$"},
    **{char: f"$\\{name}$" for char, name in zip("αβγκμνξρστχΔ", _GREEK.split(), strict=True)},
}


def latex(text: str) -> str:
    """Text for LaTeX: every special character stays text, and T_c gets its subscript."""
    pieces = [piece.translate(str.maketrans(_LATEX)) for piece in SUBSCRIPT.split(text)]
    return "".join(
        rf"\textsubscript{{{piece}}}" if i % 2 else piece for i, piece in enumerate(pieces)
    )

"""A table for LaTeX, narrow enough for a page. It needs no package but booktabs."""

import re
from collections.abc import Sequence
from decimal import Decimal
from textwrap import wrap

from schelling_fss.estimates import Estimate, parts

SUBSCRIPT = re.compile(r"(?<=\w)(?<![a-z0-9]{2})_([^\W_]+|∞)")  # T_c and σ_eff, but not lattice_gas
# A letter that stands alone, or after the d of a derivative. A and a are words, and so is n/a.
_SYMBOL = re.compile(r"(?<![\w'])(?!n/a)(d?[B-Zb-z])(?![^\W_²]|')")
_NUMBER = re.compile(r"(−?)(\d+)(\.\d+)?")
_GREEK = "alpha beta gamma delta kappa mu nu xi rho sigma tau chi Delta"
_ESCAPES = {
    **{char: "\\" + char for char in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{char: f"${char}$" for char in "<>|"},
    **{"−": "$-$", "–": "--", "²": "$^2$", "±": r"$\pm$", "×": r"$\times$", "·": r"$\cdot$"},
    **{"≤": r"$\le$", "≥": r"$\ge$", "∞": r"$\infty$", "∝": r"$\propto$", "φ": r"$\varphi$"},
    **{char: f"$\\{name}$" for char, name in zip("αβγδκμνξρστχΔ", _GREEK.split(), strict=True)},
}
# In characters. Longer text is broken into lines.
HEADING_WIDTH, CELL_WIDTH, NOTE_WIDTH = 11, 21, 90
INTERVALS = "Sub- and superscripts reach to the ends of the 95% interval."


def latex(text: str) -> str:
    """Text for LaTeX: every special character stays text, and T_c is set as a symbol."""
    pieces = []
    for i, piece in enumerate(SUBSCRIPT.split(text)):
        if i % 2:
            pieces.append(rf"\textsubscript{{{_escaped(piece)}}}")
        else:
            words = enumerate(_SYMBOL.split(piece))
            pieces += [rf"\textit{{{word}}}" if j % 2 else _escaped(word) for j, word in words]
    return "".join(pieces)


def _escaped(text: str) -> str:
    return text.translate(str.maketrans(_ESCAPES))


def tabular(headings: list[str], rows: Sequence[Sequence[str | Estimate]], notes: list[str]) -> str:
    columns = [_column([row[i] for row in rows]) for i in range(len(headings))]
    lines = [
        [_broken(heading, HEADING_WIDTH, "b") for heading in headings],
        *zip(*columns, strict=True),
    ]
    head, *body = (" & ".join(f"{{{cell}}}" for cell in line) + r" \\" for line in lines)
    if any(isinstance(cell, dict) and cell["low"] != cell["high"] for row in rows for cell in row):
        notes = [INTERVALS, *notes]
    foot = [
        rf"\multicolumn{{{len(headings)}}}{{@{{}}l}}{{\footnotesize {latex(line)}}} \\"
        for note in notes
        for line in wrap(note, NOTE_WIDTH)
    ]
    return "\n".join(
        [
            r"% Needs \usepackage{booktabs}.",
            r"\begingroup\small\setlength{\tabcolsep}{4pt}\renewcommand{\arraystretch}{1.3}%",
            rf"\begin{{tabular}}{{@{{}}{'l' * len(headings)}@{{}}}}",
            *(r"\toprule", head, r"\midrule", *body, r"\bottomrule", *foot),
            r"\end{tabular}\endgroup",
            "",
        ]
    )


def _column(cells: list[str | Estimate]) -> list[str]:
    """The cells of a column. Its numbers are padded on the left, so that their points line up."""
    texts = [cell if isinstance(cell, str) else parts(cell)[0] for cell in cells]
    is_prose = any(len(text) > HEADING_WIDTH for text in texts)
    numbers = [None if is_prose else _NUMBER.fullmatch(text) for text in texts]
    digits = max((len(number[2]) for number in numbers if number), default=0)
    has_signs = any(number[1] for number in numbers if number)
    column = []
    for cell, text, number in zip(cells, texts, numbers, strict=True):
        shown = _broken(text, CELL_WIDTH, "t")
        if number:
            padding = "0" * (digits - len(number[2])) + "$-$" * (has_signs and not number[1])
            shown = rf"\phantom{{{padding}}}{shown}" if padding else shown
        column.append(shown if isinstance(cell, str) else shown + _interval(cell))
    return column


def _interval(estimate: Estimate) -> str:
    """How far the interval reaches above and below the value, as printed."""
    value, low, high = (Decimal(part.replace("−", "-")) for part in parts(estimate))
    return "" if low == high else f"$^{{+{high - value:f}}}_{{-{value - low:f}}}$"


def _broken(text: str, width: int, aligned_at: str) -> str:
    lines = wrap(text, width, break_long_words=False, break_on_hyphens=False)
    if len(lines) < 2:
        return latex(text)
    stacked = r"\\".join(f"{{{latex(line)}}}" for line in lines)
    tight = r"\renewcommand{\arraystretch}{1}"
    return rf"{tight}\begin{{tabular}}[{aligned_at}]{{@{{}}l@{{}}}}{stacked}\end{{tabular}}"

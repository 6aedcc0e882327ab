"""numbers.tex: a macro for each estimate, and for the two ends of its interval."""

import re
from collections.abc import Iterator
from typing import Any, cast

from schelling_fss.estimates import Estimate, parts
from schelling_fss.pipeline.catalogue import catalogue_of
from schelling_fss.pipeline.inputs import Inputs

# A macro's name holds only letters.
_WORDS = "Zero One Two Three Four Five Six Seven Eight Nine Point To"
_SPELLED = str.maketrans(
    {char: f" {word} " for char, word in zip("0123456789.-", _WORDS.split(), strict=True)}
)


def macros(inputs: Inputs) -> str:
    lines = [
        "% A macro for each measured number. Add Low or High to its name for the 95% interval."
    ]
    departures = inputs.departures
    for study in catalogue_of(departures.vary, departures.skipped).studies["paper"]:
        lines += ["", f"% {study.title}"]
        for path, estimate in estimates(inputs.fit(study.name, dict), study.name):
            name = "".join(
                word.capitalize() for word in re.findall("[A-Za-z]+", path.translate(_SPELLED))
            )
            texts = ["\\mathrm{n/a}"] * 3 if estimate["value"] is None else parts(estimate)
            lines.append(f"% {path}: {estimate.get('reason', estimate['method'])}")
            for suffix, text in zip(("", "Low", "High"), texts, strict=True):
                lines.append(
                    rf"\newcommand{{\{name}{suffix}}}{{\ensuremath{{{text.replace('−', '-')}}}}}"
                )
    return "\n".join(lines) + "\n"


def estimates(node: Any, path: str) -> Iterator[tuple[str, Estimate]]:
    """Every estimate in a fit, with its path."""
    if isinstance(node, dict) and "method" in node:
        yield path, cast(Estimate, node)
    elif isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from estimates(child, f"{path}/{key}")

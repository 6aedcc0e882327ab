"""The paper's statements, read from resources/claims/<study>.yaml.

docs/reference/claims.md has the keys.
"""

import math
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any

from schelling_fss.layout import RESOURCES, read_yaml
from schelling_fss.pipeline.catalogue import catalogue

KINDS = ("simulated", "arithmetic", "interpretation")
APPROXIMATE = 0.1  # how far "about", "near" and "≈" reach, as a share of the value


@dataclass(frozen=True)
class Reading:
    """One way to turn a statement into a test: an estimate, and what the paper says of it."""

    measure: str  # <study>/<path in its fit>
    words: str = ""
    published: str | None = None
    rounding: float | None = None
    approximate: bool = False
    within: tuple[float, float] | None = None
    above: float | None = None
    below: float | None = None
    scale: float | None = None  # the smallest departure that would matter
    excluded: str = ""  # why it is measured but does not count towards the verdict
    claimed: str = ""  # for the report: what the paper says, in words
    found: str = "{}"  # and what was measured, with {} for the estimate

    @property
    def study(self) -> str:
        return self.measure.split("/")[0]

    @property
    def asserted(self) -> str:
        """The published value, or the range that a qualitative claim stands for."""
        if self.above is not None:
            return f"> {self.above:g}"
        if self.below is not None:
            return f"< {self.below:g}"
        if self.within is None:
            return self.published or ""
        low, high = self.within
        if math.isinf(high):
            return f"≥ {low:g}"
        return f"{low:g}" if low == high else f"[{low:g}, {high:g}]"

    @property
    def range(self) -> tuple[float, float]:
        """All values that would have been printed as the claim."""
        if self.within:
            return self.within
        printed = Decimal(str(self.published))
        value = float(printed)
        half = (self.rounding or 10.0 ** int(printed.as_tuple().exponent)) / 2
        if self.approximate:
            half = max(half, APPROXIMATE * abs(value))
        return value - half, value + half


@dataclass(frozen=True)
class Claim:
    id: str
    section: str
    statement: str
    study: str
    kind: str
    readings: tuple[Reading, ...] = ()
    evidence: str = ""  # figures/<name> or tables/<name>
    untestable: str = ""  # why there is no reading
    weak: str = ""  # why the test could hardly fail, where no range shows it
    same_as: str = ""
    matters: bool = False  # would a difference bear on the paper's conclusion?
    remark: str = ""
    headline: bool = False
    gist: str = ""  # of a conclusion: a clause that the report's first lines can quote


def load_claims() -> list[Claim]:
    """The claims of the paper's studies, in the order of the report."""
    studies = [study.name for study in catalogue().studies["paper"]]
    claims = []
    for study in studies:
        file = RESOURCES / "claims" / f"{study}.yaml"
        if file.exists():
            shared = read_yaml(file)
            entries = shared.pop("claims")
            claims += [_claim(shared | entry, study, studies) for entry in entries]
    return claims


def _claim(entry: dict[str, Any], study: str, studies: list[str]) -> Claim:
    """A reading takes the claim's test unless it has its own. It goes if its study is deleted."""
    test = {field.name: entry.pop(field.name) for field in fields(Reading) if field.name in entry}
    listed = entry.pop("readings", [{}] if test else [])
    readings = (Reading(**test | reading) for reading in listed)
    available = tuple(reading for reading in readings if reading.study in studies)
    return Claim(**entry, study=study, readings=available)

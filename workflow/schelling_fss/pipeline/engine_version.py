"""Which version of an engine made a trial, so that shards outlive every edit that keeps it.

The engines are cut into parts, and engine_version.yaml has the hash of each part's code as shipped,
with its version. Code with that hash writes shards under that version. Any other code may give
other trials, and writes them under its own hash. Running this module records the present hashes.
"""

import argparse
from functools import cache
from pathlib import Path

import numpy as np

from schelling_fss.fingerprints import SourceFile, code_files, code_hash, digest
from schelling_fss.layout import read_yaml
from schelling_fss.model.measures import OF_LATTICE
from schelling_fss.model.point import MAX_SEED, Identity, is_ising
from schelling_fss.model.rules import CHOICES, DESTINATIONS, DRAWN_BY_NUMPY, GROUP_KEYS, PAPER

FILE = Path(__file__).with_suffix(".yaml")
# The modules from which each part's imports are followed.
PARTS = {
    "paper": ["model.recording"],
    **{
        f"destination {name}": ["model.recording", "model.turns.engine", destination.finder]
        for name, destination in DESTINATIONS.items()
    },
    "measures": ["model.measures"],
    "records": ["model.records"],
    "ising": ["model.ising"],
    "ising measures": ["model.ising"],
}
# `recording` calls these only for some trials, so they count only for a part that lists them.
OPTIONAL = {"model.turns.engine", "model.measures", "model.records"}
# The engines import these too, but for a given point and seed none can change a trial.
HARMLESS = {"checks", "fingerprints", "model.kernel.cache", "model.rules", "model.threads"}
# What NumPy 2 draws in `numpy_streams`, and the name that shards know it by.
NUMPY_STREAMS = {"0d0d426d65bf712a": "233c91d3ba4c09ee"}


def part_of(point: Identity) -> str:
    """The part that runs the trials of a point."""
    if is_ising(point):
        return "ising"
    if any(key in point for key in (*CHOICES, *GROUP_KEYS)):
        return f"destination {point.get('destination', PAPER['destination'])}"
    return "paper"


def code_of(part: str) -> dict[Path, SourceFile]:
    return code_files(*PARTS[part], without=HARMLESS | OPTIONAL.difference(PARTS[part]))


def of_outcome(point: Identity) -> str:
    """Names all that decides the outcome of a trial, besides its point and seed."""
    return _version(part_of(point))


def of_extra(point: Identity, extra: str) -> str:
    """Names all that decides a record or measure of a trial, besides the trial itself."""
    if is_ising(point):
        return _version("ising measures")
    version = _version("measures" if extra in OF_LATTICE else "records")
    return f"{version}+{numpy_streams()}" if extra in DRAWN_BY_NUMPY else version


@cache
def _version(part: str) -> str:
    shipped, code = read_yaml(FILE).get(part), code_hash(code_of(part))
    return shipped["version"] if shipped and shipped["code"] == code else code


@cache
def numpy_streams() -> str:
    """Names NumPy's random streams, by a probe of each kind of draw that a record makes.

    NumPy does not promise that they are the same in every version.
    """
    rng = np.random.default_rng([1, 2])
    draws = rng.integers(1000, size=20), rng.permutation(20), rng.integers(MAX_SEED, size=4)
    probe = digest([draw.tolist() for draw in draws])
    return NUMPY_STREAMS.get(probe, probe)


def main() -> None:
    """Record the code of each part, and name those that have changed. A new one is version 1."""
    argparse.ArgumentParser(description=__doc__).parse_args()
    shipped = read_yaml(FILE)
    lines = ["# Raise the version of a part whenever a point and seed would give other trials."]
    for part in PARTS:
        code = code_hash(code_of(part))
        before = shipped.get(part, {"version": f"{part.split()[-1]}-1", "code": code})
        lines.append(f'{part}: {{version: {before["version"]}, code: "{code}"}}')
        if code != before["code"]:
            print(
                f"The code of {part!r} has changed, and its stored trials now serve again. "
                f"If it gives other trials, raise its version in {FILE.name}."
            )
    FILE.write_text("\n".join([*lines, ""]), "utf-8")


if __name__ == "__main__":
    main()

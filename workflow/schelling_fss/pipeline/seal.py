"""Which behaviour the engines have, so that shards outlive every edit that keeps it.

seal.yaml holds the hash of each model's code as shipped, and the names of its behaviours. Code
with that hash writes shards under those names. Any other code may give other trials, and writes
them under its own hash. `python -m schelling_fss.pipeline.seal` records the present hashes.
"""

import re
from functools import cache
from pathlib import Path

from schelling_fss.fingerprints import code_hash, digest
from schelling_fss.layout import read_yaml
from schelling_fss.model.point import MAX_SEED, Identity
from schelling_fss.model.records import DRAWN_BY_NUMPY
from schelling_fss.model.rules import CHOICES, GROUP_KEYS

FILE = Path(__file__).with_name("seal.yaml")
MODULES = {"schelling": "model.recording", "ising": "model.ising"}


def model_of(point: Identity) -> str:
    return "ising" if "temperature" in point else "schelling"


def engine(point: Identity) -> str:
    """Names all that decides the outcome of a trial, besides its point and seed."""
    departs = any(key in point for key in (*CHOICES, *GROUP_KEYS))
    return _behaviour(model_of(point), "other_rules" if departs else "outcome")


def recorder(point: Identity, extra: str) -> str:
    """Names all that decides a record or measure of a trial, besides the trial itself."""
    name = _behaviour(model_of(point), "extras")
    return f"{name}+{numpy_streams()}" if extra in DRAWN_BY_NUMPY else name


@cache
def _behaviour(model: str, kind: str) -> str:
    sealed, code = read_yaml(FILE)[model], code_hash(MODULES[model])
    return sealed[kind] if code == sealed["code"] else code


@cache
def numpy_streams() -> str:
    """Names NumPy's random streams, by a probe of each kind of draw that a record makes.

    NumPy does not promise that they are the same in every version.
    """
    import numpy as np

    rng = np.random.default_rng([1, 2])
    draws = rng.integers(1000, size=20), rng.permutation(20), rng.integers(MAX_SEED, size=4)
    sealed, probe = read_yaml(FILE)["numpy"], digest([draw.tolist() for draw in draws])
    return sealed["streams"] if probe == sealed["probe"] else probe


def main() -> None:
    text = FILE.read_text("utf-8")
    for model, module in MODULES.items():
        text = re.sub(rf'({model}:\n  code: )"\w*"', rf'\1"{code_hash(module)}"', text)
    FILE.write_text(text, "utf-8")
    print(text)


if __name__ == "__main__":
    main()

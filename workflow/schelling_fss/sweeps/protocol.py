"""The paper's protocol, from resources/protocol.yaml, and how a config departs from it."""

from functools import cache
from typing import Any, Literal

from schelling_fss.fingerprints import digest
from schelling_fss.layout import PROTOCOL, read_yaml
from schelling_fss.sweeps.experiments import Data, Experiment


@cache
def protocol() -> dict[str, Any]:
    return read_yaml(PROTOCOL)


def paper_trials(name: str) -> int:
    """The trials that the paper ran at each point of this experiment."""
    return protocol()["experiments"][name]["trials"]


def settings_hash(experiment: Experiment) -> str:
    """A hash of all but the number of trials."""
    return digest(experiment.described() | {"trials": None})


def compared(name: str, experiment: Experiment | Data) -> Literal["same", "enlarged", "changed"]:
    """Is this the paper's experiment of that name, the same with more trials, or another?"""
    entry = protocol()["experiments"].get(name)
    if not entry or isinstance(experiment, Data) or entry["settings"] != settings_hash(experiment):
        return "changed"
    fewest = entry["trials"]
    surplus = [
        experiment.trials_at(size) - (fewest[size] if isinstance(fewest, dict) else fewest)
        for size in experiment.sizes
    ]
    if min(surplus) < 0:
        return "changed"
    return "enlarged" if any(surplus) else "same"

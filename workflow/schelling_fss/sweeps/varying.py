"""The config's key `vary`: one change of the model in all of the paper's experiments."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from pydantic import ValidationError

from schelling_fss.layout import RESOURCES, read_yaml
from schelling_fss.model.rules import CHOICES, GROUP_KEYS
from schelling_fss.sweeps.experiments import AXES, Experiment, Schelling
from schelling_fss.sweeps.values import optional, unknown_key

LISTS = [key for key in AXES if key not in ("sizes", "tolerances")]
SETTINGS = [*LISTS, *GROUP_KEYS, "rules", *CHOICES, "floor"]
_ANY_SWEEP = {"sizes": 1000, "tolerances": [0.3, 0.4]}  # with which to check the settings


class Skipped(Exception):
    """The settings mean nothing for an experiment. The message says why."""


@cache
def _what_if() -> dict[str, Any]:
    return read_yaml(RESOURCES / "what_if.yaml")


def checked(given: Any) -> dict[str, Any]:
    """The settings under `vary`, each with its one value."""
    if optional(given) is None:
        return {}
    if not isinstance(given, Mapping):
        raise ValueError(f"needs `setting: value` entries, as in densities: 0.7, not {given!r}")
    for key in given:
        if key in Schelling.model_fields and key not in SETTINGS:
            raise ValueError(
                f"{key} is no setting of the model; change it in one experiment, as in "
                f"experiments.main.{key}"
            )
        if key not in SETTINGS:
            raise ValueError(unknown_key(key, SETTINGS))
    sweep = Schelling.model_validate({**_ANY_SWEEP, **given})
    settings = {key: getattr(sweep, key) for key in given}
    for key in settings.keys() & LISTS:
        if len(settings[key]) > 1:
            raise ValueError(f"{key}: give one value, and make a run for each")
        settings[key] = settings[key][0]
    return settings


def folder_name(given: Mapping[str, Any]) -> str:
    """A name for the results of these settings, such as densities-0.7."""
    words = (word for key in sorted(given) for word in re.findall(r"[\w.]+", f"{key} {given[key]}"))
    return "-".join(words)


def varied(name: str, experiment: Experiment, settings: Mapping[str, Any]) -> Schelling:
    """One of the paper's experiments with these settings."""
    if not isinstance(experiment, Schelling):
        raise Skipped("it is a control")
    skip = _what_if()["skips"].get(name)
    if skip and settings.keys() & skip.get("settings", SETTINGS):
        raise Skipped(skip["why"])
    for key in settings:
        if key in LISTS and len(getattr(experiment, key)) > 1:
            raise Skipped(f"it sweeps {key} itself")

    entry = experiment.model_dump(exclude_unset=True) | _what_if()["follows"].get(name, {})
    if settings.get("concentrations"):
        entry["noise"] = 0  # a Beta distribution takes the place of the Gaussian
    try:
        return Schelling.model_validate(entry | dict(settings))
    except ValidationError as error:
        raise Skipped(error.errors()[0]["msg"].removeprefix("Value error, ")) from None

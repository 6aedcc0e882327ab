"""An experiment as the few lines of config that give it."""

from typing import Any

import yaml

from schelling_fss.model.groups import as_text
from schelling_fss.model.rules import GROUP_KEYS
from schelling_fss.settings.schelling import Schelling, as_written

_ORDER = ("rules", "sizes", "trials")  # these lead; the others follow as the model lists them


def recipe(name: str, described: dict[str, Any]) -> str:
    """YAML for the settings in a header, without what the defaults supply."""
    entry = {key: described[key] for key in _ORDER if key in described} | as_written(described)
    if isinstance(entry["trials"], dict):
        entry["trials"] = {int(size): count for size, count in entry["trials"].items()}
    for key in entry.keys() & GROUP_KEYS:  # a third as 1/3
        entry[key] = yaml.safe_load(f"[{as_text(entry[key])}]")
    whole = _meaning(entry)  # None if it starts from a lattice that is not in the working folder
    for key, value in list(entry.items()) if whole else ():
        without = {other: kept for other, kept in entry.items() if other != key}
        rivals = [without, *(entry | {key: short} for short in _shorter(value))]
        entry = next((rival for rival in rivals if _meaning(rival) == whole), entry)
    return "\n".join([f"{name}:", *(f"  {key}: {_flow(value)}" for key, value in entry.items())])


def _shorter(value: object) -> list[object]:
    """Other ways to write a list, which may or may not mean the same."""
    if not isinstance(value, list) or not value:
        return []
    if len(value) == 1:
        return [value[0]]
    return [{"start": value[0], "stop": value[-1], "points": len(value)}] if len(value) > 4 else []


def _meaning(entry: dict[str, Any]) -> dict[str, Any] | None:
    try:
        return Schelling.model_validate(entry).described()
    except ValueError:
        return None


def _flow(value: object) -> str:
    """One line of YAML. As the item of a list, a lone scalar gets no end-of-document mark."""
    return yaml.safe_dump([value], default_flow_style=True, sort_keys=False, width=10**6)[1:-2]

"""Where a preset that stands for somebody else's model does not run as theirs does."""

from collections.abc import Collection, Mapping

from schelling_fss.model.rules import PAPER, PRESETS, resolve


def stopped_early(keys: Mapping[str, object], stops: Collection[str]) -> list[str]:
    """A warning if the plateau rule, which only the paper has, stopped trials of another preset.

    `keys` holds the keys of the rules, at least where they are not the paper's.
    """
    rules = {key: keys.get(key, value) for key, value in PAPER.items()}
    peers = [name for name in PRESETS if name != "paper" and resolve(name) == rules]
    stopped = sum(stop == "plateau" for stop in stops) if peers else 0
    if not stopped:
        return []
    return [
        f"{stopped:,} of {len(stops):,} trials were stopped by the plateau rule, which the model "
        f"behind the preset {peers[0]} lacks, so S may still have been rising. Set plateau_window "
        "to 0 to let them run on."
    ]

"""Sentences for the extended page, a function for each study. All that they state is computed."""

from collections.abc import Iterable
from typing import Any

from schelling_fss.formatting import interval
from schelling_fss.tables.ising_control import DIAGNOSTICS

Fit = dict[str, Any]


def _listing(names: Iterable[str]) -> str:
    return ", ".join(names) or "none"


def _known(estimates: Iterable[Fit]) -> list[float]:
    return [estimate["value"] for estimate in estimates if estimate["value"] is not None]


def _direction(estimate: Fit) -> str:
    if estimate["value"] is None:
        return "is not measured"
    way = (
        "moves up"
        if estimate["low"] > 0
        else "moves down"
        if estimate["high"] < 0
        else "shows no shift"
    )
    return f"{way} ({interval(estimate)})"


def ising_control(fit: Fit) -> list[str]:
    rates = {
        DIAGNOSTICS[name][0]: entry["ising"]["value"] for name, entry in fit["detection"].items()
    }
    in_schelling = (
        DIAGNOSTICS[name][0] for name, entry in fit["detection"].items() if entry["schelling"]
    )
    return [
        f"The diagnostics give T_c = {interval(fit['tc'])}, ν = {interval(fit['nu'])} and "
        f"γ/ν = {interval(fit['gamma_over_nu'])} for the Ising model.",
        f"In {fit['studies']} studies at the paper's resolution, they detect it this often: "
        f"{_listing(f'{name} {rate:.0%}' for name, rate in rates.items() if rate is not None)}.",
        f"Those that signal criticality in the paper's Schelling sweep: {_listing(in_schelling)}.",
    ]


def moore_scale(fit: Fit) -> list[str]:
    sentences = []
    for noise, part in fit["by_noise"].items():
        if alphas := _known(entry["alpha"] for entry in part["at"].values()):
            sentences.append(
                f"At σ = {noise} and L up to {part['sizes'][-1]}, α lies between "
                f"{min(alphas):.3f} and {max(alphas):.3f} over the tolerances.".replace("-", "−")
            )
    for size, entries in list(fit["correlation"].items())[-1:]:
        if lengths := _known(entry["length"] for entry in entries.values()):
            sentences.append(
                f"At L = {size}, ξ lies between {min(lengths):.2f} and {max(lengths):.2f}."
            )
    return [*sentences, f"The collapse of S gives: {fit['collapse']['mean']['reading']}."]


def dense(fit: Fit) -> list[str]:
    sentences = []
    for radius, entry in fit["at"].items():
        size, sweep = list(entry["by_size"].items())[-1]
        sentence = (
            f"At r = {radius} and L = {size}, T_c = {interval(sweep['tc'])}; from the next smaller "
            f"size it {_direction(entry['last_shift'])}. S jumps by {interval(sweep['jump'])}"
        )
        for size, sweep in list(fit["noisy"].get(radius, {}).get("by_size", {}).items())[-1:]:
            sentence += f", and with noise at L = {size} by {interval(sweep['jump'])}"
        sentences.append(sentence + ".")
    return sentences


def upper(fit: Fit) -> list[str]:
    return [
        f"At r = {radius} the fall {_direction(entry['size_shift'])} as L doubles, and "
        f"{_direction(entry['cap_shift'])} as the cap doubles."
        for radius, entry in fit["at"].items()
    ]

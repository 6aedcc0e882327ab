"""numbers.tex: each planted estimate becomes three macros with the right names and numbers."""

import re

import pytest

from planted import Planted
from schelling_fss.estimates import exact, missing, with_interval
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.report.numbers import macros

FITS = {
    "scaling": {
        "gamma_over_nu": with_interval(-0.1234, -0.25, 0.061, "a slope"),
        "beta": missing("a power law", "there is no jump"),
        "grid": [0.1, 0.2],
        "mean": {"value": [0.5], "low": [0.4], "high": [0.6]},
    },
    "binder_drift": {"40-80": {"found": [exact(3, "a count"), exact(7, "a count")]}},
    "theory": {"0.1256": {"379": exact(0.5, "closed form")}},
}


@pytest.fixture(scope="module")
def text():
    empty = {study.name: {} for study in catalogue().studies["paper"]}
    return macros(Planted(empty | FITS))


def test_names_and_numbers(text):
    expected = {  # the value, and the two ends of its interval
        "ScalingGammaOverNu": ["-0.12", "-0.25", "0.06"],
        "ScalingBeta": [r"\mathrm{n/a}"] * 3,
        "BinderDriftFourZeroToEightZeroFoundZero": ["3"] * 3,
        "BinderDriftFourZeroToEightZeroFoundOne": ["7"] * 3,
        "TheoryZeroPointOneTwoFiveSixThreeSevenNine": ["0.5"] * 3,
    }
    defined = re.findall(r"^\\newcommand\{\\(\w+)\}\{\\ensuremath\{(.*)\}\}$", text, re.MULTILINE)
    assert dict(defined) == {
        name + suffix: number
        for name, numbers in expected.items()
        for suffix, number in zip(("", "Low", "High"), numbers, strict=True)
    }


def test_a_comment_gives_the_method_or_the_reason_for_a_gap(text):
    assert "% scaling/gamma_over_nu: a slope\n\\newcommand{\\ScalingGammaOverNu}" in text
    assert "% scaling/beta: there is no jump\n\\newcommand{\\ScalingBeta}" in text

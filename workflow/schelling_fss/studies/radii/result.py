"""The keys of fits/radii.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate, Fit, MeanCurve


class Coarse(MeanCurve):
    neighbours: int
    spectrum: int
    rising_slope: Estimate


class Peak(TypedDict):
    peak_slope: Estimate
    peak_place: Estimate


class AtRadius(Coarse, Peak):
    tc: Estimate


class Sharpness(TypedDict):
    """Three measures of how sharp the rise of S is."""

    slope: Estimate
    width: Estimate
    switch: Estimate


class Broadening(Sharpness):
    """The trend of each measure with the radius, and the measures themselves."""

    at: dict[str, Sharpness]
    over_moore: Sharpness


class Law(TypedDict):
    """T_c = 1/2 − amplitude · k^(−exponent). `limit` takes the place of 1/2 in a second fit."""

    limit: Estimate
    amplitude: Estimate
    amplitude_error: Estimate
    amplitude_margin: Estimate
    exponent: Estimate
    exponent_error: Estimate
    exponent_margin: Estimate


class Repeats(Law):
    at: Fit
    broadening: Broadening


class Result(Law):
    at: dict[str, AtRadius]
    peak_rises: Estimate
    peaks_on_rise: Estimate
    rising_trend: Estimate
    repeats: Repeats

"""The keys of fits/steps.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Estimate, MeanCurve


class Fitted(TypedDict):
    r_squared: Estimate
    fitted: list[float] | None  # on the grid, if the fit converged


class Steps(MeanCurve, Fitted):
    """The seven error functions, with one width."""

    size: int
    width: Estimate
    weights: dict[str, Estimate]  # by the fraction, as in "1_4"


class Widths(TypedDict):
    noise: Estimate
    noise_over_gap: Estimate
    ensemble_width: Estimate
    noise_share: Estimate
    width_growth: Estimate


class Prediction(TypedDict):
    predicted: dict[str, Estimate]
    predicted_share: dict[str, Estimate]
    predicted_share_past: dict[str, Estimate]
    top_two_ranked: Estimate
    predicted_lead: Estimate


class Noiseless(Steps):
    flatness: Estimate
    quarter_and_three_eighths_lead: Estimate


class Single(Fitted):
    at_quarter: Estimate
    unfitted: Estimate


class Rescaling(TypedDict):
    scaled: list[float]
    r_squared: Estimate


class Result(Steps, Widths, Prediction):
    quarter_and_three_eighths_lead: Estimate
    rescaling: Rescaling
    noiseless: Noiseless
    single: Single
    double: Fitted

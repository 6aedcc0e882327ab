"""The collapse of the means near the transition, with intervals that allow for corrections."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from schelling_fss.analysis import collapse as collapsing
from schelling_fss.analysis.collapse import Collapse, CollapseError
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.intervals import hull
from schelling_fss.analysis.diagnosis.result import CollapsedPoints
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.analysis.estimates import Estimate, Span
from schelling_fss.analysis.resampling import ratio

_KEPT = limit.FEWEST_POINTS + 2  # points of each size, however narrow the window


@dataclass(frozen=True)
class ScalingForm:
    """y = baseline + L^(−b) f((x − x_c) L^a), fitted to `series`."""

    collapse: Collapse
    series: list[Series]
    broad: Collapse  # of twice the points: more biased, but steady enough to tell the kind
    dimension: float
    width: float  # of the transition at the largest size
    at_kink: bool
    rival: "ScalingForm | None" = None  # about another baseline, which the data allow too

    @property
    def baseline(self) -> float:
        return self.collapse.offset

    @property
    def points(self) -> CollapsedPoints:
        points = _stack(self.series)
        return {
            "size": points.size.tolist(),
            "x": points.x.tolist(),
            "y": (points.y - self.baseline).tolist(),
            "error": points.error.tolist(),
        }

    def shares(self) -> tuple[Span, Span]:
        """a and b of the broad fit as shares of d, with the intervals of the noise alone."""
        return _span(self.broad, "a").over(self.dimension), _span(self.broad, "b").over(
            self.dimension
        )

    def widened(self, name: str) -> Span:
        """x_c, a or b, with an allowance for corrections to scaling.

        It is that of an ordinary correction at these sizes, and grows with a window that reaches
        beyond the transition. It also holds a fit with a correction, if that clearly differs.
        """
        value, low, high = _span(self.collapse, name)
        if low == high:  # a ratio's b is fixed
            return Span(value, low, high)
        allowance = self.ordinary_bias(name)
        if self.at_kink:  # there the exponents make up for any shift of x_c
            per_shift = (high - low) / np.ptp(self.collapse.intervals["x_c"])
            allowance = max(allowance, per_shift * self.ordinary_bias("x_c"))
        allowance *= max(np.ptp(self.series[-1].x) / self.width, 1)
        if corrected := self.collapse.corrected:
            least, most = corrected.intervals[name]
            if not least <= value <= most:
                allowance = max(allowance, value - least, most - value)
        floor = 0 if name != "x_c" and value > 0 else -np.inf
        found = Span(value, max(low - allowance, floor), high + allowance)
        return hull(found, self.rival.widened(name)) if self.rival else found

    def estimate(self, name: str) -> Estimate:
        return self.widened(name).estimate(
            "collapse of the mean near the transition; 95% bootstrap interval, widened for "
            "corrections to scaling" + (" and for a second baseline" if self.rival else "")
        )

    def ordinary_bias(self, name: str) -> float:
        """Corrections fade about as N^(−1/4), with N the number of sites."""
        a, b, d = self.collapse.a, abs(self.collapse.b), self.dimension
        b = min(b, abs(d - b))  # a susceptibility's is 2β/ν − d
        scale = {"x_c": self.width, "a": a / 2 + b, "b": 2 * b + limit.LEAST_BIAS * d}[name]
        sites = np.exp(d * np.log([one.size for one in self.series]).mean())
        return float(limit.CORRECTION * scale * sites**-0.25)


def _span(collapse: Collapse, name: str) -> Span:
    return Span(getattr(collapse, name), *collapse.intervals[name])


def fit_form(sweep: Sweep, place: Span, inner_baseline: bool = False) -> ScalingForm | None:
    """The collapse; None unless the curves agree, sharpen, and do so near `place`.

    The estimates come from the inner half of the points, since the outer half biases them, unless
    the noise is larger than that bias.
    """
    widths = [
        float(ratio(np.ptp(curve.y), slope.steepness[0]))
        for curve, slope in zip(sweep.curves, sweep.slopes, strict=True)
    ]
    series = _window(sweep, place.value, widths)
    reach = np.fmax(place.high - place.low, widths[-1])
    places = (place.low - reach, place.high + reach)
    try:
        broad, options = (_with_inner_baseline if inner_baseline else _with_baseline)(series, sweep)
        if not _holds(broad, places, sweep.dimension):
            return None
        form = ScalingForm(broad, series, broad, sweep.dimension, widths[-1], sweep.has_kink)
        if any(
            np.ptp(broad.intervals[name]) > 2 * form.ordinary_bias(name) for name in ("x_c", "a")
        ):
            return form
        series = _inner_half(series, broad)
        near = collapsing.fit_resampled(_stack(series), **options)
    except CollapseError:
        return None
    return (
        replace(form, collapse=near, series=series)
        if _holds(near, places, sweep.dimension)
        else form
    )


def _holds(collapse: Collapse, places: tuple[float, float], dimension: float) -> bool:
    """Whether a collapse is good, sharpens with L, and lies among these places.

    No transition narrows faster than L^(−d).
    """
    return (
        collapse.quality < limit.BAD_QUALITY
        and not {"x_c", "a"} & set(collapse.on_boundary)
        and limit.GROWTH < collapse.intervals["a"][0] / dimension < 1 + limit.FAST_GROWTH
        and places[0] < collapse.x_c < places[1]
    )


def _inner_half(series: list[Series], collapse: Collapse) -> list[Series]:
    """The points that lie nearest to x_c, in units of each size's width."""
    stretched = [(one, (one.size / series[-1].size) ** collapse.a) for one in series]
    distances = np.hstack([np.abs(one.x - collapse.x_c) * by for one, by in stretched])
    reach = np.median(distances)
    return [_nearest(one, collapse.x_c, reach / by) for one, by in stretched]


def _window(sweep: Sweep, place: float, widths: list[float]) -> list[Series]:
    """The points within each size's own width of the transition.

    A kink has no such width, so there the range in which the sizes differ sets it.
    """
    differing = np.inf
    if sweep.has_kink:
        gaps = np.abs(sweep.comparison.early[0] + sweep.comparison.late[0])
        differing = np.abs(sweep.grid[gaps >= gaps.max() / limit.LONE] - place).max()
    return [
        _nearest(one, place, np.fmin(limit.MARGIN * differing, abs(slope.place - place) + width))
        for one, slope, width in zip(sweep.series, sweep.slopes, widths, strict=True)
    ]


def _nearest(series: Series, place: float, reach: float) -> Series:
    distance = np.abs(series.x - place)
    return series.only(distance <= np.fmax(reach, np.sort(distance)[:_KEPT][-1]))


def _with_baseline(series: list[Series], sweep: Sweep) -> tuple[Collapse, dict[str, Any]]:
    """The collapse and its options. y is measured from 0, unless another baseline fits better."""

    def fit(**options: Any) -> tuple[Collapse, dict[str, Any]]:
        return collapsing.fit_resampled(_stack(series), **options), options

    if sweep.observable != "order_parameter":
        return fit(fixed={"b": 0.0}) if sweep.observable == "ratio" else fit()
    y = np.hstack([one.y for one in sweep.series])
    low, high, change = y.min(), y.max(), np.ptp(y)
    plain = fit()[0] if low - change < 0 < high + change else None
    if plain and plain.b > 0 and min(abs(low), abs(high)) < limit.NOTICEABLE * change:
        return plain, {}
    # An order parameter comes near its baseline, so that lies just below or above all means.
    sides = [(low - change / 3, low), (high, high + change / 3)]
    fits = [fit(offset=True, bounds={"offset": side}) for side in sides]
    fair = limit.FAIR_QUALITY * max(min(found.quality for found, _ in fits), 1)
    if plain and plain.b > 0 and plain.quality <= fair:
        return plain, {}
    # Noisy curves fit either side, but only one makes the order shrink with size.
    return max((pair for pair in fits if pair[0].quality <= fair), key=lambda pair: pair[0].b)


def _with_inner_baseline(series: list[Series], sweep: Sweep) -> tuple[Collapse, dict[str, Any]]:
    """The collapse of a curve that runs through its baseline, as from a gas to a liquid."""
    y = np.hstack([one.y for one in sweep.series])
    options: dict[str, Any] = {"offset": True, "bounds": {"offset": (y.min(), y.max())}}
    found = collapsing.fit_resampled(_stack(series), **options)
    low, high = found.intervals["offset"]
    if min(low - y.min(), y.max() - high) < limit.NOTICEABLE * np.ptp(y):
        raise CollapseError("the baseline is not clearly inside the range of the means")
    return found, options


def _stack(series: list[Series]) -> collapsing.Points:
    """All sizes as the points of one collapse, with a floor under their errors.

    No point weighs more than scaling is precise, or flat tails would rule the fit.
    """
    columns = [
        (
            np.full(len(one.x), one.size),
            one.x,
            one.y,
            np.hypot(one.error, limit.NEGLIGIBLE / 2 * np.ptp(one.y)),
            one.mean[1:] - one.y,
        )
        for one in series
    ]
    return collapsing.Points(
        *(np.concatenate(part, axis=-1) for part in zip(*columns, strict=True))
    )

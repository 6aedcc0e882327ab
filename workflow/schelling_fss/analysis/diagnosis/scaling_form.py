"""The collapse of the means near the transition, with intervals that allow for corrections."""

import math
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from schelling_fss.analysis.collapse import Collapse, CollapseError, Points, fit_resampled
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.result import CollapsedPoints
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.diagnosis.sweep import Sweep
from schelling_fss.estimates import Estimate, Span

_KEPT = limit.FEWEST_POINTS + 2  # points of each size, however narrow the window
_MOST_SIZES, _MOST_POINTS = 6, 30  # more of either add more time than precision


@dataclass(frozen=True)
class ScalingForm:
    """y = baseline + L^(−b) f((x − x_c) L^a), fitted to `series`."""

    collapse: Collapse
    series: list[Series]
    broad: Collapse  # of twice the points: more biased, but steady enough to tell the kind
    dimension: float
    width: float  # of the transition at the largest size
    of_chi: bool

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

    @property
    def narrowing(self) -> Span:
        """1/ν of the broad fit as a share of d, with the interval of the noise alone."""
        return _span(self.broad, "a").over(self.dimension)

    @property
    def height(self) -> Span:
        """The same for β/ν. A susceptibility's b is 2β/ν − d, by hyperscaling."""
        b = _span(self.broad, "b").over(self.dimension)
        return Span(*((1 + part) / 2 for part in b)) if self.of_chi else b

    @property
    def is_stable(self) -> bool:
        """Whether a and b may stay near their values when the smallest size is dropped."""
        for name, cut in product("ab", self.broad.cuts[1:2]):
            value, (low, high) = getattr(self.broad, name), cut.intervals[name]
            leeway = (1 - limit.SLOWING) * abs(value) + limit.SHRINKS * self.dimension
            if not low - leeway < value < high + leeway:
                return False
        return True

    def widened(self, name: str) -> Span:
        """x_c, a or b, with an allowance for corrections to scaling.

        It is that of an ordinary correction at these sizes, and grows with a window that reaches
        beyond the transition. It also holds any clear drift as small sizes are dropped.
        """
        value, low, high = _span(self.collapse, name)
        if low == high:  # a ratio's b is fixed
            return Span(value, low, high)
        allowance = self.ordinary_bias(name) * max(np.ptp(self.series[-1].x) / self.width, 1)
        if name in self.collapse.drifting:
            allowance = max(allowance, abs(getattr(self.collapse.cuts[-1], name) - value))
        floor = 0 if name != "x_c" and value > 0 else -np.inf
        below, above = np.hypot([value - low, high - value], allowance).tolist()
        return Span(value, max(value - below, floor), value + above)

    def estimate(self, name: str) -> Estimate:
        method = "collapse near the transition; 95% bootstrap, widened for corrections to scaling"
        return self.widened(name).estimate(method)

    def ordinary_bias(self, name: str) -> float:
        """Corrections fade about as N^(−1/4), with N the number of sites."""
        a, b, d = self.collapse.a, abs(self.collapse.b), self.dimension
        b = min(b, abs(d - b))  # a susceptibility's is 2β/ν − d
        scale = {"x_c": self.width, "a": a / 2 + b, "b": 3 * b + limit.JUMP_SHRINKS * d}[name]
        sites = np.exp(d * np.log([one.size for one in self.series]).mean())
        return float(limit.CORRECTION * scale * sites**-0.25)


def _span(collapse: Collapse, name: str) -> Span:
    return Span(getattr(collapse, name), *collapse.intervals[name])


def fit_form(sweep: Sweep, place: Span, inner_baseline: bool = False) -> ScalingForm | None:
    """The collapse; None unless the curves agree, sharpen, and do so near `place`.

    Small sizes are dropped if that mends it. The estimates come from the inner half of the
    points, since the outer half biases them, unless the noise is larger than that bias.
    """
    series, width, d = _window(sweep, place.value), sweep.widths[-1], sweep.dimension
    reach = np.fmax(place.high - place.low, width)
    places = (place.low - reach, place.high + reach)
    try:
        broad, options = (_with_inner_baseline if inner_baseline else _with_baseline)(series, sweep)
        for cut in broad.cuts[1:] if broad.quality > limit.BAD_QUALITY / 2 else ():
            rest = [one for one in series if one.size >= cut.smallest]
            if cut.quality < limit.BAD_QUALITY / 2 and len(rest) >= limit.FEWEST_SIZES:
                series, broad = rest, _fit(rest, **options)
                break
        if not _holds(broad, places, d):
            return None
        form = ScalingForm(broad, series, broad, d, width, sweep.observable == "susceptibility")
        if any(np.ptp(broad.intervals[key]) > 2 * form.ordinary_bias(key) for key in ("x_c", "a")):
            return form
        series = _inner_half(series, broad)
        near = _fit(series, **options)
    except CollapseError:
        return None
    return replace(form, collapse=near, series=series) if _holds(near, places, d) else form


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


def _window(sweep: Sweep, place: float) -> list[Series]:
    """The points within each size's own width of the transition.

    A kink has no such width, so there the range in which the sizes differ sets it.
    """
    differing = np.inf
    if sweep.has_kink:
        gaps = np.abs(sweep.comparison.early[0] + sweep.comparison.late[0])
        differing = np.abs(sweep.grid[gaps >= gaps.max() / limit.LONE] - place).max()
    reaches = np.abs([slope.place - place for slope in sweep.slopes]) + sweep.widths
    pairs = zip(sweep.series, np.fmin(reaches, limit.MARGIN * differing), strict=True)
    least = min(sweep.sizes[-_MOST_SIZES:][0], sweep.sizes[-1] / limit.LEAST_SPAN**2)
    large = [_thinned(_nearest(one, place, reach)) for one, reach in pairs if one.size >= least]
    return [large[i] for i in np.unique(np.linspace(0, len(large) - 1, _MOST_SIZES).astype(int))]


def _nearest(series: Series, place: float, reach: float) -> Series:
    distance = np.abs(series.x - place)
    return series.only(distance <= np.fmax(reach, np.sort(distance)[:_KEPT][-1]))


def _thinned(one: Series) -> Series:
    """With neighbouring points averaged, if they are more than a collapse needs."""
    group = np.arange(len(one.x)) // math.ceil(len(one.x) / _MOST_POINTS)
    means = np.eye(group[-1] + 1)[group] / np.bincount(group)
    return Series(one.size, one.x @ means, one.mean @ means, np.sqrt(one.error**2 @ means**2))


def _with_baseline(series: list[Series], sweep: Sweep) -> tuple[Collapse, dict[str, Any]]:
    """The collapse and its options. y is measured from 0, unless another baseline fits better."""

    def fit(**options: Any) -> tuple[Collapse, dict[str, Any]]:
        return _fit(series, **options), options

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
    fair = limit.FAIR * max(min(found.quality for found, _ in fits), 1)
    if plain and plain.b > 0 and plain.quality <= fair:
        return plain, {}
    # Noisy curves fit either side, but only one makes the order shrink with size.
    return max((pair for pair in fits if pair[0].quality <= fair), key=lambda pair: pair[0].b)


def _with_inner_baseline(series: list[Series], sweep: Sweep) -> tuple[Collapse, dict[str, Any]]:
    """The collapse of a curve that runs through its baseline, as from a gas to a liquid."""
    y = np.hstack([one.y for one in sweep.series])
    options: dict[str, Any] = {"offset": True, "bounds": {"offset": (y.min(), y.max())}}
    found = _fit(series, **options)
    low, high = found.intervals["offset"]
    if min(low - y.min(), y.max() - high) < limit.NOTICEABLE * np.ptp(y):
        raise CollapseError("the baseline is not clearly inside the range of the means")
    return found, options


def _fit(series: list[Series], **options: Any) -> Collapse:
    return fit_resampled(_stack(series), try_correction=False, **options)


def _stack(series: list[Series]) -> Points:
    """All sizes as the points of one collapse.

    No point weighs more than scaling is precise, or flat tails would rule the fit.
    """
    return Points(
        size=np.hstack([np.full(len(one.x), one.size) for one in series]),
        x=np.hstack([one.x for one in series]),
        y=np.hstack([one.y for one in series]),
        error=np.hstack([np.hypot(s.error, limit.NEGLIGIBLE / 2 * np.ptp(s.y)) for s in series]),
        noise=np.hstack([one.mean[1:] - one.y for one in series]),
    )

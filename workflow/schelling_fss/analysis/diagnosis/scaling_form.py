"""The collapse of the mean curves, and whether it is that of a critical point."""

from dataclasses import dataclass

import numpy as np

from schelling_fss.analysis import collapse as collapsing
from schelling_fss.analysis.collapse import Collapse, CollapseError
from schelling_fss.analysis.diagnosis import words
from schelling_fss.analysis.diagnosis.profiles import FEWEST_POINTS, FEWEST_SIZES, Profile
from schelling_fss.analysis.diagnosis.result import Evidence, Points, Verdict
from schelling_fss.analysis.diagnosis.words import Doubt, Terms, at_sizes, span, stated
from schelling_fss.analysis.estimates import Estimate
from schelling_fss.analysis.resampling import with_interval

MISFIT = 0.03  # of the master curve's height: corrections to scaling may leave this much
LEAST_A, MOST_A = 0.1, 0.85  # 1/ν of a critical point, over d
_SMALL_OFFSET = 0.08  # of the whole change of y
_REACH = 0.35  # how far beyond the means a fitted baseline may lie, in the same unit
_GAIN = 12  # of χ²
_POOR_QUALITY = 1.5
_NARROWINGS = 2

Range = tuple[float, float]
Sides = tuple[Range, Range]  # where the baseline may lie: below the means, or above them


@dataclass(frozen=True)
class ScalingForm:
    """y = baseline + L^(−b) f((x − x_c) L^a), fitted to `profiles`."""

    collapse: Collapse
    profiles: list[Profile]
    baseline: float

    @property
    def sizes(self) -> list[float]:
        return [profile.size for profile in self.profiles]

    @property
    def points(self) -> Points:
        points = _stack(self.profiles)
        return {
            "size": points.size.tolist(),
            "x": points.x.tolist(),
            "y": (points.y - self.baseline).tolist(),
            "error": points.error.tolist(),
        }

    @property
    def misfit(self) -> float:
        """The scatter about the master curve that noise cannot explain, over its height."""
        scaled, least_quality = self.collapse.scaled, self.collapse.intervals["quality"][0]
        share = max(0, 1 - 1 / max(least_quality, 1))
        return float(
            np.sqrt(share * np.mean((scaled.residual * scaled.error) ** 2)) / np.ptp(scaled.v)
        )

    def estimate(self, name: str) -> Estimate:
        """x_c, a or b, with an interval that allows for corrections to scaling.

        If those fade like 1/L, dropping the smallest size removes about half of them.
        """
        whole, *cuts = self.collapse.cuts
        value, ends = getattr(whole, name), list(whole.intervals[name])
        for cut in cuts[:1]:
            drift = 2 * (getattr(cut, name) - value)
            ends += [*cut.intervals[name], *(end + drift for end in ends)]
        method = (
            f"collapse of the mean at {at_sizes(self.sizes)}; the 95% bootstrap interval is "
            "widened to hold that without the smallest size, and twice the shift between the two"
        )
        return with_interval(value, min(ends), max(ends), method)

    def span(self, name: str, unit: float = 1) -> words.Span:
        """The statistical interval of the fit to all sizes."""
        low, high = self.collapse.intervals[name]
        return span(with_interval(getattr(self.collapse, name), low, high, ""), unit)

    def evidence(self, favours: Verdict) -> Evidence:
        collapse = self.collapse
        quality = with_interval(collapse.quality, *collapse.intervals["quality"], "reduced χ²")
        a, b = self.estimate("a"), self.estimate("b")
        fit = "within their errors" if self.misfit == 0 else f"to {self.misfit:.1%} of their height"
        return words.evidence(
            "Collapse",
            favours,
            f"Rescaled with a = 1/ν = {stated(a)} and b = {stated(b)}, the curves of "
            f"{at_sizes(self.sizes)} agree {fit}.",
            {"x_c": self.estimate("x_c"), "a": a, "b": b, "Quality": quality},
        )

    def doubts(self, terms: Terms, more_data: str) -> list[Doubt]:
        """Reasons to think that no scaling form holds, whatever its exponents."""
        larger = words.larger_sizes(self.sizes[-1])
        if "x_c" in self.collapse.on_boundary:
            reason = "the collapse cannot place the transition among the points that it fits"
            advice = f"Let {terms.control} reach well past the transition on both sides."
            return [Doubt(reason, f"{advice} {more_data}")]
        if self.misfit > MISFIT:
            reason = f"the rescaled curves miss each other by {self.misfit:.0%} of their height"
            return [Doubt(reason, larger)]
        if self.span("a", terms.dimension).high < 2 * LEAST_A:
            return [Doubt("the curves hardly sharpen with size", larger)]
        last = self.collapse.cuts[-1]
        if last.intervals["a"][1] < 0.75 * self.collapse.a:
            reason = (
                f"the sharpening slows down: 1/ν falls from {self.collapse.a:.2f} to {last.a:.2f} "
                "without the small sizes, as it does in a crossover"
            )
            return [Doubt(reason, larger)]
        return []

    def critical_doubts(self, terms: Terms, more_data: str) -> list[Doubt]:
        """Reasons to think that 1/ν is not that of a critical point."""
        a = self.span("a", terms.dimension)
        found = f"1/ν = {stated(self.estimate('a'))}"
        if a.value >= MOST_A:
            reason = f"{found} is not clearly below d = {terms.dimension:g}, the value at a jump"
            return [Doubt(reason, f"{words.larger_sizes(self.sizes[-1])} Check `dimension` too.")]
        if not (a.low > LEAST_A and a.high < 0.95):
            return [Doubt(f"{found} is too uncertain", more_data)]
        return []


def fit_form(profiles: list[Profile], sides: Sides) -> ScalingForm | str:
    """The collapse, or the reason why there is none.

    y is measured from 0 unless the data clearly ask for another baseline. While the curves miss
    each other, the outer points are dropped, and then the smallest sizes down to three.
    """
    try:
        best, offsets = _with_baseline(profiles, sides)
    except CollapseError as problem:
        return str(problem)
    narrowings = _NARROWINGS
    while best.intervals["quality"][0] > _POOR_QUALITY or best.drifting:
        if narrowings and best.intervals["quality"][0] > _POOR_QUALITY:
            fewer, narrowings = _central(profiles, best), narrowings - 1
        elif len(profiles) > FEWEST_SIZES and profiles[-1].size >= 2 * profiles[1].size:
            fewer = profiles[1:]
        else:
            break
        try:
            best, profiles = _fit(fewer, offsets), fewer
        except CollapseError:
            break
    return ScalingForm(best, profiles, best.offset)


def _fit(profiles: list[Profile], offsets: Range | None) -> Collapse:
    points = _stack(profiles)
    if offsets is None:
        return collapsing.fit_resampled(points)
    if offsets[0] == offsets[1]:
        return collapsing.fit_resampled(points, offset=True, fixed={"offset": offsets[0]})
    return collapsing.fit_resampled(points, offset=True, bounds={"offset": offsets})


def beside_means(profiles: list[Profile]) -> Sides:
    """An order parameter comes close to its baseline, so that lies just beyond all means."""
    y = _stack(profiles).y
    low, high, reach = y.min(), y.max(), _REACH * np.ptp(y)
    return (low - reach, low), (high, high + reach)


def _with_baseline(profiles: list[Profile], sides: Sides) -> tuple[Collapse, Range | None]:
    """The collapse, and the range in which its baseline was fitted; None if the baseline is 0."""
    low, high = sides[0][1], sides[1][0]
    change = high - low
    plain = _fit(profiles, None) if low - change < 0 < high + change else None
    if plain and plain.b > 0 and min(abs(low), abs(high)) < _SMALL_OFFSET * change:
        return plain, None
    fits = [(_fit(profiles, side), side) for side in sides]
    # Noisy curves fit either side, but only one makes the order shrink with size.
    least = min(fit.quality for fit, _ in fits)
    rivals = [pair for pair in fits if pair[0].quality <= _POOR_QUALITY * max(least, 1)]
    shifted, side = max(rivals, key=lambda pair: pair[0].b)
    if plain is None:
        return shifted, side
    (first, last), (b_low, b_high) = shifted.intervals["offset"], shifted.intervals["b"]
    matters = max(first, -last) > _SMALL_OFFSET * change
    rescues = plain.b < -0.01 and shifted.b > 0
    # One more free parameter nearly always lowers χ², so a fitted baseline must earn its place.
    gain = (plain.quality - shifted.quality) * shifted.points / max(shifted.quality, 1)
    better = gain > (_GAIN if side[0] < side[1] else 0) and not b_low < 0 < b_high
    return (shifted, side) if matters and (better or rescues) else (plain, None)


def _central(profiles: list[Profile], collapse: Collapse) -> list[Profile]:
    """Without the quarter of the points that lies furthest from x_c, in scaled units."""
    distances = [
        np.abs(p.x - collapse.x_c) * (p.size / profiles[-1].size) ** collapse.a for p in profiles
    ]
    limit = np.quantile(np.concatenate(distances), 0.75)
    return [
        profile.only(distance <= max(limit, np.sort(distance)[: FEWEST_POINTS + 1][-1]))
        for profile, distance in zip(profiles, distances, strict=True)
    ]


def _stack(profiles: list[Profile]) -> collapsing.Points:
    columns = [(np.full(len(p.x), p.size), p.x, p.y, p.error, p.noise) for p in profiles]
    return collapsing.Points(
        *(np.concatenate(part, axis=-1) for part in zip(*columns, strict=True))
    )

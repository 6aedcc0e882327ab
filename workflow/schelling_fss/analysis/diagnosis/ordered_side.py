"""Does the order last as L grows, at the ordered end of the grid?"""

import numpy as np

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.intervals import span
from schelling_fss.analysis.diagnosis.scaling_form import ScalingForm
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.diagnosis.sharpening import Trend
from schelling_fss.analysis.diagnosis.sweep import Sweep


def _ordered_end(sweep: Sweep, form: ScalingForm | None) -> list[Series] | None:
    """The order at the three outermost grid points, for the smallest, middle and largest size.

    None unless an order parameter is ordered at an end of the grid.
    """
    baseline, largest = form.baseline if form else 0.0, sweep.series[-1]
    ends = np.abs(largest.at(sweep.grid[[0, -1]])[0] - baseline)
    if sweep.observable != "order_parameter" or ends.max() < limit.NOTICEABLE * np.ptp(largest.y):
        return None
    x = sweep.grid[:3] if ends[0] > ends[1] else sweep.grid[:-4:-1]
    return [
        Series(one.size, x, np.abs(one.at(x) - baseline), np.interp(x, one.x, one.error))
        for one in sweep.comparison.series
    ]


def fades(sweep: Sweep, form: ScalingForm | None) -> bool:
    """Whether the order falls as L^(−d/2) even on the ordered side, as a mere fluctuation does.

    Then even a jump shrinks with L, as that of a long wave does if the domains stay finite.
    """
    if not (end := _ordered_end(sweep, form)):
        return False
    orders = np.array([one.mean[:, 0] for one in end])
    decay = Trend([one.size for one in end], orders, sweep.dimension, falls=True).late
    return decay.low > limit.FAST_GROWTH and decay.high > limit.WANDERING


def critical_end(sweep: Sweep, form: ScalingForm | None) -> float | None:
    """The ordered end of the grid, if it is far from the transition and the order still falls
    with L there, as fast from size to size as ever, but more slowly than at x_c. That is the mark
    of a BKT transition.
    """
    if not (end := _ordered_end(sweep, form)) or fades(sweep, form):
        return None
    small, middle, large = end
    early = span((small.mean - middle.mean).mean(1) / np.log(middle.size / small.size))
    late = span((middle.mean - large.mean).mean(1) / np.log(large.size / middle.size))
    steepest = sweep.steepness.values[sweep.steepness.middle, 0]
    is_far = limit.LONE * np.ptp(middle.y) / np.ptp(middle.x) < steepest
    falls = late.low > limit.NEGLIGIBLE * large.y[0] and late.value > limit.SLOWING * early.value
    slower = not form or late.value < limit.CRITICAL_PHASE * form.collapse.b * middle.y.mean()
    return float(large.x[0]) if is_far and falls and slower else None

"""What is done to trials before they are measured: stray rows go, and a signed y is folded."""

from dataclasses import replace

import numpy as np
from scipy.ndimage import maximum_filter1d, minimum_filter1d

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.rows import Sample
from schelling_fss.analysis.diagnosis.words import Terms, at_sizes
from schelling_fss.analysis.notation import number


def clean(
    samples: list[Sample], signed: bool | None, terms: Terms
) -> tuple[list[Sample], float | None, list[str]]:
    """The trials to judge, the centre if they were folded, and notes on what was done."""
    notes, given = [], sum(len(sample.y) for sample in samples)
    if pooled := [sample.size for sample in samples if sample.pooled]:
        notes.append(f"At {at_sizes(pooled)}, neighbouring values of {terms.control} were pooled.")
    samples = [without_strays(sample) for sample in samples]
    if strays := given - sum(len(sample.y) for sample in samples):
        notes.append(
            f"Stray rows were left out, as they lie far from all others nearby: {strays} of "
            f"{given:,}. Look for faulty or unsettled trials."
        )
    largest = max(reversed(samples), key=lambda sample: len(sample.x) >= limit.FEWEST_POINTS)
    centre = None
    if signed or (signed is None and largest.y.min() < 0 < largest.y.max()):
        centre = centre_of_symmetry(largest)
    if signed and centre is None:
        centre = mean_or_zero(largest.y)
    if centre is None:
        return samples, None, notes
    about = number(centre, np.ptp(largest.y) / 100)
    notes.append(
        f"{terms.order} orders on either side of {about}, so its distance from it was judged."
    )
    return [replace(sample, y=np.abs(sample.y - centre)) for sample in samples], centre, notes


def is_yes_or_no(samples: list[Sample]) -> bool:
    return len(np.unique(np.concatenate([sample.y for sample in samples]))) == 2


def without_strays(sample: Sample) -> Sample:
    """Without the few rows that lie far from all that is usual at their own and nearby points.

    A rare second state is kept, since it is common at some point nearby.
    """
    low, middle, high = np.transpose(
        [np.quantile(y, [0.1, 0.5, 0.9], method="nearest") for y in sample.by_point()]
    )
    margin = limit.STRAY * np.maximum(high - low, limit.NOTICEABLE * np.ptp(middle))
    nearby = 2 * int(np.ceil(len(sample.x) / 8)) + 1
    lowest, highest = (
        minimum_filter1d(low - margin, nearby),
        maximum_filter1d(high + margin, nearby),
    )
    usual = np.isin(sample.y, [low.min(), high.max()]) & (len({*low, *high}) == 2)  # yes or no
    usual |= (lowest[sample.point] <= sample.y) & (sample.y <= highest[sample.point])
    return sample.only(usual) if usual.mean() >= 1 - limit.MOST_STRAYS else sample


def centre_of_symmetry(sample: Sample) -> float | None:
    """The value about which the trials order with either sign; None if they keep to one side.

    It is the mean at the end of the grid where they do not order. A jump from −m to m has no such
    end.
    """
    for end in (0, -1):
        centre = mean_or_zero(sample.by_point()[end])
        distance = sample.y - centre
        usual = sample.average(np.abs(distance))
        is_ordered = usual > limit.ORDERED * np.sqrt(sample.average(distance**2))
        if not (is_ordered & (usual > 2 * usual[end])).any():
            continue
        above, below = (sample.average(side * distance > usual.max() / 2) for side in (1, -1))
        # A Markov chain may keep its sign at each point, so neighbouring points count together.
        mixed = np.minimum(above[1:] + above[:-1], below[1:] + below[:-1])
        if mixed.sum() > limit.BOTH_SIGNS * (above + below).sum():
            return centre
    return None


def mean_or_zero(values: np.ndarray) -> float:
    """The mean, or 0 if that lies well inside the scatter."""
    return 0.0 if abs(values.mean()) < values.std() else float(values.mean())

"""From a table to a `Diagnosis`."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from schelling_fss.analysis.diagnosis import means, rows, series, signs, trials, words
from schelling_fss.analysis.diagnosis.judgement import Judgement
from schelling_fss.analysis.diagnosis.profiles import FEWEST_POINTS, Profile, too_few_sizes
from schelling_fss.analysis.diagnosis.result import Diagnosis, Distribution, SizeCurve
from schelling_fss.analysis.diagnosis.rows import Sample
from schelling_fss.analysis.diagnosis.words import Doubt, Terms, at_sizes
from schelling_fss.analysis.resampling import FEWEST_TRIALS, Resampler


class _Outcome(NamedTuple):
    judgement: Judgement
    curves: list[SizeCurve]
    distributions: list[Distribution]
    folded_about: float | None


def diagnose(
    frame: pd.DataFrame,
    size: str = "size",
    control: str = "x",
    order: str = "y",
    dimension: float = 2,
    *,
    error: str | None = None,
    resamples: int = 200,
    seed: int = 0,
) -> Diagnosis:
    """Judge whether a transition is continuous, discontinuous or smooth, or say what would decide.

    Args:
        frame: A row for each independent trial, in any order. Each size may have its own grid,
            and each point its own number of trials. Rows of one size that share a value in a
            column `trial` are resampled together.
        size, control, order: The columns of the linear size L, of the control parameter, and of
            the observable, which is a share or a density rather than a total.
        dimension: d, such that a system has L^d sites. Use 1 if the size counts the sites.
        error: A column of standard errors. With it, the rows are means.
        resamples: Of the bootstrap.
        seed: Of the bootstrap.

    Raises:
        ValueError: For input that cannot be read. Data that are merely poor are `undecided`.
    """
    rows.check_settings(dimension, resamples, seed)
    columns = {"size": size, "control": control, "order": order}
    if error is not None:
        columns["error"] = error
    rng = np.random.default_rng(seed)
    samples = rows.read_samples(frame, columns, rng)
    terms, resampler = Terms(str(control), str(order), float(dimension)), Resampler(resamples, rng)
    outcome = (_of_trials if error is None else _of_means)(samples, terms, resampler)
    found, form = outcome.judgement, outcome.judgement.form
    return Diagnosis(
        verdict=found.verdict,
        reasons=found.reasons(terms),
        advice=found.advice,
        x_c=found.estimate("x_c"),
        a=found.estimate("a"),
        b=found.estimate("b"),
        gamma_over_nu=found.estimate("gamma_over_nu"),
        evidence=found.evidence,
        curves=outcome.curves,
        distributions=outcome.distributions,
        dimension=series.plain_size(terms.dimension),
        folded_about=outcome.folded_about,
        baseline=found.baseline,
        collapse=form.collapse if form else None,
        collapsed=form.points if form else None,
    )


def _of_trials(samples: list[Sample], terms: Terms, resampler: Resampler) -> _Outcome:
    notes = []
    fit = [s for s in samples if len(s.x) >= FEWEST_POINTS] or samples
    centre = signs.centre_of_symmetry(fit)
    if centre is not None:
        samples = [sample.folded(centre) for sample in samples]
        about = words.number(centre, np.ptp(fit[-1].y) / 100)
        notes.append(
            f"{terms.order} orders on either side of {about}, so its distance from it was judged."
        )
    if pooled := [sample.size for sample in samples if sample.pooled]:
        notes.append(f"At {at_sizes(pooled)}, the grid was pooled into {rows.MOST_POINTS} points.")
    measured = [series.measure(sample, resampler) for sample in samples]
    usable = [one.only(one.trials >= FEWEST_TRIALS) for one in measured]
    usable = [one for one in usable if len(one.x) >= FEWEST_POINTS]
    wanted = f"{FEWEST_POINTS} values of {terms.control} with {FEWEST_TRIALS} trials each"
    advice = f"Run 100 trials at each of 15 values of {terms.control}, at three sizes or more."
    if all(sample.counts.max() == 1 for sample in samples):
        advice += " If the rows are means, name the column of their errors instead."
    doubts = _unfit([one.profile for one in usable], terms, Doubt(f"no size has {wanted}", advice))
    values = np.unique(np.concatenate([sample.y for sample in samples]))
    found = Judgement("undecided", doubts) if doubts else trials.judge(usable, terms, values)
    found.notes += notes + _left_out(samples, [one.size for one in usable], wanted)
    curves = [series.curve_of_trials(one, terms.dimension, found.baseline) for one in measured]
    distributions = [
        series.distribution(sample, found.busiest.get(one.size, one.x[one.spread[0].argmax()]))
        for sample, one in zip(samples, measured, strict=True)
    ]
    return _Outcome(found, curves, distributions, centre)


def _of_means(samples: list[Sample], terms: Terms, resampler: Resampler) -> _Outcome:
    profiles = [_merged(sample, resampler) for sample in samples]
    usable = [profile for profile in profiles if len(profile.x) >= FEWEST_POINTS]
    wanted = f"{FEWEST_POINTS} values of {terms.control}"
    advice = f"Measure 15 values of {terms.control} across the transition, at three sizes or more."
    doubts = _unfit(usable, terms, Doubt(f"no size has {wanted}", advice))
    found = Judgement("undecided", doubts) if doubts else means.judge(usable, terms)
    found.notes += _left_out(samples, [profile.size for profile in usable], wanted)
    if any(sample.counts.max() > 1 for sample in samples):
        found.notes.append(f"Rows of one size and {terms.control} were averaged by their errors.")
    if any(sample.error is not None and sample.error.min() == 0 for sample in samples):
        found.notes.append("Errors of 0 were raised to the smallest other error of their size.")
    return _Outcome(found, [series.curve_of_means(profile) for profile in profiles], [], None)


def _merged(sample: Sample, resampler: Resampler) -> Profile:
    """One mean for each grid point. Where all errors are 0, they become 10⁻⁴ of the range."""
    assert sample.error is not None
    positive = sample.error[sample.error > 0]
    least = positive.min() if len(positive) else 1e-4 * (np.ptp(sample.y) or 1)
    weights = (least / np.maximum(sample.error, least)) ** 2
    y = sample.average(weights * sample.y) / sample.average(weights)
    error = least / np.sqrt(sample.counts * sample.average(weights))
    noise = error * resampler.rng.standard_normal((resampler.resamples, len(y)))
    return Profile(sample.size, sample.x, y, error, noise)


def _unfit(profiles: list[Profile], terms: Terms, empty: Doubt) -> list[Doubt]:
    """Why no test can be made at all."""
    if not profiles:
        return [empty]
    if not profiles[-1].varies:
        low, high = profiles[-1].x[[0, -1]]
        reason = f"{terms.order} does not change along {terms.control} by more than its noise"
        return [Doubt(reason, words.wider_grid(terms, low, high, 0))]
    return too_few_sizes([profiles[0].size]) if len(profiles) == 1 else []


def _left_out(samples: list[Sample], used: list[float], wanted: str) -> list[str]:
    sizes = [sample.size for sample in samples if sample.size not in used]
    return (
        [f"The tests leave out {at_sizes(sizes)}: a size needs {wanted}."] if used and sizes else []
    )

"""From a table to a `Diagnosis`."""

import warnings
from dataclasses import replace

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from schelling_fss.analysis.diagnosis import flaws, rows, series, shapes
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.advice import Doubt, advise
from schelling_fss.analysis.diagnosis.existence import Answer
from schelling_fss.analysis.diagnosis.result import Diagnosis, Terms, at_sizes, stated
from schelling_fss.analysis.diagnosis.rule import judge
from schelling_fss.analysis.diagnosis.series import Series, TrialSeries, band, span
from schelling_fss.analysis.resampling import FEWEST_TRIALS, listed
from schelling_fss.analysis.results import Distribution, SizeCurve, Verdict
from schelling_fss.estimates import Observable, Span, missing, number
from schelling_fss.reading.mixtures import mixture

_NO_VALUE: dict[Verdict, str] = {
    "continuous": "these data do not give it",
    "discontinuous": "it has no meaning here, or these data do not give it",
    "smooth": "a smooth change has no critical exponents",
    "undecided": "the verdict does not support an estimate",
}
_GUESSES: dict[Observable, str] = {
    "order_parameter": "an order parameter",
    "ratio": "a ratio, which keeps its height at a critical point",
    "susceptibility": "a susceptibility, since its peak grows with L",
}
_UNMIX = "Let `analyse` sort them out, or leave out the columns that do not matter."


@threadpool_limits.wrap(limits=1)  # on a busy machine, threads make small matrices slow
def diagnose(
    frame: pd.DataFrame,
    size: str = "size",
    control: str = "x",
    order: str = "y",
    dimension: float = 2,
    *,
    error: str | None = None,
    rough_errors: bool = False,
    observable: Observable | None = None,
    signed: bool | None = None,
    resamples: int = 200,
    seed: int = 0,
) -> Diagnosis:
    """Say whether a sweep has a transition, and of what kind; or else what would decide.

    Args:
        frame: A row for each trial. Each size may have its own grid, and each point its own number
            of trials. Successive samples of a Markov chain must be in their order. Rows of one
            size that share a value in a column `trial` are resampled together. The columns `stop`
            and `drift`, as `sweep` gives them, tell which trials were cut short.
        size: The column of the linear size L.
        control: The column of the control parameter.
        order: The column of the observable.
        dimension: d, such that a system has L^d sites. Use 1 if the size counts the sites.
        error: A column of standard errors. With it, the rows are means.
        rough_errors: True if those were only estimated from the scatter of the means. Their shape
            then does not rule out a jump whose place varies between trials.
        observable: "order_parameter", a share or a density; "ratio", such as a Binder ratio, ξ/L,
            or a probability as means or as trials of 0 and 1; or "susceptibility", whose peak
            grows with L. None guesses, and says so.
        signed: True judges the distance of the trials from their centre, as for a raw
            magnetisation. False never does. None does if they order with both signs.
        resamples: How many resamples the bootstrap draws.
        seed: The seed of those draws.

    Returns:
        The verdict with its reasons, estimates and evidence. Poor data are `undecided`.

    Raises:
        ValueError: For input that cannot be read.

    Warns:
        UserWarning: If by another column the rows of a point may not be trials of one model:
            they differ in a further parameter, or are the steps or the agents of a run. The verdict
            is then `undecided`.

    Examples:
        >>> from schelling_fss import diagnose, sweep
        >>> grid = {"start": 0.1, "stop": 0.5, "points": 21}
        >>> trials = sweep(sizes=[20, 40, 80], tolerances=grid, noise=0.02, trials=60)
        >>> diagnose(trials, control="tolerance", order="segregation")
        The change is smooth: segregation shows no sign of a phase transition at L = 20, 40 ...
    """
    rows.check_settings(dimension, resamples, seed, observable, signed)
    columns = {"size": size, "control": control, "order": order}
    if error is not None:
        columns["error"] = error
        if signed:
            raise ValueError("signed=True needs single trials: a mean cannot be folded")
    samples, rng = rows.read_samples(frame, columns), np.random.default_rng(seed)
    rows.check_volume(samples[-1].size, dimension)
    mixed = mixture(frame, columns)
    cautions = [f"There is no verdict, because {mixed}. {_UNMIX}"] if mixed else []
    for caution in cautions:
        warnings.warn(caution, stacklevel=3)  # past the wrapper that limits the threads
    terms, centre, notes = Terms(str(control), str(order), float(dimension)), None, list[str]()
    if error is None:
        samples, notes = flaws.true_trials(samples, terms)
        centre = rows.centre_of_signs(samples, signed)
    if centre is not None:
        about = number(centre, np.ptp(samples[-1].y) / 100)
        notes.append(f"{order} orders on either side of {about}, so its distance from it counts.")
        samples = [replace(sample, y=np.abs(sample.y - centre)) for sample in samples]
    if pooled := [sample.size for sample in samples if sample.pooled]:
        notes.append(f"At {at_sizes(pooled)}, neighbouring values of {control} were pooled.")
    yes_or_no = error is None and len(np.unique(np.hstack([each.y for each in samples]))) == 2
    measured, usable, on_errors = _measure(samples, resamples, rng)

    if mixed:
        answer = Answer(Doubt(mixed, (), _UNMIX, "flaws"), observable or "order_parameter")
    elif usable:
        answer = judge(usable, terms, observable, yes_or_no, rough_errors)
        strays = [flaws.strays(sample) for sample in samples]
        if any(map(np.any, strays)) and not yes_or_no and answer.observable != "susceptibility":
            rest = [sample.only(~rows) for sample, rows in zip(samples, strays, strict=True)]
            others = _measure(rest, resamples, rng)[1] or usable
            without = judge(others, terms, observable, False, rough_errors)
            answer = _compared(answer, without, flaws.named(samples, strays, terms), usable, terms)
        if doubt := flaws.cut_short(frame, size, control, answer.place, usable[-1]):
            answer = _opened(answer, doubt)
        if not observable:
            notes.insert(0, f"{order} was taken for {_GUESSES[answer.observable]}.")
    else:
        answer = Answer(flaws.too_few(frame, columns), observable or "order_parameter")

    advice, plan = list[str](), None
    if answer.doubt:
        advice, plan = advise(answer.doubt, usable or measured, answer.place, terms)
    sentences = [test["sentence"] for test in answer.evidence.values()]
    sentences += [*notes, *on_errors, *answer.notes]
    absent = missing("the diagnosis", _NO_VALUE[answer.verdict])
    form = answer.form if answer.verdict == "continuous" else None
    baseline = form.baseline if form else 0.0
    return Diagnosis(
        verdict=answer.verdict,
        reasons=[_headline(answer, usable, terms), *sentences, *advice],
        advice=advice,
        **{name: answer.estimates.get(name, absent) for name in ("x_c", "a", "b", "gamma_over_nu")},
        evidence=answer.evidence,
        curves=[_curve(one, terms.dimension, baseline) for one in measured],
        distributions=[_distribution(sample) for sample in samples if error is None],
        dimension=_plain(terms.dimension),
        folded_about=centre,
        baseline=baseline,
        collapse=form.collapse if form else None,
        collapsed=form.points if form else None,
        transition=answer.transition,
        observable=answer.observable,
        plan=plan,
        control=terms.control,
        order=terms.order,
        warnings=cautions,
        crossings=[
            {"sizes": list(map(_plain, sizes)), "x": span(x).estimate(shapes.CROSSING), "y": y}
            for sizes, x, y in answer.crossings
        ],
        rival=answer.doubt.rival if answer.doubt else None,
    )


def _measure(
    samples: list[rows.Sample], resamples: int, rng: np.random.Generator
) -> tuple[list[Series], list[Series], list[str]]:
    """The moments of each size, those with enough trials and points, and notes on their errors."""
    notes = []
    if samples[0].error is None:
        trials = [series.of_trials(sample, resamples, rng) for sample in samples]
        measured: list[Series] = list(trials)
        usable: list[Series] = [one.only(one.trials >= FEWEST_TRIALS) for one in trials]
        shares = {one.size: np.median(one.effective_trials / one.trials) for one in trials}
        if chains := {size: share for size, share in shares.items() if share < 2 / 3}:
            notes.append(
                f"At {at_sizes(chains)} the rows of a point are correlated, by their order or "
                f"label. The errors allow for an effective sample of {min(chains.values()):.0%}."
            )
    else:
        measured = usable = series.of_means(samples, resamples, rng)
        if any(sample.counts.max() > 1 for sample in samples):
            notes.append("Means at one and the same point were averaged by their errors.")
        if not all(np.all(sample.error) for sample in samples):
            notes.append("Errors of 0 were raised to the least other, or to 0.01% of the change.")
        if (factor := series.roughness([one for one in usable if len(one.x) > 1])) > limit.FAIR:
            notes.append(f"The errors were raised {factor:.1f} times, to match the means' scatter.")
            measured = usable = [
                replace(one, mean=one.y + factor * (one.mean - one.y), error=factor * one.error)
                for one in measured
            ]
    usable = [one for one in usable if len(one.x) >= limit.FEWEST_POINTS]
    if usable and (left := sorted({one.size for one in measured} - {one.size for one in usable})):
        notes.append(f"The tests leave out {at_sizes(left)}, for too few points or trials.")
    return measured, usable, notes


def _compared(
    answer: Answer, without: Answer, strays: str, usable: list[Series], terms: Terms
) -> Answer:
    """The answer from all rows, which is left open if that without the strays differs."""
    apart = answer.place.low > without.place.high or without.place.low > answer.place.high
    if answer.transition != without.transition or (answer.transition and apart):
        answer = replace(answer, transition=None, place=without.place)
    elif answer.verdict == without.verdict:
        note = f"Strays were kept, and the verdict does not depend on them: {strays}."
        return replace(answer, notes=[*answer.notes, note])
    remedy = "Leave the strays out if they are faults, or run more trials if they are real. "
    remedy += f"Without them: {_headline(without, usable, terms)}"
    doubt = Doubt(f"it depends on strays: {strays}", (), remedy, "flaws")
    return _opened(replace(answer, doubt=None), doubt)


def _opened(answer: Answer, doubt: Doubt) -> Answer:
    """Without its kind, and the estimates that rest on that. A transition keeps its place."""
    if answer.doubt:
        reason = f"{doubt.reason}; and {answer.doubt.reason}"
        doubt = doubt._replace(reason=reason, needs=answer.doubt.needs)
    place = {"x_c": answer.estimates["x_c"]} if answer.transition else {}
    answer = replace(answer, verdict="undecided", transition=answer.transition or None)
    return replace(answer, doubt=doubt, estimates=place, notes=[])


def _headline(answer: Answer, usable: list[Series], terms: Terms) -> str:
    place = f"{terms.control} = {stated(Span.of(answer.estimates.get('x_c')))}"
    if answer.doubt and answer.transition:
        reason = answer.doubt.reason
        return f"There is a transition at {place}. Its kind is undecided, because {reason}."
    if answer.doubt:
        return f"The verdict is undecided, because {answer.doubt.reason}."
    if answer.verdict == "discontinuous":
        return f"The transition is discontinuous: {terms.order} jumps at {place}."
    if answer.verdict == "smooth":
        return (
            f"The change is smooth: {terms.order} shows no sign of a phase transition at "
            f"{at_sizes(one.size for one in usable)}. That speaks only of this observable at "
            "these sizes."
        )
    return (
        f"The transition is continuous: {terms.order} shows critical scaling at {place}, with "
        f"1/ν = {stated(Span.of(answer.estimates['a']))}."
    )


def _curve(one: Series, dimension: float, baseline: float) -> SizeCurve:
    y, margin = one.y, 1.96 * one.error
    found = SizeCurve(
        size=_plain(one.size),
        x=one.x.tolist(),
        mean={"value": listed(y), "low": listed(y - margin), "high": listed(y + margin)},
        trials=None,
        susceptibility=None,
        binder_cumulant=None,
    )
    if isinstance(one, TrialSeries):
        trials = np.where(one.trials > 1, one.trials, np.nan)
        found["trials"] = one.trials.tolist()
        found["susceptibility"] = band(one.size**dimension * one.variance * trials / (trials - 1))
        found["binder_cumulant"] = band(one.cumulant(baseline).mean + 0 * trials)
    return found


def _distribution(sample: rows.Sample) -> Distribution:
    """The histogram at the grid point where the trials vary most."""
    by_point = sample.by_point()
    point = int(np.argmax([y.var() for y in by_point]))
    values = by_point[point]
    levels = np.unique(values)
    bins = int(np.clip(1.5 * np.sqrt(len(values)), 8, 40))
    step = np.diff(levels).min() if len(levels) > 1 else max(abs(levels[0]), 1) / 100
    # Bins a whole number of steps wide keep the histogram of a discrete value from zigzagging.
    width = step * np.ceil((np.ptp(levels) + step) / bins / step)
    edges = levels[0] - step / 2 + width * np.arange(int((np.ptp(levels) + step / 2) / width) + 2)
    counts = np.histogram(values, edges)[0]
    return {
        "size": _plain(sample.size),
        "x": float(sample.x[point]),
        "trials": len(values),
        "edges": edges.tolist(),
        "density": (counts / len(values) / width).tolist(),
    }


def _plain(size: float) -> float:
    """A whole number as an int, so that it prints as one."""
    return int(size) if float(size).is_integer() else size

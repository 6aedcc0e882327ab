"""From a table to a `Diagnosis`."""

import warnings

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from schelling_fss.analysis.design.mixtures import mixtures
from schelling_fss.analysis.diagnosis import cleaning, curves, rows, series
from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.advice import Doubt, advise
from schelling_fss.analysis.diagnosis.result import Diagnosis
from schelling_fss.analysis.diagnosis.rows import Sample
from schelling_fss.analysis.diagnosis.rule import Answer, judge
from schelling_fss.analysis.diagnosis.series import Series, TrialSeries
from schelling_fss.analysis.diagnosis.words import Terms, Verdict, at_sizes, stated
from schelling_fss.analysis.estimates import Span, missing
from schelling_fss.analysis.observables import Observable
from schelling_fss.analysis.resampling import FEWEST_TRIALS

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


@threadpool_limits.wrap(limits=1)  # on a busy machine, threads make small matrices slow
def diagnose(
    frame: pd.DataFrame,
    size: str = "size",
    control: str = "x",
    order: str = "y",
    dimension: float = 2,
    *,
    error: str | None = None,
    observable: Observable | None = None,
    signed: bool | None = None,
    resamples: int = 200,
    seed: int = 0,
) -> Diagnosis:
    """Say whether a sweep has a transition, and of what kind; or else what would decide.

    Args:
        frame: A row for each trial. Each size may have its own grid, and each point its own number
            of trials. Successive samples of a Markov chain must be in their order. Rows of one
            size that share a value in a column `trial` are resampled together.
        size: The column of the linear size L.
        control: The column of the control parameter.
        order: The column of the observable.
        dimension: d, such that a system has L^d sites. Use 1 if the size counts the sites.
        error: A column of standard errors. With it, the rows are means.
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
        UserWarning: If another column shows that the rows of a point are not trials of one model:
            they differ in a further parameter, or are the steps or the agents of a run.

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
    mixed = mixtures(frame, columns)
    for warning in mixed:
        warnings.warn(warning, stacklevel=3)  # past the wrapper that limits the threads
    terms, centre = Terms(str(control), str(order), float(dimension)), None
    measured: list[Series]
    if error is None:
        samples, centre, notes = cleaning.clean(samples, signed, terms)
        measured = [series.of_trials(sample, resamples, rng) for sample in samples]
    else:
        least, notes = series.least_error(samples), _on_means(samples, terms)
        measured = [series.of_means(sample, least, resamples, rng) for sample in samples]

    usable = [
        one for one in map(_with_enough_trials, measured) if len(one.x) >= limit.FEWEST_POINTS
    ]
    wanted = f"{limit.FEWEST_POINTS} values of {terms.control}"
    wanted += f" with {FEWEST_TRIALS} trials each" if error is None else ""
    if usable:
        answer = judge(usable, terms, observable, error is None and cleaning.is_yes_or_no(samples))
        if left_out := {one.size for one in measured} - {one.size for one in usable}:
            notes.append(
                f"The tests leave out {at_sizes(sorted(left_out))}: a size needs {wanted}."
            )
    else:
        single = error is None and all(sample.counts.max() == 1 for sample in samples)
        remedy = "If the rows are means, name the column of their errors instead." * single
        doubt = Doubt(f"no size has {wanted}", (), remedy)
        answer = Answer("undecided", None, observable or "order_parameter", doubt)
    if usable and not observable:
        notes.insert(0, f"{terms.order} was taken for {_GUESSES[answer.observable]}.")
    notes += _on_dependent_rows(usable) + mixed

    advice, plan = list[str](), None
    if answer.doubt:
        advice, plan = advise(answer.doubt, usable or measured, answer.place, terms)
    sentences = [test["sentence"] for test in answer.evidence.values()]
    absent = missing("the diagnosis", _NO_VALUE[answer.verdict])
    baseline = answer.form.baseline if answer.form else 0.0
    return Diagnosis(
        verdict=answer.verdict,
        reasons=[_headline(answer, usable, terms), *sentences, *notes, *answer.notes, *advice],
        advice=advice,
        **{name: answer.estimates.get(name, absent) for name in ("x_c", "a", "b", "gamma_over_nu")},
        evidence=answer.evidence,
        curves=[curves.curve(one, terms.dimension, baseline) for one in measured],
        distributions=[curves.distribution(sample) for sample in samples if error is None],
        dimension=curves.plain(terms.dimension),
        folded_about=centre,
        baseline=baseline,
        collapse=answer.form.collapse if answer.form else None,
        collapsed=answer.form.points if answer.form else None,
        transition=answer.transition,
        observable=answer.observable,
        plan=plan,
        control=terms.control,
        order=terms.order,
        warnings=mixed,
    )


def _with_enough_trials(one: Series) -> Series:
    return one.only(one.trials >= FEWEST_TRIALS) if isinstance(one, TrialSeries) else one


def _on_means(samples: list[Sample], terms: Terms) -> list[str]:
    notes = []
    if any(sample.counts.max() > 1 for sample in samples):
        notes.append(f"Rows of one size and {terms.control} were averaged by their errors.")
    if any(sample.error is not None and sample.error.min() == 0 for sample in samples):
        notes.append("Errors of 0 were raised to the smallest other error.")
    return notes


def _on_dependent_rows(usable: list[Series]) -> list[str]:
    """A note if correlated rows count for under two thirds as many independent trials."""
    counts = {
        one.size: (np.median(one.trials), np.median(one.effective_trials))
        for one in usable
        if isinstance(one, TrialSeries) and np.median(one.effective_trials / one.trials) < 2 / 3
    }
    if not counts:
        return []
    given, effective = counts[max(counts)]
    return [
        f"At {at_sizes(counts)} the rows of a point are correlated, by their order or their label. "
        f"The errors allow for that: at {at_sizes([max(counts)])}, {given:.0f} rows count as an "
        f"effective sample of about {effective:.0f} independent trials."
    ]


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
    if "a" not in answer.estimates:
        return f"The transition is continuous, at {place}. These data do not give its exponents."
    return (
        f"The transition is continuous: {terms.order} shows critical scaling at {place}, with "
        f"1/ν = {stated(Span.of(answer.estimates['a']))}."
    )

"""`analyse` and its result. The command `schelling-fss analyse` is made of the same parts."""

import json
import warnings
from collections.abc import Iterable, Mapping
from os import PathLike, fspath
from pathlib import Path
from typing import Any, TypeAlias, cast

import pandas as pd

from schelling_fss.analysis.families import PLANE, diagnose_sources
from schelling_fss.analysis.page import study_page
from schelling_fss.analysis.plots import study_html
from schelling_fss.analysis.results import Agreement, Family, StudyFit, Verdict, study_text
from schelling_fss.checks import flag, one_of, real, whole, with_hints
from schelling_fss.errors import UserError
from schelling_fss.estimates import OBSERVABLES, Estimate, Observable
from schelling_fss.files import at_home, write_text
from schelling_fss.reading.options import Options, Refusal
from schelling_fss.reading.sources import DataSource

TableOrPath: TypeAlias = pd.DataFrame | str | PathLike[str]
Column = str | int
_LONGEST_TITLE = 60
_MARKS = {  # what each file of a study holds, whichever release wrote it
    "study.html": (b"<title>Scaling study: ", b'<link rel="icon" href="data:,">'),
    "study.json": (b'"x_c": {', b'"dimension": ', b'"source": {', b'"families": ['),
}


class Analysis:
    """The verdicts on a sweep, one for each combination of its further parameters.

    It prints as the command does, and a notebook shows each verdict with its pictures.

    Attributes:
        families: For each combination and each order parameter, a dict with its `parameters`,
            `order`, `verdict`, `transition`, `reasons`, `x_c`, `a` and `b`, and its warnings as
            `notes`.
        agreement: With several order parameters, a dict for each combination, with its
            `parameters`, whether they `agree` on x_c, and a `sentence`.
        verdict: The verdict of the only family; None if there are several.
        transition: Whether the only family has a transition; None if that is open.
        reasons: The reasons of the only family, or else a sentence for each.
        x_c: The place of the only family's transition, as in a `Diagnosis`.
        a: Its 1/ν.
        b: Its β/ν.

    Examples:
        >>> from schelling_fss import analyse, sweep
        >>> found = analyse(sweep(sizes=20, radii=[1, 2], tolerances=[0.2, 0.3, 0.4, 0.5]))
        >>> [(family["parameters"], family["verdict"]) for family in found.families]
        [({'radius': 1.0}, 'undecided'), ({'radius': 2.0}, 'undecided')]
        >>> found.save("out").as_posix()
        'out/study.html'
    """

    def __init__(self, fit: StudyFit) -> None:
        self._fit = fit
        self.families: list[Family] = fit["families"]
        self.agreement: list[Agreement] = fit["agreement"]
        self.verdict: Verdict | None = fit["verdict"]
        self.transition: bool | None = fit["transition"]
        self.reasons: list[str] = fit["reasons"]
        self.x_c: Estimate = fit["x_c"]
        self.a: Estimate = fit["a"]
        self.b: Estimate = fit["b"]

    def __repr__(self) -> str:
        return study_text(self._fit)

    def _repr_html_(self) -> str:
        return study_html(self._fit)

    def save(self, folder: str | PathLike[str]) -> Path:
        """Write study.html and study.json into a folder, and return the path of the page.

        Raises:
            OSError: If they cannot be written, or would replace files that are not a study's.
        """
        page, name = page_in(at_home(fspath(folder))), self._fit["source"]["file"]
        title = name if len(name) <= _LONGEST_TITLE else name[: _LONGEST_TITLE - 1] + "…"
        text = json.dumps(self._fit, indent=1, allow_nan=False, ensure_ascii=False)
        try:
            write_text(page.with_suffix(".json"), text + "\n")
            write_text(page, study_page(self._fit, title, ["study.json"]))
        except UserError as problem:
            raise OSError(str(problem)) from None
        return page


def page_in(folder: Path) -> Path:
    """Where a study's page goes in this folder. Only an earlier study may be replaced."""
    if folder.is_file():
        raise NotADirectoryError(f"Could not write into {folder}: it is a file, not a folder.")
    for name, marks in _MARKS.items():
        file = folder / name
        if file.is_file() and not all(mark in file.read_bytes() for mark in marks):
            raise FileExistsError(
                f"{file} was not written by schelling-fss, and is left as it is. "
                "Choose another folder, or move the file away."
            )
    return folder / "study.html"


@with_hints
def analyse(
    data: TableOrPath | Iterable[TableOrPath] | list[Mapping[str, Any]],
    *,
    size: Column | None = None,
    control: Column | None = None,
    order: Column | Iterable[Column] | None = None,
    error: Column | Iterable[Column] | None = None,
    trials: int | str | None = None,
    dimension: float = PLANE,
    observable: Observable | Iterable[Observable] | None = None,
    sizes: float | Iterable[float] = (),
    by: Column | Iterable[Column] = (),
    pool: Column | Iterable[Column] = (),
    run: Column | None = None,
    step: Column | None = None,
    drop_missing: bool = False,
) -> Analysis:
    """Say whether a sweep has a transition, and of what kind: the twin of `schelling-fss analyse`.

    A run is one trial, so only its last row counts. Each further parameter gets a verdict for each
    of its values. What neither the arguments nor the data settle is asked, and never guessed.

    Args:
        data: A DataFrame or the path of a file or a folder, or several of them; or the list that
            Mesa's `batch_run` returns. docs/how-to/data.md has the formats.
        size: The column of the linear size L. A column goes by its name, or its number from 1.
        control: The column of the control parameter.
        order: The column of the order parameter, or several for a verdict each.
        error: A column of standard errors for each of those. With one, the rows are means.
        trials: How many trials are behind each share or count, or the name of a column that says
            so. The share then gets its binomial error.
        dimension: d, such that a system has L^d sites.
        observable: "order_parameter", "ratio" or "susceptibility", as for `diagnose`; one for
            each order parameter.
        sizes: A size for each table, if no column holds them.
        by: Columns that are further parameters.
        pool: Columns whose values are all of one model, and so are pooled.
        run: The column that numbers the runs.
        step: The column that counts the steps of a run.
        drop_missing: Leave out the rows that lack a value, and count them.

    Returns:
        The verdicts. Print them, show them in a notebook, or `save` them as a page.

    Raises:
        TypeError: If an argument has the wrong type.
        ValueError: If it is unfit, or the data cannot be read. The message names the cause, and
            the call that settles it.

    Examples:
        >>> from schelling_fss import analyse, sweep
        >>> grid = {"start": 0.1, "stop": 0.5, "points": 21}
        >>> analyse(sweep(sizes=[20, 40, 80], tolerances=grid, noise=0.02, trials=60)).verdict
        'smooth'
    """
    try:
        options = Options(
            size=_text(size),
            sizes=[real("each of sizes", value, 0, 1e100, above=True) for value in _several(sizes)],
            control=_text(control),
            order=[str(name) for name in _several(order)],
            error=[str(name) for name in _several(error)],
            trials=trials if isinstance(trials, str | None) else whole("trials", trials, 1, 10**18),
            run=_text(run),
            step=_text(step),
            by=[str(name) for name in _several(by)],
            pool=[str(name) for name in _several(pool)],
            drop_missing=flag("drop_missing", drop_missing),
            dimension=real("dimension", dimension, 0, 100, above=True),
            observable=[_observable(kind) for kind in _several(observable)],
        )
        fit = diagnose_sources(_sources(data), options)
    except Refusal as refusal:
        named = "".join(f", {name}={value!r}" for name, value in refusal.options.given().items())
        raise ValueError(f"{refusal}\n  analyse(data{named})") from None
    except UserError as problem:
        raise ValueError(str(problem)) from None
    for warning in fit["source"]["warnings"]:
        warnings.warn(warning, stacklevel=3)
    return Analysis(fit)


def _observable(kind: object) -> Observable:
    return cast(Observable, one_of("observable", kind, OBSERVABLES))


def _text(column: Column | None) -> str | None:
    return None if column is None else str(column)


def _several(value: Any) -> list[Any]:
    is_one = isinstance(value, str | pd.DataFrame | Mapping) or not isinstance(value, Iterable)
    return [] if value is None else [value] if is_one else list(value)


def _sources(data: object) -> list[DataSource]:
    given = _several(data)
    if not given:
        raise ValueError("data holds no table and no file")
    if all(isinstance(row, Mapping) for row in given):
        return [pd.DataFrame(data if isinstance(data, Mapping) else given)]
    for source in given:
        if not isinstance(source, pd.DataFrame | str | PathLike):
            raise TypeError(f"data must be DataFrames or paths, not {type(source).__name__}")
    return [each if isinstance(each, pd.DataFrame) else at_home(str(each)) for each in given]

"""A table of trials, and the arrays that the estimators take from it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from schelling_fss.analysis.moments import Curve, measure_curve
from schelling_fss.analysis.resampling import Resampler
from schelling_fss.errors import UserError
from schelling_fss.estimates import Observable


@dataclass(frozen=True)
class Trials:
    """Rows sorted by `axes` and then by trial. Curves run along the last axis."""

    frame: pd.DataFrame
    axes: list[str]
    order: str  # the column of the order parameter
    floor: bool  # whether the analysis raises its negative values to 0
    observable: Observable | None = None  # what kind the order parameter is, if the config says

    @property
    def grid(self) -> np.ndarray:
        return np.unique(self.frame[self.axes[-1]])

    @property
    def count(self) -> int:
        """The number of trials at a point; the largest, if points differ."""
        return int(self.frame["trial"].nunique())

    def first(self, column: str) -> Any:
        """The value of a column that does not vary here; None for a null."""
        value = self.frame[column].iloc[0]
        return None if pd.isna(value) else value.item()

    def split(self, *columns: str) -> Iterator["Trials"]:
        """The trials for each combination of these columns, in ascending order."""
        groups = self.frame.groupby(list(columns), dropna=False) if columns else [((), self.frame)]
        for _, frame in groups:
            yield replace(self, frame=frame)

    def by(self, column: str) -> dict[Any, "Trials"]:
        return {part.first(column): part for part in self.split(column)}

    def samples(self, column: str | None = None) -> np.ndarray:
        """Trials × grid points of one curve. By default the order parameter, floored if set."""
        if self.frame.duplicated([self.axes[-1], "trial"]).any():
            raise ValueError("this fit expects one curve here, but the config varies more keys")
        values = self.frame[column or self.order].to_numpy().reshape(len(self.grid), -1).T
        return np.maximum(values, 0) if self.floor and column is None else values

    def curve(self, resampler: Resampler) -> Curve:
        return measure_curve(self.first("size"), self.grid, self.samples(), resampler)

    def curves(self, resampler: Resampler) -> list[Curve]:
        """A curve for each size, ascending."""
        return [part.curve(resampler) for part in self.split("size")]


def label(value: float | None) -> str:
    """A parameter value as a key of a fit."""
    return "none" if value is None else f"{value:g}"


def curves_by(column: str, experiments: Iterable[Trials]) -> dict[int, dict[int, Trials]]:
    """The curves of several experiments, by their value in `column` and then by size, ascending."""
    curves: dict[int, dict[int, Trials]] = {}
    for experiment in experiments:
        for curve in experiment.split(column, "size"):
            value, size = curve.first(column), curve.first("size")
            if size in curves.setdefault(value, {}):
                raise UserError(
                    f"Two experiments of this study have a curve at {column} {value} and size "
                    f"{size}. In the config, take that size out of one of them."
                )
            curves[value][size] = curve
    return {value: dict(sorted(curves[value].items())) for value in sorted(curves)}

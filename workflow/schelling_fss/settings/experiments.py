"""The kinds of experiment. config/README.md lists their keys as they are described here."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import ConfigDict, Field, ValidationInfo, model_validator

from schelling_fss.analysis.observables import Observable
from schelling_fss.model.checks import real, whole
from schelling_fss.model.point import IsingPoint
from schelling_fss.settings.base import WHAT_ORDER_IS, Section, Simulated
from schelling_fss.settings.paths import located
from schelling_fss.settings.schelling import Schelling
from schelling_fss.settings.values import Names, Number, Numbers

MAX_ISING_SIZE = 2048


class Ising(Simulated):
    """A sweep of the 2D Ising model."""

    RELEASED = ("sizes", "trials", "temperatures")

    temperatures: Numbers = Field(description="Temperatures, with J = k_B = 1.")
    measures: Names = Field([], description="`segregation` adds the Moore S of the spins.")
    order: Literal["magnetisation", "segregation"] = Field(
        "magnetisation", description="The order parameter: `magnetisation` or `segregation`."
    )

    @property
    def axes(self) -> dict[str, str]:
        return {"sizes": "size", "temperatures": "temperature"}

    @property
    def extras(self) -> tuple[str, ...]:
        """What is kept of each trial besides its outcome."""
        return tuple({*self.measures, self.order} - {"magnetisation"})

    def point(self, combination: Mapping[str, Any]) -> IsingPoint:
        return IsingPoint(**combination)

    @model_validator(mode="after")
    def _check_values(self) -> Self:
        for size in self.sizes:
            whole("sizes", size, 3, MAX_ISING_SIZE)
        for temperature in self.temperatures:
            real("temperatures", temperature, 0, 100, above=True)
        if set(self.measures) - {"segregation"}:
            raise ValueError("measures: an Ising sweep has only segregation")
        return self


class Data(Section):
    """Somebody's measurements, to be diagnosed as they are."""

    model_config = ConfigDict(coerce_numbers_to_str=True)  # a column may go by its number

    data: list[str] = Field(
        description="The file or a list of files, in the working folder or beside the config."
    )
    size: str | None = Field(None, description="The column of system sizes.")
    sizes: list[Number] = Field([], description="A size for each file, if no column holds them.")
    control: str | None = Field(None, description="The column of the control parameter.")
    order: str | None = Field(None, description="The column of the order parameter.")
    error: str | None = Field(None, description="The column of errors, if the rows are means.")
    run: str | None = Field(None, description="The column that numbers the runs.")
    step: str | None = Field(None, description="The column that counts the steps of a run.")
    by: list[str] = Field([], description="Further parameters, whose values get a section each.")
    pool: list[str] = Field([], description="Columns whose values are pooled as trials.")
    drop_missing: bool = Field(False, description="Leave out the rows that lack a value.")
    dimension: Number = Field(2, gt=0, le=100, description="The dimension d of the system.")
    observable: Observable | None = Field(None, description=WHAT_ORDER_IS)

    @classmethod
    def _completed(cls, given: dict[str, Any], folders: tuple[Path, ...]) -> dict[str, Any]:
        for key in {"data", "sizes", "by", "pool"} & set(given):
            given[key] = given[key] if isinstance(given[key], list) else [given[key]]
        return given | {"data": [located("data", name, folders) for name in given["data"]]}

    @model_validator(mode="after")
    def _check_counts(self) -> Self:
        if not self.data:
            raise ValueError("data: the list is empty; give at least one file")
        if self.sizes and len(self.sizes) != len(self.data):
            raise ValueError(f"sizes: give one for each of the {len(self.data)} files under data")
        return self


Experiment = Schelling | Ising  # those that are simulated


def parse_experiment(given: Any, info: ValidationInfo) -> Experiment | Data:
    """An entry with `data` is data, one with `temperatures` an Ising sweep, any other Schelling."""
    keys = given if isinstance(given, Mapping) else ()
    kind = Data if "data" in keys else Ising if "temperatures" in keys else Schelling
    return kind.model_validate(given, context=info.context)

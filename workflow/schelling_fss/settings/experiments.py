"""The kinds of experiment. config/README.md lists their keys as they are described here."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, ValidationInfo, model_validator

from schelling_fss.analysis.observables import Observable
from schelling_fss.model.checks import real, whole
from schelling_fss.model.point import IsingPoint
from schelling_fss.settings.schelling import Schelling
from schelling_fss.settings.sections import WHAT_ORDER_IS, Section, Sweep, located
from schelling_fss.settings.values import Names, Number, Numbers

MAX_ISING_SIZE = 2048


class Ising(Sweep):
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

    data: str = Field(description="The file, in the working folder or beside the config.")
    size: str | None = Field(None, description="The column of system sizes.")
    control: str | None = Field(None, description="The column of the control parameter.")
    order: str | None = Field(None, description="The column of the order parameter.")
    error: str | None = Field(None, description="The column of errors, if the rows are means.")
    dimension: Number = Field(2, gt=0, le=100, description="The dimension d of the system.")
    observable: Observable | None = Field(None, description=WHAT_ORDER_IS)

    @classmethod
    def _completed(cls, given: dict[str, Any], folders: tuple[Path, ...]) -> dict[str, Any]:
        numbered = {key: str(value) for key, value in given.items() if isinstance(value, int)}
        return given | numbered | {"data": located("data", given["data"], folders)}


Experiment = Schelling | Ising  # those that are simulated


def parse_experiment(given: Any, info: ValidationInfo) -> Experiment | Data:
    """An entry with `data` is data, one with `temperatures` an Ising sweep, any other Schelling."""
    keys = given if isinstance(given, Mapping) else ()
    kind = Data if "data" in keys else Ising if "temperatures" in keys else Schelling
    return kind.model_validate(given, context=info.context)

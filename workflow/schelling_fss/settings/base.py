"""What the parts of the config share."""

from collections.abc import Iterator, Mapping
from itertools import product
from math import prod
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    PlainValidator,
    ValidationInfo,
    model_validator,
)

from schelling_fss.analysis.observables import Observable
from schelling_fss.model.checks import whole
from schelling_fss.model.point import MAX_TRIALS
from schelling_fss.settings import values
from schelling_fss.settings.values import Wholes

MAX_POINTS = 100_000
MAX_ROWS = 20_000_000
WHAT_ORDER_IS = "What kind `order` is: `order_parameter`, `ratio` or `susceptibility`."


class Section(BaseModel):
    """A part of the config. It accepts no key that it does not know."""

    model_config = ConfigDict(frozen=True, validate_default=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _know_every_key(cls, given: Any, info: ValidationInfo) -> Any:
        if not isinstance(given, Mapping):
            raise ValueError(f"needs `key: value` entries, not {given!r}")
        for key in given:
            if key not in cls.model_fields:
                raise ValueError(values.unknown_key(key, cls.model_fields))
        return cls._completed(dict(given), info.context or ())

    @classmethod
    def _completed(cls, given: dict[str, Any], folders: tuple[Path, ...]) -> dict[str, Any]:
        """`given` with the defaults that depend on it. Files may lie in `folders`."""
        return given


class Simulated(Section):
    """What every simulated experiment has."""

    RELEASED: ClassVar[tuple[str, ...]]  # the keys that `described` lists even at their defaults

    sizes: Wholes = Field(description="Lattice sides L, from 3 to 16,384.")
    trials: Annotated[Any, PlainValidator(values.whole_or_table)] = Field(
        50, description="Trials at each point: one number, or a table `size: trials`."
    )
    observable: Observable | None = Field(None, description=WHAT_ORDER_IS)
    order: str  # the column of the order parameter; each model has its own choice

    @property
    def axes(self) -> dict[str, str]:
        """The keys that hold lists, and the columns that they become."""
        raise NotImplementedError

    @property
    def control(self) -> str:
        """The column along which curves run."""
        return list(self.axes.values())[-1]

    @property
    def source(self) -> str | None:
        """The experiment whose result places this one's grid, if any."""
        return None

    def described(self) -> dict[str, Any]:
        """The settings as JSON. A key that came later and is not used leaves them as they were."""
        unused = {
            key
            for key, field in type(self).model_fields.items()
            if key not in self.RELEASED and getattr(self, key) == field.default
        }
        return self.model_dump(mode="json", exclude=unused)

    def header(self) -> dict[str, Any]:
        """What a table of its trials says about the experiment and about its own columns."""
        return {
            "experiment": self.described(),
            "axes": list(self.axes.values()),
            "order": self.order,
            "control": self.control,
        }

    def trials_at(self, size: int) -> int:
        return self.trials[size] if isinstance(self.trials, dict) else self.trials

    def combinations(self, **instead: list[Any]) -> Iterator[dict[str, Any]]:
        """Each point as {column: value}; the last axis varies fastest."""
        lists = (instead.get(key, getattr(self, key)) for key in self.axes)
        columns = list(self.axes.values())
        for combination in product(*lists):
            yield dict(zip(columns, combination, strict=True))

    @property
    def point_count(self) -> int:
        return prod(len(getattr(self, key)) for key in self.axes)

    @property
    def row_count(self) -> int:
        return self.point_count // len(self.sizes) * sum(map(self.trials_at, self.sizes))

    @model_validator(mode="after")
    def _check_counts(self) -> Self:
        for size in self.sizes:
            if isinstance(self.trials, dict) and size not in self.trials:
                raise ValueError(f"trials: the table has no entry for size {size}")
            whole("trials", self.trials_at(size), 1, MAX_TRIALS)
        if self.point_count > MAX_POINTS:
            raise ValueError(
                f"its lists span {self.point_count:,} points; the limit is {MAX_POINTS:,}"
            )
        if self.row_count > MAX_ROWS:
            raise ValueError(f"trials: {self.row_count:,} in all; the limit is {MAX_ROWS:,}")
        return self

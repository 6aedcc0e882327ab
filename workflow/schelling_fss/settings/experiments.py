"""The keys of an experiment, and the points that it spans. config/README.md is made from this."""

from collections.abc import Iterator, Mapping
from itertools import product
from math import prod
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, PlainValidator, model_validator

from schelling_fss.model.checks import real, whole
from schelling_fss.model.point import MAX_TRIALS, IsingPoint, Point
from schelling_fss.settings import values
from schelling_fss.settings.values import Numbers, OptionalNumbers, Wholes

MAX_POINTS = 100_000
MAX_ROWS = 20_000_000
MAX_STORED_NUMBERS = 500_000_000  # lattice sites or history entries
MAX_ISING_SIZE = 2048


class Section(BaseModel):
    """A part of the config. It accepts no key that it does not know."""

    model_config = ConfigDict(frozen=True, validate_default=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _know_every_key(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            raise ValueError(f"needs `key: value` entries, not {given!r}")
        for key in given:
            if key not in cls.model_fields:
                raise ValueError(values.unknown_key(key, cls.model_fields))
        return given


class Sweep(Section):
    """What every experiment has. `AXES` maps its list keys to the columns that they become."""

    AXES: ClassVar[dict[str, str]]
    CONTROL: ClassVar[str]  # the column along which curves run
    ORDER: ClassVar[str]  # the column that holds the order parameter

    sizes: Wholes = Field(description="Lattice sides L, from 3 to 16,384.")
    trials: Annotated[Any, PlainValidator(values.whole_or_table)] = Field(
        50, description="Trials at each point: one number, or a table `size: trials`."
    )

    @property
    def source(self) -> str | None:
        """The experiment whose result places this one's grid, if any."""
        return None

    def trials_at(self, size: int) -> int:
        return self.trials[size] if isinstance(self.trials, dict) else self.trials

    def combinations(self) -> Iterator[dict[str, Any]]:
        """Each point as {column: value}; the last axis varies fastest."""
        for combination in product(*(getattr(self, key) for key in self.AXES)):
            yield dict(zip(self.AXES.values(), combination, strict=True))

    @property
    def point_count(self) -> int:
        return prod(len(getattr(self, key)) for key in self.AXES)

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


class Ising(Sweep):
    """A sweep of the 2D Ising model."""

    AXES = {"sizes": "size", "temperatures": "temperature"}
    CONTROL, ORDER = "temperature", "magnetisation"

    temperatures: Numbers = Field(description="Temperatures, with J = k_B = 1.")

    def points(self) -> list[IsingPoint]:
        return [IsingPoint(**combination) for combination in self.combinations()]

    guessed_points = points

    @model_validator(mode="after")
    def _check_values(self) -> Self:
        for point in self.points():
            whole("sizes", point.size, 3, MAX_ISING_SIZE)
            real("temperatures", point.temperature, 0, 100, above=True)
        return self


class Schelling(Sweep):
    """A sweep of the Schelling model over every combination of its lists."""

    AXES = {
        "sizes": "size",
        "radii": "radius",
        "densities": "density",
        "fraction_a": "fraction_a",
        "noise": "noise",
        "concentrations": "concentration",
        "max_steps": "max_steps",
        "plateau_window": "plateau_window",
        "tolerances": "tolerance",
    }
    CONTROL, ORDER = "tolerance", "segregation"

    tolerances: Numbers = Field(description="Tolerances T in [0, 1]; with `around`, offsets.")
    radii: Wholes = Field([1], description="Chebyshev radii r, with 2r + 1 ≤ L.")
    densities: Numbers = Field([0.9], description="Occupied shares of the sites, in (0, 1].")
    fraction_a: Numbers = Field([0.5], description="Shares of the agents that are of type A.")
    noise: Numbers = Field([0.0], description="Widths σ of Gaussian noise on the thresholds.")
    concentrations: OptionalNumbers = Field(
        [None], description="κ: thresholds are Beta(κT, κ(1 − T)). `null` is the uniform case."
    )
    max_steps: Wholes = Field([2000], description="Step caps, up to 10,000,000.")
    plateau_window: Wholes = Field(
        [20], description="Stop when std(S) < 0.001 over this many steps; 0 turns the rule off."
    )
    floor: bool = Field(False, description="Raise each negative S to 0 before taking moments.")
    common_seed: bool = Field(
        False, description="Give all tolerances the same lattices and random numbers."
    )
    around: Annotated[Any, PlainValidator(values.name_or_table)] = Field(
        None,
        description="Centre the tolerances: a table `radius: T`, or the name of an experiment "
        "whose steepest grid interval at the same size and radius is the centre.",
    )
    edge: Literal["rise", "fall"] = Field(
        "rise", description="Whether `around` follows the steepest `rise` or `fall` of S."
    )
    record: Literal["outcome", "lattice", "history", "dissimilarity", "structure", "cascade"] = (
        Field(
            "outcome",
            description="Extra columns: `lattice`, `history`, `dissimilarity`, `structure` or "
            "`cascade`.",
        )
    )

    @property
    def source(self) -> str | None:
        return self.around if isinstance(self.around, str) else None

    def points(self, centres: Mapping[tuple[int, int], float] | None = None) -> list[Point]:
        """The points. With a `source`, `centres` holds its centre for each (size, radius)."""
        points = []
        for combination in self.combinations():
            size, radius, tolerance = (combination[key] for key in ("size", "radius", "tolerance"))
            if self.around is not None:
                centre = centres[size, radius] if centres else self.around[radius]
                tolerance = round(centre + tolerance, 12)  # sheds the rounding error of the sum
                tolerance = min(max(tolerance, 0), 1) if self.source else tolerance
            points.append(Point(**combination | {"tolerance": tolerance}))
        return points

    def guessed_points(self) -> list[Point]:
        """The points with a typical centre for a measured one: enough to check and cost them."""
        guess = 0.35 if self.edge == "rise" else 0.68
        return self.points(
            dict.fromkeys(product(self.sizes, self.radii), guess) if self.source else None
        )

    @model_validator(mode="after")
    def _check_values(self) -> Self:
        if isinstance(self.around, dict) and (absent := set(self.radii) - set(self.around)):
            raise ValueError(f"around: the table has no entry for radius {min(absent)}")
        for offset in self.tolerances if self.source else ():
            real("tolerances", offset, -1, 1)
        try:
            points = self.guessed_points()
        except ValueError as error:  # the message starts with the name of a column
            column, rest = str(error).split(" ", 1)
            key = next(key for key, name in self.AXES.items() if name == column)
            listed = getattr(self, key)
            split = 0 in listed and any(value > 1 for value in listed if isinstance(value, float))
            hint = f"; if that comes from a decimal comma, {values.COMMA_HINT}" if split else ""
            raise ValueError(f"{key}: {column} {rest}{hint}") from None
        each = {"lattice": lambda p: p.size**2, "history": lambda p: p.max_steps}.get(self.record)
        stored = sum(each(p) * self.trials_at(p.size) for p in points) if each else 0
        if stored > MAX_STORED_NUMBERS:
            raise ValueError(
                f"record: up to {stored:,} numbers; the limit is {MAX_STORED_NUMBERS:,}"
            )
        return self


Experiment = Schelling | Ising


def parse_experiment(given: Any) -> Experiment:
    """An entry with `temperatures` is an Ising sweep; any other is a Schelling sweep."""
    is_ising = isinstance(given, Mapping) and "temperatures" in given
    return (Ising if is_ising else Schelling).model_validate(given)

"""The kinds of experiment, and the points that they span. config/README.md lists their keys."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import product
from math import prod
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    PlainValidator,
    StrictStr,
    ValidationInfo,
    model_validator,
)

from schelling_fss.checks import DECIMALS, hint, real, whole
from schelling_fss.errors import UserError
from schelling_fss.estimates import Observable
from schelling_fss.files import located, no_such_file
from schelling_fss.model.measures import MEASURES
from schelling_fss.model.point import MAX_TRIALS, IsingPoint, Point, checked_tolerances
from schelling_fss.model.rules import CHOICES, GROUP_KEYS, PRESETS, RECORDS, resolve
from schelling_fss.sweeps import values
from schelling_fss.sweeps.values import (
    GroupTolerances,
    Name,
    Names,
    Number,
    Numbers,
    OptionalNumbers,
    Shares,
    Wholes,
)

MAX_POINTS = 100_000
MAX_ROWS = 20_000_000
WHAT_ORDER_IS = "What kind `order` is: `order_parameter`, `ratio` or `susceptibility`."

MAX_STORED_NUMBERS = 500_000_000  # lattice sites or history entries
OUTCOMES = ("segregation", "interface", "steps", "moves")
AXES = {
    "sizes": "size",
    "radii": "radius",
    "densities": "density",
    "fraction_a": "fraction_a",
    "noise": "noise",
    "concentrations": "concentration",
    "max_steps": "max_steps",
    "plateau_window": "plateau_window",
    "rationalities": "rationality",
    "tolerances": "tolerance",
}

MAX_ISING_SIZE = 2048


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


def _listing(names: Any) -> str:
    *others, last = (f"`{name}`" for name in names)
    return f"{', '.join(others)} or {last}"


class Schelling(Simulated):
    """A sweep of the Schelling model over every combination of its lists."""

    RELEASED = (
        *(key for key in AXES if key != "rationalities"),
        *("trials", "floor", "common_seed", "around", "edge", "record"),
    )

    tolerances: Numbers = Field(description="Tolerances T in [0, 1]; with `around`, offsets.")
    radii: Wholes = Field([1], description="Radii r of the neighbourhood, with 2r + 1 ≤ L.")
    densities: Numbers = Field([0.9], description="Occupied shares of the sites, in (0, 1].")
    fraction_a: Numbers = Field([0.5], description="Shares of the agents that are of type A.")
    shares: Shares = Field(
        None, description="The shares of 2 to 8 groups, adding up to 1. It replaces `fraction_a`."
    )
    group_tolerances: GroupTolerances = Field(
        None, description="For each group its own T, or `null` to follow `tolerances`."
    )
    noise: Numbers = Field([0.0], description="Widths σ of Gaussian noise on the thresholds.")
    concentrations: OptionalNumbers = Field(
        [None], description="κ: thresholds are Beta(κT, κ(1 − T)). `null` is no spread."
    )
    rationalities: OptionalNumbers = Field([None], description="β, for `destination: logit`.")
    max_steps: Wholes = Field([2000], description="Step caps, up to 10,000,000.")
    plateau_window: Wholes = Field(
        [0], description="Stop early, when std(S) < 0.001 over this many steps; 0 is never."
    )
    rules: str = Field("paper", description=f"A preset: {_listing(PRESETS)}.")
    boundary: Name = Field(None, description="Overrides the preset.")
    neighbourhood: Name = Field(None, description="Overrides the preset.")
    share_of: Name = Field(None, description="Overrides the preset.")
    isolated: Name = Field(None, description="Overrides the preset.")
    update: Name = Field(None, description="Overrides the preset.")
    movers: Name = Field(None, description="Overrides the preset.")
    destination: Name = Field(None, description="Overrides the preset.")
    utility: Name = Field(None, description="Overrides the preset.")
    initial: Name = Field(None, description="A file with the lattice that every trial starts from.")
    along: Name = Field(None, description="The list that is the control parameter.")
    order: str = Field("segregation", description="The column that is the order parameter.")
    measures: Names = Field([], description="Extra columns, from the measures of the model.")
    floor: bool = Field(False, description="Raise each negative S to 0 before taking moments.")
    common_seed: bool = Field(
        False,
        description="Give all tolerances and rationalities the same lattices and random numbers.",
    )
    around: Annotated[Any, PlainValidator(values.name_or_table)] = Field(
        None,
        description="Centre the tolerances: a table `radius: T`, or the name of an experiment "
        "whose steepest grid interval at the same radius and size, or at its only size, is the "
        "centre.",
    )
    edge: Literal["rise", "fall"] = Field(
        "rise", description="Whether `around` follows the steepest `rise` or `fall` of S."
    )
    record: str = Field("outcome", description=f"Extra columns: {_listing(RECORDS)}.")

    @classmethod
    def _completed(cls, given: dict[str, Any], folders: tuple[Path, ...]) -> dict[str, Any]:
        keys = _resolved(given)
        implied: dict[str, Any] = {}
        if keys["movers"] == "all" and keys["utility"] == "linear":  # no threshold plays a part
            implied["tolerances"] = Point.tolerance
        if _all_have_their_own(given.get("group_tolerances")):
            implied["tolerances"] = Point.tolerance
        if values.optional(given.get("initial")) is not None:
            given["initial"] = located("initial", given["initial"], folders)
            if not Path(given["initial"]).is_file():
                raise ValueError(no_such_file("initial", given["initial"]))
            implied["sizes"] = len(_lattice(given["initial"]))
            mix = {"densities", "fraction_a", "shares"}
            if clash := {key for key in mix if values.optional(given.get(key)) is not None}:
                raise ValueError(f"{min(clash)}: initial sets that; leave it out")
        if values.optional(given.get("shares")) is not None and "fraction_a" in given:
            raise ValueError("fraction_a: shares sets that; leave it out")
        return implied | given

    def described(self) -> dict[str, Any]:
        """Of `initial` it gives the file's name alone, as tables of trials get passed on."""
        settings = super().described()
        if self.initial:
            settings["initial"] = Path(self.initial).name
        return settings

    @cached_property
    def shared(self) -> dict[str, Any]:
        """The arguments that all points have in common."""
        lattice = _lattice(self.initial).tobytes() if self.initial else None
        groups = {key: getattr(self, key) for key in GROUP_KEYS}
        return _resolved(dict(self)) | groups | {"initial": lattice}

    @property
    def axes(self) -> dict[str, str]:
        unused = "rationalities" if self.rationalities == [None] else None
        return {key: column for key, column in AXES.items() if key != unused}

    @property
    def control(self) -> str:
        """`along` if it is given; else the tolerance, or the only other list that varies."""
        varied = [key for key in list(self.axes)[1:] if len(getattr(self, key)) > 1]
        if self.along:
            return AXES[self.along]
        if len(varied) == 1 and self.around is None and None not in getattr(self, varied[0]):
            return AXES[varied[0]]
        return "rationality" if varied[-1:] == ["rationalities"] else "tolerance"

    @property
    def extras(self) -> tuple[str, ...]:
        """What is kept of each trial besides its outcome."""
        return tuple(sorted({self.record, self.order, *self.measures} - {"outcome", *OUTCOMES}))

    @property
    def source(self) -> str | None:
        return self.around if isinstance(self.around, str) else None

    def point(self, combination: Mapping[str, Any], centre: float | None = None) -> Point:
        """The model at one combination of the lists.

        With a `source`, `centre` is where that puts the window; by default a typical place.
        """
        tolerance = combination["tolerance"]
        if self.source:
            typical = 0.35 if self.edge == "rise" else 0.68
            tolerance = min(max(_sum(typical if centre is None else centre, tolerance), 0), 1)
        elif self.around:
            tolerance = _sum(self.around[combination["radius"]], tolerance)
        point = Point(**{**combination, "tolerance": tolerance}, **self.shared)
        if isinstance(self.around, dict):  # the sum has rounded a centre such as 2/3
            return replace(point, tolerance=point.share_meant_by(point.tolerance))
        return point

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        _choose("record", self.record, ("outcome", *RECORDS))
        _choose("order", self.order, (*OUTCOMES, *MEASURES, "cascade"))
        for measure in self.measures:
            _choose("measures", measure, MEASURES)
        if self.along:
            _choose("along", self.along, tuple(AXES)[1:])
            if None in getattr(self, self.along):
                raise ValueError(f"along: {self.along} must be given, and hold only numbers")
        return self

    @model_validator(mode="after")
    def _check_values(self) -> Self:
        if isinstance(self.around, dict) and (absent := set(self.radii) - set(self.around)):
            raise ValueError(f"around: the table has no entry for radius {min(absent)}")
        for offset in self.tolerances if self.source else ():
            real("tolerances", offset, -1, 1)
        ends = [self.tolerances[0], self.tolerances[-1]]  # the others then hold too
        try:
            points = [self.point(each) for each in self.combinations(tolerances=ends)]
            for extra in self.extras:
                points[0].check_record(extra)
        except ValueError as error:
            raise ValueError(self._keyed(str(error))) from None
        swept = (key for key in ("tolerances", "noise", "concentrations") if getattr(self, key)[1:])
        if not points[0].uses_thresholds and (key := next(swept, None)):
            raise ValueError(f"{key}: thresholds have no effect under these rules; give one value")
        self._check_stored(points[::2])
        return self

    def _keyed(self, message: str) -> str:
        """A point's message, which starts with the name of a column, under the config's key."""
        key = next((key for key, column in AXES.items() if message.startswith(f"{column} ")), None)
        if key is None:
            return message.replace("a rationality", "rationalities")
        listed = getattr(self, key)
        if 0 in listed and any(value > 1 for value in listed if isinstance(value, float)):
            return f"{key}: {message}; if that comes from a decimal comma, {values.COMMA_HINT}"
        return f"{key}: {message}"

    def _check_stored(self, curves: list[Point]) -> None:
        each = {
            "lattice": lambda p: p.size**2,
            "history": lambda p: p.max_steps,
            "activity": lambda p: p.max_steps,
            "avalanches": lambda p: max(100, p.size**2 // 100),
        }.get(self.record)
        stored = sum(each(p) * self.trials_at(p.size) for p in curves) if each else 0
        stored *= len(self.tolerances)
        if stored > MAX_STORED_NUMBERS:
            raise ValueError(
                f"record: up to {stored:,} numbers; the limit is {MAX_STORED_NUMBERS:,}"
            )


def as_written(described: Mapping[str, Any]) -> dict[str, Any]:
    """The settings in a header, without the defaults that `initial` or `shares` replace."""
    replaced = {"densities", "fraction_a"} if "initial" in described else set()
    if "shares" in described:
        replaced.add("fraction_a")
    return {key: value for key, value in described.items() if key not in replaced}


def _all_have_their_own(group_tolerances: object) -> bool:
    """Does no group follow the experiment's tolerances? An unfit value is reported elsewhere."""
    try:
        return None not in checked_tolerances(group_tolerances)
    except (TypeError, ValueError):
        return False


def _sum(centre: float, offset: float) -> float:
    return round(centre + offset, DECIMALS)  # sheds the rounding error


def _choose(key: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise ValueError(
            f"{key}: should be {', '.join(map(repr, choices))}, not {value!r}{hint(value, choices)}"
        )


def _resolved(given: Mapping[str, Any]) -> dict[str, Any]:
    overrides = {key: values.optional(given.get(key)) for key in CHOICES}
    try:
        return dict(resolve(given.get("rules", "paper"), **overrides))
    except TypeError as error:
        raise ValueError(str(error)) from None


def _lattice(path: str) -> Any:
    from schelling_fss.sweeps.lattices import read_lattice  # loads NumPy

    try:
        return read_lattice(Path(path))
    except UserError as error:
        raise ValueError(f"initial: {error}") from None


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
    order: list[str] = Field(
        [], description="The column of the order parameter, or a list of them."
    )
    error: list[str] = Field([], description="A column of errors for each, if the rows are means.")
    trials: Annotated[int, Field(ge=1, strict=True)] | StrictStr | None = Field(
        None, description="The trials behind each share or count: their number, or its column."
    )
    run: str | None = Field(None, description="The column that numbers the runs.")
    step: str | None = Field(None, description="The column that counts the steps of a run.")
    by: list[str] = Field([], description="Further parameters, whose values get a section each.")
    pool: list[str] = Field([], description="Columns whose values are all of one model.")
    drop_missing: bool = Field(False, description="Leave out the rows that lack a value.")
    dimension: Number = Field(2, gt=0, le=100, description="The dimension d of the system.")
    observable: list[Observable] = Field([], description=WHAT_ORDER_IS)

    @classmethod
    def _completed(cls, given: dict[str, Any], folders: tuple[Path, ...]) -> dict[str, Any]:
        for key in {"order", "error", "observable"} & set(given):
            given[key] = [] if given[key] is None else given[key]
        for key in {"data", "sizes", "order", "error", "observable", "by", "pool"} & set(given):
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

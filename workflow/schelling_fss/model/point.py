"""The parameters of one simulated ensemble, checked: the lattice, its groups and its rules."""

import hashlib
import math
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from itertools import accumulate, pairwise

from schelling_fss.checks import DECIMALS, one_of, real, whole
from schelling_fss.model.rules import (
    CHOICES,
    DESTINATIONS,
    GROUP_KEYS,
    PAPER,
    PAPER_ONLY,
    TWO_GROUPS_ONLY,
)

MAX_GROUPS = 8
LATTICE_VALUES = f"0 (empty) and the numbers of the groups, 1 to {MAX_GROUPS}"
_ROUNDING = 1e-9  # by which shares may miss a sum of 1
_NO_VALUE = ("null", "none", "~")

STOPS = ("settled", "no_vacancy", "plateau", "max_steps", "frozen")
PLATEAU_SPREAD = 1e-3

MAX_SIZE = 16_384
MAX_STEPS = 10_000_000
MAX_WINDOW = 10_000
MAX_TRIALS = 10_000_000
MAX_CONCENTRATION = 1e9
MAX_RATIONALITY = 1e9
MAX_SEED = 2**63 - 1

Identity = dict[str, float | str | None]
LONGEST_STRIDE = 10  # of a walk, in sites
# A walk that has found no empty site by then ends at a random one. NetLogo has no limit; with 1% of
# vacancies, evenly spread, one walk in 20,000 reaches this one.
MOST_STRIDES = 1000


def checked_shares(given: object) -> tuple[float, ...]:
    """The shares of 2 to 8 groups, which must add up to 1."""
    shares = tuple(real("shares", entry, 0, 1) for entry in _entries("shares", given))
    if abs(math.fsum(shares) - 1) > _ROUNDING:
        raise ValueError(
            f'shares must add up to 1, not {math.fsum(shares):.10g}; a third can be written "1/3"'
        )
    return shares


def checked_tolerances(given: object) -> tuple[float | None, ...]:
    """For each of 2 to 8 groups, a tolerance or None."""
    return tuple(
        None if str(entry).lower() in _NO_VALUE else real("group_tolerances", entry, 0, 1)
        for entry in _entries("group_tolerances", given)
    )


def _entries(name: str, given: object) -> list[object]:
    """The entries of a sequence, or of a text as `as_text` writes it."""
    if isinstance(given, str):
        given = given.strip("[]()").replace(",", " ").split()
    if not isinstance(given, Iterable) or isinstance(given, Mapping | Set | bytes):
        raise TypeError(f"{name} must be a list with an entry for each group, not {given!r}")
    entries = list(given)
    if any(isinstance(entry, list | tuple) for entry in entries):
        raise ValueError(f"{name} cannot be swept: give one list, with an entry for each group")
    if not 2 <= len(entries) <= MAX_GROUPS:
        raise ValueError(
            f"{name} must have an entry for each of 2 to {MAX_GROUPS} groups, not {len(entries)}"
        )
    return entries


def as_text(entries: Iterable[float | None]) -> str:
    """One value for a column of a table, such as "null, 1/3, 0.5". Seeds depend on this form."""
    return ", ".join("null" if entry is None else _shortest(entry) for entry in entries)


def _shortest(value: float) -> str:
    fraction = Fraction(value).limit_denominator(1000)
    return str(fraction) if float(fraction) == value != round(value, 9) else repr(value)


def split(shares: Iterable[float], agents: int) -> tuple[int, ...]:
    """How many agents each group has. The first n together have ⌊their shares · agents⌋."""
    *totals, _ = accumulate(Fraction(share).limit_denominator(10**9) for share in shares)
    bounds = [floor_share(min(float(total), 1), agents) for total in totals]
    return tuple(high - low for low, high in pairwise([0, *bounds, agents]))


@dataclass(frozen=True)
class Point:
    """One setting of the Schelling model; `simulate` describes the fields.

    Settings that differ only by a key without effect give equal points. `initial` holds L² values
    row by row, and sets `density`, `fraction_a` and `shares`. `fraction_a` is always the share of
    the first group, and `shares` is None unless there are more than two.
    """

    size: int = 80
    tolerance: float = 0.3
    radius: int = 1
    density: float = 0.9
    fraction_a: float = 0.5
    noise: float = 0.0
    concentration: float | None = None
    max_steps: int = 2000
    plateau_window: int = 0
    boundary: str = "periodic"
    neighbourhood: str = "square"
    share_of: str = "occupied"
    isolated: str = "satisfied"
    update: str = "listed"
    movers: str = "unsatisfied"
    destination: str = "random"
    utility: str = "threshold"
    rationality: float | None = None
    initial: bytes | None = field(default=None, repr=False)
    shares: Sequence[float] | None = None
    group_tolerances: Sequence[float | None] | None = None

    def __post_init__(self) -> None:
        self._check_each()
        if self.initial is not None:
            self._count_agents(self.initial)
        self._check_groups()
        self._check_together()
        self._check_rules()
        if self.share_of == "sites":  # no share is then 0/0
            self._set(isolated=PAPER["isolated"])
        if self.movers == "all":  # nobody is judged, so it does not matter when
            self._set(update="sequential")
        self._round_tolerances()

    def _set(self, **values: object) -> None:
        for name, value in values.items():
            object.__setattr__(self, name, value)

    def _check_each(self) -> None:
        checked: dict[str, object] = {
            "size": whole("size", self.size, 3, MAX_SIZE),
            "tolerance": real("tolerance", self.tolerance, 0, 1),
            "radius": whole("radius", self.radius, 1, MAX_SIZE),
            "density": real("density", self.density, 0, 1, above=True),
            "fraction_a": real("fraction_a", self.fraction_a, 0, 1),
            "noise": real("noise", self.noise, 0, 1),
            "max_steps": whole("max_steps", self.max_steps, 0, MAX_STEPS),
            "plateau_window": whole("plateau_window", self.plateau_window, 0, MAX_WINDOW),
        }
        if self.concentration is not None:
            checked["concentration"] = real(
                "concentration", self.concentration, 0, MAX_CONCENTRATION, above=True
            )
        if self.rationality is not None:
            checked["rationality"] = real("rationality", self.rationality, 0, MAX_RATIONALITY)
        if self.shares is not None:
            checked["shares"] = checked_shares(self.shares)
        if self.group_tolerances is not None:
            checked["group_tolerances"] = checked_tolerances(self.group_tolerances)
        for key, choices in CHOICES.items():
            checked[key] = one_of(key, getattr(self, key), choices)
        self._set(**checked)

    def _count_agents(self, initial: bytes) -> None:
        if not isinstance(initial, bytes):
            raise TypeError(f"initial must be bytes, not {type(initial).__name__}")
        sites = self.size**2
        if len(initial) != sites:
            raise ValueError(
                f"initial has {len(initial):,} sites, but size {self.size} needs {sites:,}"
            )
        empty, *members = (initial.count(value) for value in range(MAX_GROUPS + 1))
        agents = sum(members)
        if empty + agents != sites:
            raise ValueError(f"initial may hold only {LATTICE_VALUES}")
        if not agents:
            raise ValueError("initial holds no agent")
        while len(members) > 2 and not members[-1]:
            members.pop()
        self._set(density=agents / sites, shares=tuple(count / agents for count in members))

    def _check_groups(self) -> None:
        if self.shares is not None:
            self._set(fraction_a=self.shares[0], shares=self.shares if self.groups > 2 else None)
        if self.groups > 2 and 0 in self.members:  # the measures count the groups
            raise ValueError(
                f"{'initial' if self.initial else 'shares'} leaves group "
                f"{self.members.index(0) + 1} of {self.groups} without an agent at size {self.size}"
            )
        if self.group_tolerances is None:
            return
        if len(self.group_tolerances) != self.groups:
            raise ValueError(
                f"group_tolerances has {len(self.group_tolerances)} entries, but there are "
                f"{self.groups} groups; give one for each"
            )
        if None not in self.group_tolerances and self.tolerance != Point.tolerance:
            raise ValueError(
                "tolerance has no effect, as no group follows it; leave it out, or put null in "
                "group_tolerances for a group that does"
            )
        if set(self.group_tolerances) == {None}:
            self._set(group_tolerances=None)

    def _check_together(self) -> None:
        if 2 * self.radius + 1 > self.size:
            raise ValueError(
                f"radius {self.radius} gives a neighbourhood {2 * self.radius + 1} sites wide, "
                f"wider than the lattice of size {self.size}"
            )
        if self.agents == 0:
            raise ValueError(f"density {self.density} leaves no agent at size {self.size}")
        if self.plateau_window == 1:
            raise ValueError("plateau_window must be 0 (off) or at least 2")
        if self.concentration is not None and self.noise:
            raise ValueError("noise and concentration both spread the thresholds: give only one")

    def _check_rules(self) -> None:
        if self.destination == "logit":
            if self.rationality is None:
                raise ValueError("destination logit needs a rationality, the β of its choices")
        elif self.rationality is not None:
            raise ValueError(f"rationality needs destination logit, not {self.destination}")
        elif self.utility != PAPER["utility"]:
            raise ValueError(
                f"utility {self.utility} needs destination logit, not {self.destination}"
            )
        if self.destination == "walk" and self.boundary == "open":
            raise ValueError("destination walk needs boundary periodic: it strides over the edges")
        if self.group_tolerances and not self.uses_thresholds:
            raise ValueError("group_tolerances has no effect: these rules ignore thresholds")

    def _round_tolerances(self) -> None:
        def meant(tolerance: float | None) -> float | None:
            if tolerance is None or tolerance == round(tolerance, DECIMALS):
                return tolerance  # a decimal, as someone wrote it
            return self.share_meant_by(tolerance)

        self._set(tolerance=meant(self.tolerance))
        if self.group_tolerances:
            self._set(group_tolerances=tuple(map(meant, self.group_tolerances)))

    def share_meant_by(self, tolerance: float) -> float:
        """0.25000000000000006 means 1/4. As it stands, it would leave 2 of 8 unsatisfied.

        Where the rounding error changes nobody's choice, the tolerance stays, and so does its seed.
        """
        if self.noise or self.concentration or not self.uses_thresholds:
            return tolerance
        share = Fraction(tolerance).limit_denominator(self.neighbours)
        can_occur = self.share_of == "occupied" or self.neighbours % share.denominator == 0
        is_just_above = share < tolerance and round(tolerance - share, DECIMALS) == 0
        return float(share) if can_occur and is_just_above else tolerance

    def check_record(self, record: str) -> None:
        """Refuse a record that these rules do not define."""
        if record in PAPER_ONLY and not self.follows_paper:
            key, value = next(iter(self._departures().items()))
            raise ValueError(f"record {record} needs the paper's rules, not {key} {value}")
        if record in TWO_GROUPS_ONLY and self.groups > 2:
            raise ValueError(f"record {record} needs two groups, but shares has {self.groups}")

    def _departures(self) -> dict[str, str]:
        """The keys of the rules and of the groups that do not have the paper's value."""
        rules = {key: getattr(self, key) for key in PAPER if getattr(self, key) != PAPER[key]}
        lists = {key: getattr(self, key) for key in GROUP_KEYS}
        return rules | {key: as_text(entries) for key, entries in lists.items() if entries}

    def identity(self) -> Identity:
        """All that decides the trials, as JSON. Keys that have the paper's value are left out."""
        unsaid = PAPER | dict.fromkeys(("rationality", "initial", *GROUP_KEYS))
        values = {
            name: value
            for name, value in asdict(self).items()
            if name not in unsaid or value != unsaid[name]
        }
        if self.initial is not None:
            values["initial"] = hashlib.sha256(self.initial).hexdigest()[:16]
        return values | self._departures()

    @property
    def follows_paper(self) -> bool:
        return not self._departures()

    @property
    def uses_thresholds(self) -> bool:
        """Do the tolerances, `noise` and `concentration` have any effect?"""
        blind = DESTINATIONS[self.destination].is_blind or self.utility == "linear"
        return self.movers == "unsatisfied" or not blind

    @property
    def neighbours(self) -> int:
        """k, the number of sites in a whole neighbourhood."""
        square = 4 * self.radius * (self.radius + 1)
        return square if self.neighbourhood == "square" else square // 2

    @property
    def agents(self) -> int:
        return floor_share(self.density, self.size**2)

    @property
    def type_a(self) -> int:
        return self.members[0]

    @property
    def groups(self) -> int:
        return len(self.shares) if self.shares else 2

    @property
    def members(self) -> tuple[int, ...]:
        """The number of agents in each group."""
        if self.initial:
            return tuple(self.initial.count(group + 1) for group in range(self.groups))
        if self.shares:
            return split(self.shares, self.agents)
        type_a = floor_share(self.fraction_a, self.agents)
        return type_a, self.agents - type_a

    @property
    def tolerances(self) -> tuple[float, ...]:
        """The tolerance of each group."""
        own = self.group_tolerances or (None,) * self.groups
        return tuple(self.tolerance if value is None else value for value in own)


def is_ising(point: Identity) -> bool:
    return "temperature" in point


@dataclass(frozen=True)
class IsingPoint:
    """One setting of the square-lattice Ising model, with J = k_B = 1."""

    size: int
    temperature: float

    def identity(self) -> Identity:
        """All that decides the trials, as JSON."""
        return asdict(self)

    @property
    def sweeps(self) -> int:
        """Cluster updates before the measurement: at T_c, about nine relaxation times."""
        return 8 * self.size.bit_length()


def floor_share(share: float, total: int) -> int:
    """floor(share · total), exact where floats are not: 0.57 of 100 is 57."""
    count = math.floor(share * total) + 1
    while count / total > share:
        count -= 1
    return count

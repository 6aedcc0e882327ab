"""The parameters of one simulated ensemble, checked."""

import hashlib
from dataclasses import asdict, dataclass, field

from schelling_fss.model.checks import floor_share, fraction_just_below, one_of, real, whole
from schelling_fss.model.rules import CHOICES, PAPER, PAPER_ONLY, PLATEAU_WINDOW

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


@dataclass(frozen=True)
class Point:
    """One setting of the Schelling model; `simulate` describes the fields.

    Settings that differ only by a key without effect give equal points. `initial` holds L² values
    row by row, and sets `density` and `fraction_a`.
    """

    size: int = 80
    tolerance: float = 0.3
    radius: int = 1
    density: float = 0.9
    fraction_a: float = 0.5
    noise: float = 0.0
    concentration: float | None = None
    max_steps: int = 2000
    plateau_window: int = PLATEAU_WINDOW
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

    def __post_init__(self) -> None:
        self._check_each()
        if self.initial is not None:
            self._count_agents(self.initial)
        self._check_together()
        self._check_rules()
        if self.share_of == "sites":  # no share is then 0/0
            self._set(isolated=PAPER["isolated"])
        if self.movers == "all":  # nobody is judged, so it does not matter when
            self._set(update="sequential")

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
        type_a, type_b = initial.count(1), initial.count(2)
        if type_a + type_b + initial.count(0) != sites:
            raise ValueError("initial may hold only 0 (empty), 1 (type A) and 2 (type B)")
        if not type_a + type_b:
            raise ValueError("initial holds no agent")
        self._set(density=(type_a + type_b) / sites, fraction_a=type_a / (type_a + type_b))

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

    def check_record(self, record: str) -> None:
        """Refuse a record that these rules do not define."""
        if record in PAPER_ONLY and not self.follows_paper:
            key = next(key for key, value in PAPER.items() if getattr(self, key) != value)
            raise ValueError(
                f"record {record} needs the paper's rules, not {key} {getattr(self, key)}"
            )

    def identity(self) -> Identity:
        """All that decides the trials, as JSON. Keys that have the paper's value are left out."""
        unsaid = PAPER | {"rationality": None, "initial": None}
        values = {
            name: value
            for name, value in asdict(self).items()
            if name not in unsaid or value != unsaid[name]
        }
        if self.initial is not None:
            values["initial"] = hashlib.sha256(self.initial).hexdigest()[:16]
        return values

    def near_tie(self) -> str | None:
        """A warning, if rounding has put the tolerance just above a share that agents can have."""
        if self.noise or self.concentration or not self.uses_thresholds:
            return None
        share = fraction_just_below(self.tolerance, self.neighbours)
        if share is None or (self.share_of == "sites" and self.neighbours % share.denominator):
            return None
        return (
            f"tolerance {self.tolerance!r} is just above {share}, so an agent whose like share is "
            f'{share} is unsatisfied. If you meant {share}, write "{share}"; for a range, divide '
            "whole numbers, as in np.arange(20, 40) / 100."
        )

    @property
    def follows_paper(self) -> bool:
        return all(getattr(self, key) == value for key, value in PAPER.items())

    @property
    def uses_thresholds(self) -> bool:
        """Do `tolerance`, `noise` and `concentration` have any effect?"""
        blind = self.destination == "random" or self.utility == "linear"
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
        return floor_share(self.fraction_a, self.agents)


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

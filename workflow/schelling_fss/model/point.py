"""The parameters of one simulated ensemble, checked."""

from dataclasses import dataclass

from schelling_fss.model.checks import floor_share, real, whole

STOPS = ("settled", "no_vacancy", "plateau", "max_steps")  # in order of precedence
PLATEAU_SPREAD = 1e-3

MAX_SIZE = 16_384
MAX_STEPS = 10_000_000
MAX_WINDOW = 10_000
MAX_TRIALS = 10_000_000
MAX_CONCENTRATION = 1e9
MAX_SEED = 2**63 - 1


@dataclass(frozen=True)
class Point:
    """One setting of the Schelling model; `simulate` describes the fields."""

    size: int = 80
    tolerance: float = 0.3
    radius: int = 1
    density: float = 0.9
    fraction_a: float = 0.5
    noise: float = 0.0
    concentration: float | None = None
    max_steps: int = 2000
    plateau_window: int = 20

    def __post_init__(self) -> None:
        checked = {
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
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        self._check_together()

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

    @property
    def sweeps(self) -> int:
        """Cluster updates before the measurement: at T_c, about nine relaxation times."""
        return 8 * self.size.bit_length()

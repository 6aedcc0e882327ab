"""What a user can choose: the values of each rule, the presets, and what to keep of a trial.

docs/reference/rules.md says what the values mean, and `reference.py` says it in code.
"""

from typing import NamedTuple

from schelling_fss.checks import one_of


class Destination(NamedTuple):
    """How a mover finds its new site. `turns/__init__.py` says what a finder has to provide."""

    finder: str  # the module that chooses the site
    nanoseconds: int  # roughly, for each turn; jobs are sized by it
    is_blind: bool = False  # no threshold plays a part in the choice
    searches: bool = False  # it looks for a satisfying vacancy, so a trial takes few steps


DESTINATIONS = {
    "random": Destination("model.turns.random_vacancy", 12, is_blind=True),
    "satisfying": Destination("model.turns.satisfying", 40, searches=True),
    "nearest": Destination("model.turns.nearest", 220, searches=True),
    "logit": Destination("model.turns.random_vacancy", 10),
    "walk": Destination("model.turns.walking", 25, is_blind=True),
}

# The paper's value comes first.
CHOICES: dict[str, tuple[str, ...]] = {
    "boundary": ("periodic", "open"),
    "neighbourhood": ("square", "diamond"),
    "share_of": ("occupied", "sites"),
    "isolated": ("satisfied", "unsatisfied"),
    "update": ("listed", "sequential"),
    "movers": ("unsatisfied", "all"),
    "destination": tuple(DESTINATIONS),
    "utility": ("threshold", "linear"),
}
PAPER = {key: values[0] for key, values in CHOICES.items()}

# Each preset lists where it differs from the paper.
PRESETS: dict[str, dict[str, str]] = {
    "paper": {},
    "netlogo": {"destination": "walk"},
    "mesa": {"boundary": "open", "isolated": "unsatisfied"},
    "agents_jl": {"boundary": "open", "share_of": "sites", "update": "sequential"},
    "schelling_1971": {"boundary": "open", "update": "sequential", "destination": "nearest"},
    "gauvin": {
        "boundary": "open",
        "update": "sequential",
        "movers": "all",
        "destination": "satisfying",
    },
    "logit": {
        "share_of": "sites",
        "update": "sequential",
        "movers": "all",
        "destination": "logit",
        "utility": "linear",
    },
}

# The keys about groups. Unless they are set, there are two groups with one tolerance.
GROUP_KEYS = ("shares", "group_tolerances")

PAPER_ONLY = {"cascade", "avalanches"}  # records that go on to move agents, by the paper's rules
TWO_GROUPS_ONLY = {"dissimilarity", "structure"}  # records that set type A against type B

# The columns that each record adds.
RECORDS: dict[str, tuple[str, ...]] = {
    "lattice": ("lattice",),
    "history": ("segregation_history", "moves_history"),
    "activity": ("activity",),
    "dissimilarity": ("dissimilarity", "dissimilarity_null"),
    "structure": ("wavenumber", "modes", "structure_factor"),
    "cascade": ("cascade",),
    "avalanches": ("avalanches",),
}
DRAWN_BY_NUMPY = {"dissimilarity", "cascade", "avalanches"}  # these use NumPy's random streams


def resolve(rules: str = "paper", **overrides: str | None) -> dict[str, str]:
    """The value of every key: the override unless that is None, or else the preset's."""
    preset = PAPER | PRESETS[one_of("rules", rules, tuple(PRESETS))]
    given = {}
    for key, value in overrides.items():
        one_of("a key of the rules", key, tuple(CHOICES))
        if value is not None:
            given[key] = one_of(key, value, CHOICES[key])
    if (preset | given)["destination"] != "logit":
        preset["utility"] = PAPER["utility"]  # a preset's utility goes with its destination
    return preset | given

"""The rule sets: their keys, the values that each key takes, and the presets.

docs/reference/rules.md says what the values mean, and `reference.py` says it in code.
"""

from schelling_fss.model.checks import one_of

# The paper's value comes first.
CHOICES: dict[str, tuple[str, ...]] = {
    "boundary": ("periodic", "open"),
    "neighbourhood": ("square", "diamond"),
    "share_of": ("occupied", "sites"),
    "isolated": ("satisfied", "unsatisfied"),
    "update": ("listed", "sequential"),
    "movers": ("unsatisfied", "all"),
    "destination": ("random", "satisfying", "nearest", "logit", "walk"),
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

MEASURES = ("cluster_coefficient", "modulation", "unsatisfied", "like_share", "like_pairs")
PAPER_ONLY = {"cascade", "avalanches"}  # records that go on to move agents, by the paper's rules
TWO_GROUPS_ONLY = {"dissimilarity", "structure"}  # records that set type A against type B
LONGEST_STRIDE = 10  # of a walk, in sites
MOST_STRIDES = 1000  # a walk that has found no empty site by then ends at a random one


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

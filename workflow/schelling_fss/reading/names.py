"""What people and frameworks call their columns: sizes, observables, runs, steps and agents."""

import re
import unicodedata
from collections.abc import Iterable

RUN_IDS = {"runid", "runnumber"}  # Mesa's and NetLogo's
AGENTS = {"agentid", "agent", "uniqueid", "who"}
_TRIALS = re.compile(
    "(run|trial|replica|replicate|replication|rep|repetition|repeat|iteration|ensemble|sim"
    "|simulation|job|reali[sz]ation|chain|batch|rng|.*seed)(id|no|nr|num|number|idx|index)?|id"
)
_SAMPLES = {"sample", "sweep", "mcs"}  # of a Markov chain, all of which are kept
_ROWS = {"index", "unnamed0"}
_STEPS = re.compile("n?(step|tick|time|timestep|generation|round|epoch|cycle|period)(s|number)?|t")

# For each role, groups of names. A later group counts only if no column has a name of an earlier.
USUAL = {
    "size": (
        "size l length side linearsize systemsize latticesize gridsize boxsize",
        "width worldwidth gridwidth worldsize sidelength griddims dims",
    ),
    "control": (
        "x control controlparameter tolerance temperature temp t beta β inversetemperature "
        "coupling p probability",
        "homophily similarwanted mintobehappy",  # of the Schelling models of the three frameworks
    ),
    "order": (
        "y order orderparameter observable segregation magnetisation magnetization m mag absm mean",
        "percentsimilar pcthappy meanmood mood",
    ),
    "error": ("error errors err stderr stderror standarderror sem se errorbar uncertainty",),
}


def key(name: str) -> str:
    """A name without its case, accents, spacing, punctuation and unit: "System size (sites)"."""
    bare = re.sub(r"(?<=\S)\s*(\(.*\)|\[.*\])$", "", name.strip())
    bare = re.sub(r"^X\.(?=.*[A-Za-z])", "", bare)  # R turns [step] into X.step.
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", bare).casefold())


def numbers_trials(name: str) -> bool:
    """Whether a column of this name tells the runs at one setting apart."""
    return _TRIALS.fullmatch(key(name)) is not None


def numbers_samples(name: str) -> bool:
    return key(name) in _SAMPLES


def are_a_frameworks(names: Iterable[str]) -> bool:
    """Whether these are the columns of Mesa's `batch_run` or of NetLogo's BehaviorSpace."""
    keys = set(map(key, names))
    return "runnumber" in keys or {"runid", "iteration"} <= keys


def is_label(name: str) -> bool:
    """Whether a column of this name merely numbers the trials or the rows."""
    return numbers_trials(name) or numbers_samples(name) or key(name) in _ROWS


def is_step(name: str) -> bool:
    """Whether a column of this name may count the steps. `t` may, and `T` is a temperature."""
    return _STEPS.fullmatch(key(name)) is not None and (key(name) != "t" or "t" in name)


def is_usual(name: str, role: str) -> bool:
    return any(key(name) in group.split() for group in USUAL[role])


def is_error_of(name: str, order: str) -> bool:
    """Whether `name` is built like m_err, error of m or dm, for the order parameter m."""
    words, of = USUAL["error"][0].split(), key(order)
    before = [*words, *(word + "of" for word in words), "d", "δ", "delta"]
    return key(name) in [word + of for word in before] + [of + word for word in words]


def on_stopping(columns: Iterable[str]) -> list[str]:
    """The columns that tell why the trials stopped, and whether they still drifted."""
    told = ("stop", "steps", "activity")
    return [name for name in columns if name in told or name.endswith("drift")]

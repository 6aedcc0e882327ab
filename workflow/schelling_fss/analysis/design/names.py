"""What people and frameworks call the columns that number runs, steps and agents."""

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

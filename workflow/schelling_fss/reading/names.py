"""What people and frameworks call their columns: sizes, observables, runs, steps and agents."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

RUN_IDS = {"runid", "runnumber"}  # Mesa's and NetLogo's
AGENTS = {"agentid", "agent", "uniqueid", "who"}
PERHAPS_SIZES = {"n", "d", "distance", "sites", "nodes"}  # or the samples, or the dimension
SIGNED = {"h", "field", "mu", "j", "g", "delta", "x"}  # parameters that are often negative

_NUMBERED = "(id|no|nr|num|number|idx|index)?"
_RUNS = re.compile(
    "(run|trial|replica|replicate|replication|rep|repetition|repeat|iteration|sim|simulation"
    f"|reali[sz]ation|rng|(?!(n|num|numof)seed).*seed){_NUMBERED}|id"
)
_GROUPS_AND_SAMPLES = re.compile(f"(batch|chain|job|ensemble|sample|sweep|mcs|bin){_NUMBERED}")
_STEPS = re.compile("n?(step|tick|time|timestep|generation|round|epoch|cycle|period)(s|number)?|t")
_TRIAL_COUNTS = re.compile("(n|num|total)?(samples|trials|runs|shots)|(run|trial|shot|sample)count")
_EFFORT = re.compile(
    f"{_TRIAL_COUNTS.pattern}|"
    "(n|num|total)?(sweeps|steps|iterations|reali[sz]ations|meas.*"
    "|therm.*|count)|(cpu|wall|run|elapsed)?time|timestamp|date|elapsed|duration|seconds|stop"
)
_ERRORS = "error errors err stderr stderror standarderror sem se errorbar uncertainty"
_SPREADS = re.compile(f"{_ERRORS.replace(' ', '|')}|std|stdev|stddev|sd|var|variance")

# For each role, groups of names. A later group counts only if no column has a name of an earlier.
USUAL = {
    "size": (
        "size l length side linearsize systemsize latticesize gridsize boxsize lx",
        "width worldwidth gridwidth worldsize sidelength griddims dims",
    ),
    "control": (
        "x control controlparameter tolerance temperature temp t kt beta β inversetemperature "
        "coupling p probability "
        "homophily similarwanted mintobehappy",  # of the Schelling models of the three frameworks
    ),
    "order": (
        "y order orderparameter observable segregation magnetisation magnetization m mag mean "
        "absm mabs amag absmag absmagnetisation absmagnetization",
        "percentsimilar pcthappy mood",
    ),
    "error": (_ERRORS,),
    "parameter": (
        "density rho radius noise field h j k q g alpha lambda delta gamma mu minoritypc "
        "boundary bc model rule rules",
    ),
}


def key(name: str) -> str:
    """A name without its case, accents, spacing, punctuation and unit: "System size (sites)"."""
    bare = re.sub(r"(?<=\S)\s*(\(.*\)|\[.*\])$", "", name.strip())
    bare = re.sub(r"^X\.(?=.*[A-Za-z])", "", bare)  # R turns [step] into X.step.
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", bare).casefold())


def stem(name: str) -> str:
    """The key without a word for the mean: m_mean and avg_m are m."""
    return re.sub(r"^(mean|average|avg)(?=.)|(?<=.)(mean|average|avg)$", "", key(name))


def is_usual(name: str, role: str) -> bool:
    return any(key(name) in group.split() for group in USUAL[role])


def is_setting(name: str) -> bool:
    """Whether this is a usual name of something that an experimenter sets."""
    return is_usual(name, "control") or is_usual(name, "parameter")


def hints_at_order(name: str) -> bool:
    """Whether the name has a word that is often part of an order parameter's."""
    words = "mag|spin|order|segreg|binder|span|percol|prob|success|fail|frac"
    return re.search(words, key(name)) is not None


def numbers_runs(name: str) -> bool:
    """Whether a column of this name has a value for each run at one setting."""
    return _RUNS.fullmatch(key(name)) is not None


def numbers_trials(name: str) -> bool:
    """The same, or for each batch of runs, or for each sample of a Markov chain."""
    return numbers_runs(name) or _GROUPS_AND_SAMPLES.fullmatch(key(name)) is not None


def is_step(name: str) -> bool:
    """Whether a column of this name may count the steps. `t` may, and `T` is a temperature."""
    return _STEPS.fullmatch(key(name)) is not None and (key(name) != "t" or "t" in name)


def counts_trials(name: str) -> bool:
    return _TRIAL_COUNTS.fullmatch(key(name)) is not None


def is_a_ratio(name: str) -> bool:
    """Whether it names an observable that keeps its height at a critical point."""
    return re.search("binder|^u4$", key(name)) is not None


def is_bookkeeping(name: str) -> bool:
    """Whether a column of this name says how long, how often or how precisely one has measured."""
    return bool(_EFFORT.fullmatch(key(name)) or _SPREADS.fullmatch(key(name)))


def is_known(name: str) -> bool:
    """Whether it is a usual name of something other than a size or an order parameter."""
    return is_setting(name) or numbers_trials(name) or is_step(name) or is_bookkeeping(name)


def are_mesas(names: Iterable[str]) -> bool:
    """Whether these are the columns of Mesa's `batch_run`."""
    return {"runid", "iteration", "step"} <= set(map(key, names))


def are_a_frameworks(names: Sequence[str]) -> bool:
    """Whether they are Mesa's, NetLogo's, or those of Agents.jl, such as `time` and `sum_mood`."""
    of_agents_jl = is_step(names[0]) and re.fullmatch(
        r"id|(sum|mean|count)_\w+", "".join(names[1:2])
    )
    return are_mesas(names) or "runnumber" in map(key, names) or bool(of_agents_jl)


def is_error_of(name: str, order: str) -> bool:
    """Whether `name` is built like m_err, error of m or dm, for the order parameter m."""
    words, of = _ERRORS.split(), stem(order)
    before = [*words, *(word + "of" for word in words), "d", "δ", "delta"]
    is_built = stem(name) in [word + of for word in before] + [of + word for word in words]
    return is_built or name.casefold() in (f"e_{order}".casefold(), f"{order} error".casefold())


def on_stopping(columns: Iterable[str]) -> list[str]:
    """The columns that tell why the trials stopped, and whether they still drifted."""
    told = ("stop", "steps", "activity")
    return [name for name in columns if name in told or name.endswith("drift")]

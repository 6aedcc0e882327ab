"""What people call the size, the control parameter, the order parameter and its error."""

import re
import unicodedata

USUAL = {
    "size": "size l length side linearsize systemsize latticesize gridsize boxsize",
    "control": "x control controlparameter tolerance temperature temp t beta β "
    "inversetemperature coupling p probability",
    "order": "y order orderparameter observable segregation magnetisation magnetization m mag "
    "absm mean",
    "error": "error errors err stderr stderror standarderror sem se errorbar uncertainty",
}
LABELS = {"trial", "seed", "run", "sample", "replica", "replicate", "index", "id", "iteration"}


def key(name: str) -> str:
    """A name without its case, accents, spacing, punctuation and unit: "System size (sites)"."""
    bare = re.sub(r"(?<=\S)\s*(\(.*\)|\[.*\])$", "", name.strip())
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", bare).casefold())


def is_usual(name: str, role: str) -> bool:
    return key(name) in USUAL[role].split()


def is_error_of(name: str, order: str) -> bool:
    """Whether `name` is built like m_err, error of m or dm, for the order parameter m."""
    words, of = USUAL["error"].split(), key(order)
    before = [*words, *(word + "of" for word in words), "d", "δ", "delta"]
    return key(name) in [word + of for word in before] + [of + word for word in words]

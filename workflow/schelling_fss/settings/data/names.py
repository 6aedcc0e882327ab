"""What people call the size, the control parameter, the order parameter and its error."""

from schelling_fss.analysis.design.names import key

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


def is_usual(name: str, role: str) -> bool:
    return any(key(name) in group.split() for group in USUAL[role])


def is_error_of(name: str, order: str) -> bool:
    """Whether `name` is built like m_err, error of m or dm, for the order parameter m."""
    words, of = USUAL["error"][0].split(), key(order)
    before = [*words, *(word + "of" for word in words), "d", "δ", "delta"]
    return key(name) in [word + of for word in before] + [of + word for word in words]

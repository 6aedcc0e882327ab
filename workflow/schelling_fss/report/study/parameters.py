"""The parameters of a study's families, in words."""

from schelling_fss.report.study.result import Family, Parameters


def titles(families: list[Family]) -> list[str]:
    """For each family, the parameters that tell it from the others."""
    varied = _varied(families)
    return [_listed({key: family["parameters"][key] for key in varied}) for family in families]


def shared(families: list[Family]) -> str:
    """The parameters that are set, and the same in all families."""
    varied = _varied(families)
    first = families[0]["parameters"]
    return _listed(
        {key: first[key] for key in first if key not in varied and first[key] is not None}
    )


def _varied(families: list[Family]) -> list[str]:
    keys = families[0]["parameters"]
    return [key for key in keys if len({family["parameters"][key] for family in families}) > 1]


def _listed(parameters: Parameters) -> str:
    return ", ".join(f"{key} = {_text(value)}" for key, value in parameters.items())


def _text(value: float | str | None) -> str:
    if value is None:
        return "none"
    return value if isinstance(value, str) else f"{value:.8g}"

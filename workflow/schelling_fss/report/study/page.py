"""The page of a study: the verdict and its picture, then the evidence."""

import io
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from schelling_fss import __version__
from schelling_fss.display.markup import Picture, picture, render
from schelling_fss.layout import STYLE
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report.study import tables
from schelling_fss.report.study.figures import Panels
from schelling_fss.report.study.parameters import titles
from schelling_fss.report.study.result import Details, Family, StudyFit

_CAPTIONS = {
    "mean": "The mean of y at each size.",
    "collapse": "The means, rescaled, with bars of one standard error. At a critical point all "
    "sizes fall on one curve.",
    "residuals": "The distance of each point from the curve of the collapse. If it is good, "
    "95% lie in the grey band, with no pattern.",
    "distribution": "The distribution of y where it varies most. At a jump it has two "
    "peaks that part as L grows.",
    "susceptibility": "χ = L^d Var(y). Its peak grows with L at a transition, and stays put "
    "on a smooth curve.",
    "growth": "The largest χ = L^d Var(y) on the grid against L. A critical point of the order "
    "parameter lies between the two guides.",
    "binder_cumulant": "The Binder cumulant. The sizes cross at a critical point, and dip ever "
    "deeper at a jump.",
    "crossings": "Where two sizes cross: the rings on the curves of a ratio, or else of the Binder "
    "cumulant. At a critical point the crossings converge to x_c, grey if it was found.",
}
# Beside the means stands the first of these that the data allow.
_TELLING: dict[str | None, tuple[str, ...]] = {
    "continuous": ("collapse", "growth"),
    "discontinuous": ("distribution",),
    "smooth": ("growth", "susceptibility"),
    "undecided": ("crossings", "growth", "susceptibility"),
}
LARGE, _SMALL = (3.7, 2.6), (2.45, 2.15)  # inches


class Panel(NamedTuple):
    picture: Picture
    caption: str


def page(inputs: Inputs, name: str) -> str:
    files = [f"fits/studies/{name}.json"]
    study = inputs.fit(f"studies/{name}", StudyFit)
    if "file" not in study["source"]:
        files += [f"trials/{name}.parquet", f"ensembles/{name}.parquet"]
    return study_page(study, name, files)


def study_page(study: StudyFit, name: str, files: list[str]) -> str:
    """The page of a fit. `files` hold the numbers behind it."""
    families = study["families"]
    names = [study["control"], study["order"], study["size"], study.get("error", "")]
    return render(
        "study.html",
        name=name,
        study=study,
        names=names,
        verdicts=Counter(family["verdict"] for family in families).most_common(),
        sections=[
            {"title": title, "family": family} | _evidence(study, family)
            for title, family in zip(titles(families), families, strict=True)
        ],
        files=files,
        version=__version__,
    )


def _evidence(study: StudyFit, family: Family) -> dict[str, object]:
    if "diagnosis" not in family:
        return {}
    found = family["diagnosis"]
    panels, opening = Panels(family, study["control"], study["order"]), first_pictures(family)
    said = {test["sentence"] for test in found["evidence"].values()} | set(found["advice"])
    return {
        "remarks": [reason for reason in family["reasons"][1:] if reason not in said],
        "opening": [panel(getattr(panels, name)) for name in opening],
        "further": [
            panel(getattr(panels, name), _SMALL) for name in _possible(found) if name not in opening
        ],
        "estimates": tables.estimates(family),
        "sizes": tables.sizes(found),
        "cuts": tables.cuts(found["collapsed"]) if found["collapsed"] else None,
    }


def first_pictures(family: Family) -> list[str]:
    """The methods of `Panels` that show a verdict: the means, and the most telling other one."""
    possible = _possible(family["diagnosis"])
    return ["mean", *[name for name in _TELLING[family["verdict"]] if name in possible][:1]]


def _possible(found: Details) -> list[str]:
    """The pictures that these data allow."""
    names = ["collapse", "residuals"] if found["collapsed"] else []
    names += ["crossings"] if found["crossings"] else []
    if all(curve["trials"] and max(curve["trials"]) > 1 for curve in found["curves"]):
        names += ["distribution"] if found["distributions"] else []
        names += ["susceptibility"]
        names += ["growth"] if len(found["curves"]) > 1 else []
        names += ["binder_cumulant"]
    return names


@matplotlib.style.context(STYLE)
def panel(draw: Callable[[Axes], None], inches: tuple[float, float] = LARGE) -> Panel:
    """The picture that a method of `Panels` draws, with its caption."""
    figure = Figure(figsize=inches, dpi=220)
    draw(figure.subplots())
    png = io.BytesIO()
    FigureCanvasAgg(figure).print_png(png)  # `savefig` would draw everything twice
    return Panel(picture(png.getvalue()), _CAPTIONS[draw.__name__])

"""The pictures of a result, for its page, a notebook or a figure. They take plain data.

Each is one panel, so that they can stack on a phone.
"""

import io
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font

from schelling_fss.analysis.results import (
    Details,
    Drawing,
    Family,
    Moment,
    StudyFit,
    advice,
    common_warnings,
    estimate_lines,
    own_warnings,
    titles,
    what_was_read,
)
from schelling_fss.display import style
from schelling_fss.display.drawing import ShownFigure
from schelling_fss.display.markup import Picture, picture, render
from schelling_fss.estimates import number, size_name, value_of
from schelling_fss.layout import STYLE

_LONGEST_LABEL = 36
_MOST_IN_LEGEND = 8
_SCALED = r"$(x - x_c)\,L^{1/\nu}$"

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
LARGE, SMALL = (3.7, 2.6), (2.45, 2.15)  # inches


@dataclass(frozen=True)
class CollapsePanels:
    """Each method draws one picture of a collapse."""

    drawing: Drawing
    sizes: list[float]

    def collapse(self, axes: Axes) -> None:
        for (size, points), look in style.ordered(self._scaled()):
            u, v, error = points["u"], points["v"], points["error"]
            axes.errorbar(u, v, error, lw=0, elinewidth=0.6, capsize=0, ms=2.5, label=size, **look)
        axes.set_ylim(axes.get_ylim())  # the points set the scale, wherever the fit goes
        master = self.drawing["master"]
        axes.plot(master["u"], master["f"], color="0.6", linewidth=0.8, zorder=0)
        axes.set(xlabel=_SCALED, ylabel=r"$y\,L^b$")
        axes.locator_params("x", nbins=5)
        _legend(axes)

    def residuals(self, axes: Axes) -> None:
        axes.axhspan(-2, 2, color="0.92", linewidth=0)
        axes.axhline(0, **style.GUIDE)
        for (size, points), look in style.ordered(self._scaled()):
            axes.plot(points["u"], points["residual"], lw=0, markersize=2.5, label=size, **look)
        reach = max(3, *np.abs(axes.get_ylim()))
        axes.set(xlabel=_SCALED, ylabel="Residual / error", ylim=(-reach, reach))
        _legend(axes)

    def _scaled(self) -> list[tuple[str, dict[str, np.ndarray]]]:
        """The collapsed points of every size, so that each keeps its colour."""
        points = {key: np.array(row) for key, row in self.drawing["points"].items()}
        return [
            (size_name(size), {key: row[points["size"] == size] for key, row in points.items()})
            for size in self.sizes
        ]


@dataclass(frozen=True)
class Panels:
    """Each method draws one picture of a family."""

    family: Family
    control: str

    @property
    def found(self) -> Details:
        return self.family["diagnosis"]

    def mean(self, axes: Axes) -> None:
        self._curves(axes, "mean")
        if self.found["observable"] == "ratio":
            self._ring_crossings(axes)
        axes.set_ylabel(_label(self._observable, "y"), parse_math=False)

    def susceptibility(self, axes: Axes) -> None:
        self._curves(axes, "susceptibility")
        peaks = self._peaks()[0]
        if peaks.max() > 20 * peaks.min() > 0:
            axes.set_yscale("log")
            axes.set_ylim(peaks.min() / 100, peaks.max() * 3)
        axes.set_ylabel(style.SUSCEPTIBILITY)

    def binder_cumulant(self, axes: Axes) -> None:
        self._curves(axes, "binder_cumulant")
        if self.found["observable"] != "ratio":
            self._ring_crossings(axes)
        if axes.get_ylim()[0] < -2:  # a deep dip must not flatten the rest
            axes.set_yscale("symlog", linthresh=1, linscale=2)
            lowest = axes.get_ylim()[0]
            ticks = [tick for tick in (-1000, -100, -10, -1, 0, 0.5) if tick > lowest]
            axes.set_yticks(ticks, [number(tick) for tick in ticks])
            axes.set_ylim(lowest, 0.8)
        axes.set_ylabel(style.BINDER)

    def crossings(self, axes: Axes) -> None:
        """The place of each crossing, by its two sizes, before the interval of x_c."""
        crossings, x_c = self.found["crossings"], self.family["x_c"]
        if x_c["value"] is not None:
            axes.axhspan(*style.columns([x_c])[1:, 0], color="0.92", linewidth=0)
            axes.axhline(x_c["value"], **style.GUIDE)
        places = range(len(crossings))
        style.points(axes, places, [crossing["x"] for crossing in crossings])
        pairs = ["\n".join(map(size_name, crossing["sizes"])) for crossing in crossings]
        every = 1 + len(pairs) // _MOST_IN_LEGEND
        axes.set_xticks(places[::every], pairs[::every])
        axes.tick_params("x", which="minor", bottom=False, top=False)
        axes.set(xlabel="Pair of sizes", xlim=(-0.5, len(pairs) - 0.5))
        axes.set_ylabel(f"Crossing in {_label(self.control, 'x')}", parse_math=False)

    def growth(self, axes: Axes) -> None:
        """The peak of χ between its two limits: no growth, and growth with the volume."""
        sizes = np.array([curve["size"] for curve in self.found["curves"]], float)
        peaks = self._peaks()
        dimension = self.found["dimension"]
        volume = peaks[0, 0] * (sizes / sizes[0]) ** dimension
        axes.plot(sizes, volume, label=f"a jump: $L^{{{dimension:g}}}$", **style.GUIDE)
        flat = np.full(len(sizes), peaks[0, 0])
        axes.plot(sizes, flat, ":", color="0.45", linewidth=0.8, label="smooth: no growth")
        style.points(axes, sizes, dict(zip(("value", "low", "high"), peaks, strict=True)))
        style.log_y(axes, peaks[0])
        axes.yaxis.set_minor_formatter("")
        style.log_ticks(axes, sizes)
        axes.set_ylabel(r"Peak of $\chi$")
        axes.legend(loc="upper left")

    def distribution(self, axes: Axes) -> None:
        """A histogram a size, one above the other."""
        histograms = self.found["distributions"]
        for row, (histogram, look) in enumerate(style.ordered(histograms)):
            tops = row + 0.88 * np.array(histogram["density"]) / max(histogram["density"])
            axes.axhline(row, color="0.85", linewidth=0.5, zorder=0)
            axes.stairs(tops, histogram["edges"], baseline=row, color=look["color"], fill=True)
        axes.set_yticks(range(len(histograms)), [size_name(each["size"]) for each in histograms])
        axes.set_xlabel(_label(self._observable, "y"), parse_math=False)
        axes.set_ylabel(style.SIZE)

    def collapse(self, axes: Axes) -> None:
        self._of_collapse().collapse(axes)

    def residuals(self, axes: Axes) -> None:
        self._of_collapse().residuals(axes)

    def _of_collapse(self) -> CollapsePanels:
        assert self.found["collapsed"]
        sizes = [curve["size"] for curve in self.found["curves"]]
        return CollapsePanels(self.found["collapsed"], sizes)

    @property
    def _observable(self) -> str:
        order, centre = self.family["order"], self.found["folded_about"]
        if centre is None:
            return order
        return f"|{order} − {centre:.3g}|" if centre else f"|{order}|"

    def _curves(self, axes: Axes, moment: Moment) -> None:
        for curve, look in style.ordered(self.found["curves"]):
            style.curve(axes, curve["x"], curve[moment], size_name(curve["size"]), **look)
        if (place := self.family["x_c"]["value"]) is not None:
            axes.axvline(place, **style.GUIDE)
            top = axes.get_xaxis_transform()
            axes.text(place, 1, "$x_c$ ", transform=top, ha="right", va="top", color="0.35")
        axes.set_xlabel(_label(self.control, "x"), parse_math=False)
        axes.locator_params("x", nbins=5)
        _legend(axes)

    def _ring_crossings(self, axes: Axes) -> None:
        for crossing in self.found["crossings"]:
            x, y = value_of(crossing["x"]), crossing["y"]
            axes.plot(x, y, "o", color="crimson", fillstyle="none", markersize=6, mew=0.8)

    def _peaks(self) -> np.ndarray:
        """(value, low, high) × sizes of the largest χ on the grid."""
        bands = (style.columns(curve["susceptibility"]) for curve in self.found["curves"])
        return np.column_stack([band[:, np.nan_to_num(band[0]).argmax()] for band in bands])


def _legend(axes: Axes) -> None:
    """The sizes above the panel, where they hide no data."""
    handles, labels = axes.get_legend_handles_labels()
    shown = np.unique(np.linspace(0, len(labels) - 1, _MOST_IN_LEGEND).round().astype(int))
    labels[0] = f"$L$ = {labels[0]}"
    axes.legend(
        [handles[i] for i in shown],
        [labels[i] for i in shown],
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncols=len(shown) if len(shown) <= 4 else (len(shown) + 1) // 2,
        handlelength=1,
        handletextpad=0.3,
        columnspacing=0.7,
        borderaxespad=0,
    )


def _label(name: str, symbol: str) -> str:
    """A user's name for an axis; its symbol, which the page explains, if the font lacks it."""
    font = get_font(findfont(FontProperties()))
    if not all(font.get_char_index(ord(letter)) for letter in name):
        return symbol
    return name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…"


class Panel(NamedTuple):
    picture: Picture
    caption: str


def first_pictures(family: Family) -> list[str]:
    """The methods of `Panels` that show a verdict: the means, and the most telling other one."""
    possible = possible_pictures(family["diagnosis"])
    return ["mean", *[name for name in _TELLING[family["verdict"]] if name in possible][:1]]


def possible_pictures(found: Details) -> list[str]:
    """The pictures that these data allow."""
    has_trials = all(curve["trials"] and max(curve["trials"]) > 1 for curve in found["curves"])
    allowed = {
        "collapse": found["collapsed"],
        "residuals": found["collapsed"],
        "crossings": found["crossings"],
        "distribution": has_trials and found["distributions"],
        "susceptibility": has_trials,
        "growth": has_trials and len(found["curves"]) > 1,
        "binder_cumulant": has_trials,
    }
    return [name for name in allowed if allowed[name]]


@matplotlib.style.context(STYLE)
def panel(draw: Callable[[Axes], None], inches: tuple[float, float] = LARGE) -> Panel:
    """The picture that a method of `Panels` draws, with its caption."""
    figure = Figure(figsize=inches, dpi=220)
    draw(figure.subplots())
    png = io.BytesIO()
    FigureCanvasAgg(figure).print_png(png)  # `savefig` would draw everything twice
    return Panel(picture(png.getvalue()), _CAPTIONS[draw.__name__])


class Shown(NamedTuple):
    """One result, as templates/notebook.html shows it."""

    lead: str
    warnings: list[str]
    details: list[str]
    panels: list[Panel]


def study_html(study: StudyFit) -> str:
    families = study["families"]
    answers = [
        _answer(Panels(family, study["control"]), title, own_warnings(study, family))
        for title, family in zip(titles(families), families, strict=True)
    ]
    answers += [Shown(each["sentence"], [], [], []) for each in study["agreement"]]
    return _html(answers, common_warnings(study), what_was_read(study))


def family_html(family: Family, control: str) -> str:
    return _html([_answer(Panels(family, control), "", family["notes"])], [], [])


def collapse_html(drawing: Drawing, estimates: list[str]) -> str:
    panels = CollapsePanels(drawing, sorted(set(drawing["points"]["size"])))
    pictures = [panel(panels.collapse), panel(panels.residuals)]
    return _html([Shown("The best collapse", drawing["warnings"], estimates, pictures)], [], [])


def _answer(panels: Panels, title: str, warnings: list[str]) -> Shown:
    family = panels.family
    return Shown(
        f"{title}: {family['reasons'][0]}" if title else family["reasons"][0],
        warnings,
        [*estimate_lines(family), *advice(family)],
        [panel(getattr(panels, name)) for name in first_pictures(family)],
    )


def _html(answers: list[Shown], warnings: list[str], notes: list[str]) -> str:
    return render("notebook.html", answers=answers, warnings=warnings, notes=notes)


@matplotlib.style.context(STYLE)
def family_figure(family: Family, control: str) -> Figure:
    """The mean curves, beside the picture that best shows the verdict."""
    panels, names = Panels(family, control), first_pictures(family)
    figure = ShownFigure(figsize=(LARGE[0] * len(names), LARGE[1] + 0.3), dpi=130)
    for name, axes in zip(names, figure.subplots(1, len(names), squeeze=False).flat, strict=True):
        getattr(panels, name)(axes)
    is_open_kind = family["transition"] and family["verdict"] == "undecided"
    verdict = "a transition of open kind" if is_open_kind else family["verdict"]
    figure.suptitle(f"Verdict: {verdict}")
    return figure

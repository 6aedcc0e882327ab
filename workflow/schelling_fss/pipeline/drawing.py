"""The job that calls one figure's function, and saves the figure in each format."""

from pathlib import Path

import matplotlib.style

from schelling_fss.files import atomically
from schelling_fss.layout import STYLE
from schelling_fss.pipeline.producing import produce
from schelling_fss.pipeline.tasks import Task


def run(task: Task, outputs: list[Path], threads: int) -> None:
    matplotlib.style.use(STYLE)
    figure = produce(task)
    if layout := figure.get_layout_engine():
        figure.set_dpi(matplotlib.rcParams["savefig.dpi"])
        layout.execute(figure)
    # While a figure has a layout engine, even the engine "none", `savefig` draws it twice.
    with matplotlib.rc_context({"figure.constrained_layout.use": False}):
        figure.set_layout_engine(None)
        for path in outputs:
            kind = path.suffix[1:]
            undated = {"CreationDate": None} if kind == "pdf" else None  # same data, same bytes
            with atomically(path) as partial:
                figure.savefig(partial, format=kind, metadata=undated)

"""The job that calls one figure's function, and saves the figure in each format."""

from pathlib import Path

import matplotlib.style

from schelling_fss.layout import STYLE
from schelling_fss.pipeline.files import atomically
from schelling_fss.pipeline.producing import produce
from schelling_fss.pipeline.tasks import Task


def run(task: Task, outputs: list[Path], threads: int) -> None:
    matplotlib.style.use(STYLE)
    figure = produce(task)
    for path in outputs:
        kind = path.suffix[1:]
        undated = {"CreationDate": None} if kind == "pdf" else None  # same data, same bytes
        with atomically(path) as partial:
            figure.savefig(partial, format=kind, metadata=undated)
        figure.set_layout_engine("none")  # the layout is slow to find, and it stands now

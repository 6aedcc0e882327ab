"""The jobs that call one function of the catalogue and write what it returns."""

import json
from importlib import import_module
from pathlib import Path

from schelling_fss.pipeline.files import atomically, write_text
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.pipeline.tasks import Task


def run(task: Task, outputs: list[Path], threads: int) -> None:
    """Each output is written in the format that its suffix names."""
    spec = task["spec"]
    function = getattr(import_module(f"schelling_fss.{spec['module']}"), spec["function"])
    paths = [Path(task["results"], need) for need in task["needs"]]
    result = function(Inputs(paths, spec["seed"], spec["resamples"]), *spec["arguments"])
    for path in outputs:
        kind = path.suffix[1:]
        if isinstance(result, str):
            write_text(path, result)
        elif kind == "json":
            write_text(
                path, json.dumps(result, indent=1, allow_nan=False, ensure_ascii=False) + "\n"
            )
        elif kind in ("pdf", "png"):
            undated = {"CreationDate": None} if kind == "pdf" else None  # same data, same bytes
            with atomically(path) as partial:
                result.savefig(partial, format=kind, metadata=undated)
            result.set_layout_engine("none")  # the layout is slow to find, and it stands now
        else:
            write_text(path, result.render(kind))

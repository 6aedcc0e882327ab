"""The job that makes a product of the catalogue: a fit, a figure, a table or a text."""

import json
from functools import partial
from importlib import import_module
from pathlib import Path

from schelling_fss.files import write_text
from schelling_fss.pipeline.inputs import Departures, Inputs
from schelling_fss.pipeline.tasks import Task


def run(task: Task, outputs: list[Path], threads: int) -> None:
    """Call the task's function with its inputs, and write each output as its suffix says."""
    spec = task["spec"]
    module, _, name = spec["function"].partition(":")
    function = getattr(import_module(f"schelling_fss.{module}"), name)
    paths = [Path(task["results"], need) for need in task["needs"]]
    inputs = Inputs(paths, spec["seed"], spec["resamples"], Departures(**spec["departures"]))
    make = partial(function, inputs, *spec["arguments"])
    if outputs[0].suffix == ".pdf":
        from schelling_fss.display.style import save_figure  # Matplotlib is slow to import

        save_figure(make, outputs)
        return
    result = make()
    for path in outputs:
        if isinstance(result, str):
            text = result
        elif path.suffix == ".json":
            text = json.dumps(result, indent=1, allow_nan=False, ensure_ascii=False) + "\n"
        else:
            text = result.render(path.suffix[1:])
        write_text(path, text)

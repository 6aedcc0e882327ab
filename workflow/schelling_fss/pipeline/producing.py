"""The jobs that call one function of the catalogue and write the text, fit or table it gives."""

import json
from importlib import import_module
from pathlib import Path
from typing import Any

from schelling_fss.files import write_text
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.pipeline.tasks import Task


def produce(task: Task) -> Any:
    """Call the task's function with its inputs."""
    spec = task["spec"]
    module, _, name = spec["function"].partition(":")
    function = getattr(import_module(f"schelling_fss.{module}"), name)
    paths = [Path(task["results"], need) for need in task["needs"]]
    return function(Inputs(paths, spec["seed"], spec["resamples"]), *spec["arguments"])


def run(task: Task, outputs: list[Path], threads: int) -> None:
    """Each output is written in the format that its suffix names."""
    result = produce(task)
    for path in outputs:
        if isinstance(result, str):
            text = result
        elif path.suffix == ".json":
            text = json.dumps(result, indent=1, allow_nan=False, ensure_ascii=False) + "\n"
        else:
            text = result.render(path.suffix[1:])
        write_text(path, text)

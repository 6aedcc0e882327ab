"""Do one job: for the workflow, with checks and receipts, or again by hand, without."""

import json
import logging
import os
import shlex
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from typing import Any

from schelling_fss.errors import UserError
from schelling_fss.fingerprints import digest, file_hash
from schelling_fss.layout import PACKAGE
from schelling_fss.pipeline import files, receipts, tasks

log = logging.getLogger("schelling_fss")


def perform(task: tasks.Task, output: Path, threads: int) -> None:
    """Do a job, and leave nothing behind if its code or inputs were not the planned ones."""
    results = Path(task["results"])
    dates, inputs = tasks.check_sources(task), _checked_inputs(task)
    outputs = [results / path for path in task["outputs"]] or [output]
    noted = _run(task, outputs, threads)
    try:
        _check_same(dates, tasks.check_sources(task), Path())
        _check_same(inputs, _checked_inputs(task), results)
    except UserError:
        for path in outputs:
            path.unlink(missing_ok=True)
        raise
    for name in task["outputs"]:
        receipt = receipts.Receipt(
            key=digest(task["made_from"]),
            made_from=task["made_from"],
            content=files.WRITTEN[results / name],
            inputs=inputs,
        )
        if noted and name == task["outputs"][0]:
            receipt.update(noted)
        receipts.write(results, name, receipt)
    log.info("Wrote %s", ", ".join(map(str, outputs)))


def _run(task: tasks.Task, outputs: list[Path], threads: int) -> Any:
    return import_module(f"schelling_fss.pipeline.{task['job']}").run(task, outputs, threads)


def _checked_inputs(task: tasks.Task) -> dict[str, str | None]:
    """The hash of each input. Stops if one is not what the job was planned with."""
    results = Path(task["results"])
    hashes = {need: file_hash(results / need) for need in task["needs"]}
    for need, key in task["needs"].items():
        receipt = receipts.read(results, need) if key else None
        if key and not (receipt and (receipt["key"], receipt["content"]) == (key, hashes[need])):
            raise UserError(
                f"{results / need} was edited while the workflow ran, or was replaced by another "
                "run with the same results folder. Run the same command again."
            )
    return hashes


def _check_same(before: dict[str, Any], after: dict[str, Any], folder: Path) -> None:
    """A file that was written meanwhile may have been read in either state."""
    for name in before:
        if before[name] != after[name]:
            raise tasks.edited(str(folder / name))


def offer_repeat(task: tasks.Task, log_file: Path) -> None:
    """Keep the task beside the log, and start the log with the command that repeats it."""
    files.write_text(tasks.beside(log_file), json.dumps(task))
    path = shlex.quote(str(PACKAGE.parent))
    python = f"cd {shlex.quote(str(Path.cwd()))} && PYTHONPATH={path} {shlex.quote(sys.executable)}"
    job = shlex.join(["-m", "schelling_fss.pipeline", *sys.argv[1:]])
    log.info("# This repeats the job. Add --pdb to open the debugger where it fails.")
    log.info("#   %s %s", python, job)


def repeat(task: tasks.Task, output: Path, threads: int) -> None:
    """Do a job with the code and the inputs as they are now. The results are not touched."""
    scratch = Path(tempfile.mkdtemp(prefix="schelling-fss-"))
    names = task["outputs"] or [os.path.relpath(output, task["results"])]
    outputs = [scratch / name for name in names]
    _run(task, outputs, threads)
    log.info("Wrote %s", ", ".join(map(str, outputs)))

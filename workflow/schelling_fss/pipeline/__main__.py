"""Run one job, for the workflow or again by hand. Every rule calls this module."""

import argparse
import gc
import json
import logging
import os
import shlex
import signal
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from types import TracebackType
from typing import Any

from schelling_fss import files
from schelling_fss.errors import UserError
from schelling_fss.fingerprints import digest, file_hash
from schelling_fss.layout import PACKAGE
from schelling_fss.pipeline import receipts, tasks

log = logging.getLogger("schelling_fss")


def run_job(task: tasks.Task, output: Path, threads: int) -> None:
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


class _WithoutPandas:
    """Arrow loads pandas if it can, which takes longer than many a shard's trials."""

    def find_spec(self, name: str, *_: object) -> None:
        if name == "pandas":
            raise ModuleNotFoundError("the jobs that store trials do without pandas")


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Run one job of the workflow.")
    parser.add_argument("function", nargs="?", help="what it calls, as module or module:function")
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--log", type=Path, required=True)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--pdb", action="store_true", help="by hand: debug the job if it fails")
    return parser.parse_args()


def _for_the_workflow(arguments: argparse.Namespace) -> None:
    task = tasks.receive(arguments.output)
    function = tasks.function(task)
    if arguments.function not in (None, function, function.partition(":")[0]):
        raise UserError(
            f"The rule calls {arguments.function}, but this file is made by {function}."
        )
    if task["job"] != "pruning":  # its list of files holds for this run alone
        offer_repeat(task, arguments.log)
    if task["job"] in ("simulating", "aggregating"):
        sys.meta_path.insert(0, _WithoutPandas())
    run_job(task, arguments.output, arguments.threads)
    if task["job"] == "simulating":  # there may be thousands, and they are large
        tasks.beside(arguments.log).unlink(missing_ok=True)


def _debug(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    import pdb

    sys.__excepthook__(kind, error, trace)
    pdb.post_mortem(trace)


def _by_hand(arguments: argparse.Namespace) -> None:
    """Errors are left to Python, so that any debugger stops at them."""
    logging.basicConfig(format="%(message)s")
    if not tasks.beside(arguments.log).is_file():
        sys.exit(
            f"There is no job to repeat: {tasks.beside(arguments.log)} is missing. To build the "
            f"file, use `schelling-fss run {arguments.output}`."
        )
    task = json.loads(tasks.beside(arguments.log).read_bytes())
    if arguments.pdb:
        sys.excepthook = _debug
    repeat(task, arguments.output, arguments.threads)


class _LogFile(logging.FileHandler):
    def handleError(self, record: logging.LogRecord) -> None:
        raise  # `logging` would print a traceback for each line, and go on


def _with_log(arguments: argparse.Namespace) -> int:
    """Do the job and return its exit status. The log gets everything, the console only warnings."""
    handlers: list[logging.Handler] = [_LogFile(arguments.log, "w", encoding="utf-8")]
    if tasks.QUIET not in os.environ:
        handlers.append(logging.StreamHandler())
        handlers[-1].setLevel(logging.WARNING)
    logging.basicConfig(format="%(message)s", handlers=handlers)
    logging.captureWarnings(True)
    try:
        _for_the_workflow(arguments)
        return 0
    except UserError as error:
        log.error("Error: %s", error)
    except Exception:
        log.exception("The job failed.")
    return 1


def main() -> None:
    arguments = _arguments()
    log.setLevel(logging.INFO)
    if tasks.VARIABLE not in os.environ:
        _by_hand(arguments)
        return

    gc.set_threshold(500_000)  # imports make many objects and little garbage
    try:
        with files.writing(arguments.log):
            status = _with_log(arguments)
    except UserError as error:
        print(f"Error: {error}", file=sys.stderr, flush=True)
        status = 1
    except KeyboardInterrupt:
        status = 128 + signal.SIGINT
    logging.shutdown()
    os._exit(status)  # all files are closed; tearing the libraries down would only take time


if __name__ == "__main__":
    main()

"""The entry point that every rule calls: `python -m schelling_fss.pipeline`."""

import argparse
import gc
import json
import logging
import os
import signal
import sys
from pathlib import Path
from types import TracebackType

from schelling_fss.errors import UserError
from schelling_fss.pipeline import files, performing, tasks

log = logging.getLogger("schelling_fss")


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
        performing.offer_repeat(task, arguments.log)
    if task["job"] in ("simulating", "aggregating"):
        sys.meta_path.insert(0, _WithoutPandas())
    performing.perform(task, arguments.output, arguments.threads)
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
    performing.repeat(task, arguments.output, arguments.threads)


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

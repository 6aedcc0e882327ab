"""The entry point that every rule calls: `python -m schelling_fss.pipeline`."""

import argparse
import gc
import logging
import os
import sys
from importlib import import_module
from importlib.abc import MetaPathFinder
from pathlib import Path

from schelling_fss.errors import UserError
from schelling_fss.fingerprints import file_hash
from schelling_fss.pipeline import receipts, tasks

log = logging.getLogger("schelling_fss")


class _WithoutPandas(MetaPathFinder):
    """Arrow loads pandas if it can, which takes longer than many a shard's trials."""

    def find_spec(self, name: str, *_: object) -> None:
        if name == "pandas":
            raise ModuleNotFoundError("a simulation does without pandas")


def perform(output: Path, threads: int) -> None:
    """Do a job, and leave nothing behind if its code or inputs were not the planned ones."""
    task = tasks.receive(output)
    results = Path(task["results"])
    if task["job"] == "simulating":
        sys.meta_path.insert(0, _WithoutPandas())
    dates = tasks.check_sources(task)
    inputs = {need: _checked(results, need, key) for need, key in task["needs"].items()}
    outputs = [results / path for path in task["outputs"]] or [output]
    noted = import_module(f"schelling_fss.pipeline.{task['job']}").run(task, outputs, threads)
    try:
        _check_unchanged(task, dates)
    except UserError:
        for path in outputs:
            path.unlink(missing_ok=True)
        raise
    for name in task["outputs"]:
        content = file_hash(results / name)
        receipt = receipts.Receipt(key=task["key"], content=content, inputs=inputs)
        if noted and name == task["outputs"][0]:
            receipt.update(noted)
        receipts.write(results, name, receipt)
    log.info("Wrote %s", ", ".join(map(str, outputs)))


def _checked(results: Path, need: str, key: str) -> str | None:
    receipt = receipts.valid(results, need, key, file_hash)
    if not receipt:
        raise tasks.edited(str(results / need))
    return receipt["content"]


def _check_unchanged(task: tasks.Task, dates: dict[str, int]) -> None:
    """A file that was written meanwhile may have been imported in another state."""
    for name, date in tasks.check_sources(task).items():
        if date != dates[name]:
            raise tasks.edited(name)


def main() -> int:
    parser = argparse.ArgumentParser(description="Run one job of the workflow.")
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--log", type=Path, required=True)
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()

    # The log gets everything; the console gets progress, warnings and errors.
    handlers: list[logging.Handler] = [logging.FileHandler(arguments.log, "w", encoding="utf-8")]
    if tasks.QUIET not in os.environ:
        handlers.append(logging.StreamHandler())
        handlers[-1].setLevel(logging.WARNING)
    logging.basicConfig(format="%(message)s", handlers=handlers)
    logging.captureWarnings(True)
    log.setLevel(logging.INFO)

    gc.set_threshold(500_000)  # imports make many objects and little garbage
    try:
        perform(arguments.output, arguments.threads)
    except UserError as error:
        log.error("Error: %s", error)
        return 1
    except Exception:
        log.exception("The job failed.")
        return 1
    return 0


if __name__ == "__main__":
    status = main()
    logging.shutdown()
    os._exit(status)  # all files are closed; tearing the libraries down would only take time

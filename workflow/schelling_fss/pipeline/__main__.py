"""The entry point that every rule calls: `python -m schelling_fss.pipeline`."""

import argparse
import gc
import json
import logging
import sys
from importlib import import_module
from pathlib import Path

from schelling_fss.errors import UserError


def main() -> int:
    parser = argparse.ArgumentParser(description="Run one job of the workflow.")
    parser.add_argument("job", choices=["simulating", "aggregating", "producing"])
    parser.add_argument("spec", type=json.loads)
    parser.add_argument("--input", type=Path, nargs="*", default=[])
    parser.add_argument("--output", type=Path, nargs="+", required=True)
    parser.add_argument("--log", type=Path, required=True)
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()

    # The log gets everything; the console gets progress, warnings and errors.
    console = logging.StreamHandler()
    console.setLevel(logging.WARNING)
    handlers: list[logging.Handler] = [
        console,
        logging.FileHandler(arguments.log, "w", encoding="utf-8"),
    ]
    logging.basicConfig(format="%(message)s", handlers=handlers)
    logging.captureWarnings(True)
    log = logging.getLogger("schelling_fss")
    log.setLevel(logging.INFO)

    gc.set_threshold(500_000)  # imports make many objects and little garbage
    try:
        job = import_module(f"schelling_fss.pipeline.{arguments.job}")
        job.run(arguments.spec, arguments.input, arguments.output, arguments.threads)
    except UserError as error:
        log.error("Error: %s", error)
        return 1
    except Exception:
        log.exception("The job failed.")
        return 1
    log.info("Wrote %s", ", ".join(map(str, arguments.output)))
    gc.freeze()  # spares a full collection at exit
    return 0


if __name__ == "__main__":
    sys.exit(main())

"""`schelling-fss seeds`: judge the claims under several master seeds, and list those that flip."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

from schelling_fss.cli.working_folder import CHECKOUT
from schelling_fss.errors import UserError
from schelling_fss.files import write_text
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report.claims import RECORD, flips, record_text, recorded_seeds, side_by_side
from schelling_fss.report.tally import NO_VERDICT

_RUN = (sys.executable, "-c", "from schelling_fss.cli.main import main; main()", "run")


def add_command(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser("seeds", help="list the verdicts that depend on the master seed")
    results = os.path.relpath(Path(os.environ.get(CHECKOUT, ""), "results"))
    parser.add_argument("--results", type=Path, default=results, metavar="DIR")
    parser.add_argument("--cores", default="all", metavar="N")
    parser.set_defaults(perform=lambda arguments: compare(arguments.results, arguments.cores))


def compare(results: Path, cores: str) -> None:
    """The shipped seed is built in `results` itself, and each other in a folder inside it."""
    masters = recorded_seeds()
    folders = [results, *(results / f"seed{seed}" for seed in masters[1:])]
    for seed, folder in zip(masters, folders, strict=True):
        print(f"Seed {seed}, in {folder}", flush=True)
        config = (f"seed={seed}", f"results={folder}")
        command = (*_RUN, str(folder / "claims.csv"), "--cores", cores, "--config", *config)
        if subprocess.run(command).returncode:
            raise UserError(f"The claims of seed {seed} were not built. What is done is kept.")

    tables = [Inputs([folder / "claims.csv"]).claims() for folder in folders]
    verdicts = side_by_side(tables)
    if any(row["note"].startswith(NO_VERDICT) for row in tables[0]):
        raise UserError("The config is not at the paper's settings, so verdicts are missing.")
    flipping = flips(verdicts)
    print(f"{len(flipping)} of {len(verdicts)} verdicts flip between the seeds {masters}.")
    for claim, found in flipping.items():
        print(f"  {claim}: {', '.join(found)}")
    record = results / RECORD.name
    write_text(record, record_text(masters, tables))
    print(f"Wrote {record}")

"""What each output was made from, kept beside the results.

A job leaves a receipt for each output: its settings, code, libraries and the like, and the hashes
of what it read and wrote. So whether a file is current depends neither on dates nor on Snakemake's
records, which belong to one working folder. The hash of all that an output is made from is its
*key*.
"""

import json
from pathlib import Path
from typing import NotRequired, TypedDict

from schelling_fss.pipeline.files import write_text
from schelling_fss.pipeline.provenance import MadeFrom
from schelling_fss.pipeline.recipes import Recipe, Selection


class Receipt(TypedDict):
    key: str
    made_from: NotRequired[MadeFrom]  # the receipts of early versions lack it
    content: str | None
    inputs: dict[str, str | None]
    # For a table of trials: the shards that it came from, the recipes of their batches, and the
    # experiment's other shards at that time.
    selection: NotRequired[Selection]
    recipes: NotRequired[dict[str, Recipe]]
    passed_over: NotRequired[list[str]]


def _path(results: Path, output: str) -> Path:
    return results / ".receipts" / f"{output}.json"


def write(results: Path, output: str, receipt: Receipt) -> None:
    write_text(_path(results, output), json.dumps(receipt))


def read(results: Path, output: str) -> Receipt | None:
    """The output's receipt, unless that is missing or spoilt."""
    required = set(Receipt.__required_keys__)
    if output.startswith("trials/"):
        required |= {"selection", "recipes"}
    try:
        receipt = json.loads(_path(results, output).read_bytes())
        return receipt if required <= receipt.keys() else None
    except (OSError, ValueError, AttributeError):
        return None

"""What each output was made from, kept beside the results.

A *key* identifies all that decides an output: settings, code, and the keys of its inputs. A job
leaves a receipt with that key and with the hashes of what it read and wrote. So whether a file is
current depends neither on dates nor on Snakemake's records, which belong to one working folder.
"""

import json
from collections.abc import Callable
from pathlib import Path
from typing import NotRequired, TypedDict

from schelling_fss.pipeline.files import write_text
from schelling_fss.pipeline.shards import Recipe, Selection


class Receipt(TypedDict):
    key: str
    content: str | None
    inputs: dict[str, str | None]
    # For a table of trials: the shards that it came from, and the recipes of their batches.
    selection: NotRequired[Selection]
    recipes: NotRequired[dict[str, Recipe]]


def _path(results: Path, output: str) -> Path:
    return results / ".receipts" / f"{output}.json"


def write(results: Path, output: str, receipt: Receipt) -> None:
    write_text(_path(results, output), json.dumps(receipt))


def valid(
    results: Path, output: str, key: str, hash_of: Callable[[Path], str | None]
) -> Receipt | None:
    """The output's receipt, if it has this key and the file is as it was written."""
    try:
        receipt = json.loads(_path(results, output).read_bytes())
        if receipt["key"] == key and receipt["content"] == hash_of(results / output):
            return receipt
    except (OSError, ValueError, KeyError, TypeError):
        pass
    return None

"""The paper's printed values, for figures and tables to show beside ours. No fit reads them."""

from functools import cache

from schelling_fss.display.table import Table
from schelling_fss.layout import CLAIMS, read_yaml
from schelling_fss.pipeline.inputs import Inputs


@cache
def _printed() -> dict[str, str]:
    claims = [claim for file in CLAIMS for claim in read_yaml(file)["claims"]]
    return {claim["id"]: claim["published"] for claim in claims if "published" in claim}


def is_comparable(inputs: Inputs) -> bool:
    """Is this run of the paper's model, so that the paper's values bear on it?"""
    return not (inputs.departures.vary or inputs.departures.changed)


def published(inputs: Inputs) -> dict[str, str]:
    """Each value as printed, by the id of its claim; none if the run is of another model."""
    return _printed() if is_comparable(inputs) else {}


def with_published(table: Table, inputs: Inputs, **claims: str | list[str]) -> Table:
    """The table with a column "Paper" after each of these columns.

    Each column names the claim of each row: in a list, or as a pattern that the row's cells fill.
    """
    if not is_comparable(inputs):
        return table
    headings, rows = list(table.headings.items()), [list(row) for row in table.rows]
    for column, ids in claims.items():
        place = [key for key, _ in headings].index(column) + 1
        headings.insert(place, (f"{column}_published", "Paper"))
        for i, row in enumerate(rows):
            claim = ids.format(*table.rows[i]) if isinstance(ids, str) else ids[i]
            row.insert(place, _printed().get(claim))
    return Table(dict(headings), rows)

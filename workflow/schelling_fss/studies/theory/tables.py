"""The mean-field closed forms."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared.published import with_published
from schelling_fss.studies.theory.result import Result


def theory(inputs: Inputs) -> Table:
    at = inputs.fit("theory", Result)["at"]
    table = by_key(at, ("tolerance", "T"), phi="φ", branching="R", volume="V")
    digits = [tolerance.replace(".", "").ljust(3, "0") for tolerance in at]  # 0.3 as 030
    claims = {
        name: [f"{name}-{each}" for each in digits] for name in ("phi", "branching", "volume")
    }
    return with_published(table, inputs, **claims)

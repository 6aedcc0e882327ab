import sys
from importlib.util import find_spec
from pathlib import Path

# A checkout runs its own code, whether or not a copy is installed.
CHECKOUT = Path(str(workflow.current_basedir)).resolve().parent
if (CHECKOUT / "schelling_fss").is_dir():
    sys.path.insert(0, str(CHECKOUT))
    from schelling_fss.layout import PACKAGE

    if PACKAGE != (CHECKOUT / "schelling_fss").resolve():
        sys.exit(
            f"These rules belong to the code in {CHECKOUT}, but the copy in {PACKAGE.parent} was "
            "imported first. Use ./run, or install the checkout with `pip install --editable`."
        )
elif not find_spec("schelling_fss"):
    sys.exit(
        "These rules need the package schelling-fss beside Snakemake. Install it from the same "
        "repository and version: pip install git+<its URL>@<the tag>"
    )

from schelling_fss.pipeline import pruning
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.graph import (
    SHARD,
    SIMULATE,
    call,
    caption,
    function,
    load_graph,
    named,
    priority,
    section,
    where_to_look,
    without_traceback,
)
from schelling_fss.pipeline.jobs import forecast
from schelling_fss.pipeline.shards import BATCH
from schelling_fss.sweeps.config import NAME

# The graph checks the config, and knows which trials are stored and which outputs are stale.
graph = load_graph(config, workflow, logger)
result = graph.path
PAPER = graph.paths("report.html", "claims.csv", "numbers.tex") + graph.files(
    "paper", "figures", "tables"
)
DEFAULT = graph.study_pages() or PAPER

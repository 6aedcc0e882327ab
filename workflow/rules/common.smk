import sys
from pathlib import Path

# A checkout works without being installed.
CHECKOUT = Path(str(workflow.current_basedir)).parent
if (CHECKOUT / "schelling_fss").is_dir():
    sys.path.insert(0, str(CHECKOUT.resolve()))

from schelling_fss.pipeline import pruning
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.forecast import forecast
from schelling_fss.pipeline.graph import load_graph, plainly, where_to_look
from schelling_fss.pipeline.shards import BATCH
from schelling_fss.pipeline.targets import COMMAND, JOB, NAME, SHARD, caption, named, section

graph = load_graph(config, workflow, logger.warning)
result = graph.path
PAPER = graph.paths("report.html", "claims.csv", "numbers.tex") + graph.files(
    "paper", "figures", "tables"
)
DEFAULT = graph.study_pages() or PAPER

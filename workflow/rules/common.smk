import sys
from pathlib import Path

# A checkout works without being installed.
CHECKOUT = Path(str(workflow.current_basedir)).parent
if (CHECKOUT / "schelling_fss").is_dir():
    sys.path.insert(0, str(CHECKOUT.resolve()))

from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.forecast import forecast
from schelling_fss.pipeline.graph import JOB, load_graph

graph = load_graph(config, workflow.configfiles)
result = graph.path
PAPER = graph.paths("report.html", "claims.csv", "numbers.tex") + graph.files(
    "paper", "figures", "tables"
)
DEFAULT = graph.study_pages() or PAPER

FILES = "{params.spec:q} --output {output:q} --log {log:q}"
PRODUCE = f"{JOB} producing {FILES} --input {{input:q}}"


wildcard_constraints:
    experiment="|".join(graph.settings.experiments),

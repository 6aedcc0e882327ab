"""What the rules ask: the inputs, the instructions and the resources of each job."""

import json
import math
import os
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from schelling_fss.errors import UserError
from schelling_fss.fingerprints import code_hash, digest
from schelling_fss.layout import PACKAGE
from schelling_fss.pipeline import costs
from schelling_fss.pipeline.catalogue import Product, catalogue
from schelling_fss.pipeline.plan import Plan, Shard
from schelling_fss.pipeline.stamps import stamp
from schelling_fss.settings.config import Settings, defaults, load_settings

# The interpreter and the package that read the Snakefile also run its jobs, installed or not.
# Their paths go through the environment: in the command, a change would rerun every simulation.
JOB = (
    'PYTHONPATH="$SCHELLING_FSS_PATH${{PYTHONPATH:+:$PYTHONPATH}}" '
    '"$SCHELLING_FSS_PYTHON" -m schelling_fss.pipeline'
)
SLOWER_NODE = 4  # time limits allow for a node this much slower than the cost model's machine


class Graph:
    """Methods that take `wildcards` are the functions that rules name."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.results = settings, settings.results
        self.plans = _plans(settings)
        self.shards = {
            name: plan.shards(Path(self.results, "shards", name), settings.shard_seconds)
            for name, plan in self.plans.items()
        }
        # Made now, because Snakemake lists each folder only once while it builds the graph.
        self._stamps = {name: self._stamp(name) for name in self.plans}

    @property
    def own_experiments(self) -> list[str]:
        """The experiments that the user added."""
        return [name for name in self.settings.experiments if name not in defaults()["experiments"]]

    def path(self, relative: str) -> str:
        return f"{self.results}/{relative}"

    def paths(self, *relative: str) -> list[str]:
        return [self.path(path) for path in relative]

    def study_pages(self) -> list[str]:
        return self.paths(*(f"studies/{name}.html" for name in self.own_experiments))

    def files(self, part: str, *kinds: str) -> list[str]:
        """All outputs of these kinds in a part of the catalogue."""
        products = [product for product in catalogue().part(part) if product.kind in kinds]
        return self.paths(*(path for product in products for path in product.outputs))

    # Simulation

    def shard_path(self, name: str, shard: Shard) -> str:
        return self.path(f"shards/{name}/{shard.path}")

    def _shard(self, wildcards: Any) -> Shard:
        batch = self.plans[wildcards.experiment].batches[wildcards.batch]
        return Shard(batch, range(int(wildcards.first), int(wildcards.last) + 1))

    def shard_source(self, wildcards: Any) -> list[str]:
        """A second pass reads the ensembles of the first.

        A stored shard stays right when those are merely aggregated again. It gets an input that
        no rule makes, so that Snakemake takes the file as it is instead of running its job.
        """
        source = self.plans[wildcards.experiment].experiment.source
        if not source:
            return []
        shard = self.shard_path(wildcards.experiment, self._shard(wildcards))
        return [
            f"{shard}.final" if Path(shard).exists() else self.path(f"ensembles/{source}.parquet")
        ]

    def shard_spec(self, wildcards: Any) -> str:
        return _compact(self._shard(wildcards).batch.recipe)

    def shard_seconds(self, wildcards: Any) -> int:
        return math.ceil(self._shard(wildcards).seconds)

    def shard_memory(self, wildcards: Any, threads: int, attempt: int) -> int:
        shard, record = self._shard(wildcards), self.plans[wildcards.experiment].record
        rows = shard.batch.points * len(shard.trials)
        return attempt * costs.memory_mb(shard.batch.size, threads, record, rows)

    def shard_minutes(self, wildcards: Any, threads: int, attempt: int) -> int:
        shard = self._shard(wildcards)
        busy = min(threads, shard.batch.points * len(shard.trials))
        return 3 ** (attempt - 1) * (3 + math.ceil(SLOWER_NODE * shard.seconds / busy / 60))

    # Aggregation

    def _aggregation(self, name: str) -> dict[str, Any]:
        plan = self.plans[name]
        return {
            "experiment": plan.experiment.model_dump(mode="json"),
            "axes": list(plan.experiment.AXES.values()),
            "order": plan.experiment.ORDER,
            "seed": plan.seed,
            "source": plan.source,
            "source_key": _source_key(plan),
            "resamples": self.settings.resamples,
            "analysis": code_hash("pipeline.aggregating"),
        }

    def _stamp(self, name: str) -> str:
        outputs = self.paths(f"trials/{name}.parquet", f"ensembles/{name}.parquet")
        return stamp([Path(path) for path in outputs], digest(self._aggregation(name)))

    def aggregate_inputs(self, wildcards: Any) -> list[str]:
        name = wildcards.experiment
        shards = [self.shard_path(name, shard) for shard in self.shards[name]]
        return [*shards, self._stamps[name]]

    def aggregate_spec(self, wildcards: Any) -> str:
        return _compact(self._aggregation(wildcards.experiment))

    def table_memory(self, wildcards: Any, attempt: int) -> int:
        """Memory for a job that holds all trials of an experiment."""
        plan = self.plans[wildcards.experiment]
        size, rows = max(plan.experiment.sizes), plan.experiment.row_count
        return attempt * costs.memory_mb(size, 0, plan.record, 2 * rows)

    # Everything after aggregation

    def inputs(self, kind: str, name: str | None = None) -> Any:
        """The input function for the products of one kind, or for one product."""
        return lambda wildcards: self.paths(*_product(kind, name, wildcards).needs)

    def spec(self, kind: str, name: str | None = None) -> Any:
        """Likewise their instructions, with a hash of their code: an edit reruns them."""

        def instructions(wildcards: Any) -> str:
            product = _product(kind, name, wildcards)
            spec = {
                "module": product.module,
                "function": product.function,
                "arguments": product.arguments,
                "code": digest(code_hash(product.module, "pipeline.producing"), product.assets()),
            }
            bootstrap = {"seed": self.settings.seed, "resamples": self.settings.resamples}
            return _compact(spec | bootstrap)

        return instructions

    def caption(self, kind: str) -> Any:
        return lambda wildcards: _product(kind, None, wildcards).caption

    def section(self, kind: str) -> Any:
        return lambda wildcards: catalogue().study_of(wildcards.name, kind).title


def load_graph(config: Mapping[str, Any], files: Iterable[str | Path]) -> Graph:
    """Check the config. A mistake in it ends Snakemake with a message and no traceback."""
    os.environ.update(SCHELLING_FSS_PYTHON=sys.executable, SCHELLING_FSS_PATH=str(PACKAGE.parent))
    try:
        return Graph(load_settings(config, files))
    except UserError as error:
        sys.exit(str(error))


def _plans(settings: Settings) -> dict[str, Plan]:
    plans = {name: Plan(entry, settings.seed) for name, entry in settings.experiments.items()}
    for name, entry in settings.experiments.items():
        if entry.source:
            plans[name] = Plan(entry, settings.seed, _source_key(plans[entry.source]))
    return plans


def _source_key(plan: Plan) -> str:
    """Identifies the mean curves that a second pass would follow."""
    return digest(plan.fingerprint, getattr(plan.experiment, "floor", False))


def _product(kind: str, name: str | None, wildcards: Any) -> Product:
    return catalogue().product(kind, name or wildcards.get("name") or wildcards.experiment)


def _compact(spec: dict[str, Any]) -> str:
    return json.dumps(spec, separators=(",", ":"), sort_keys=True)

"""What the rules ask: the inputs, the instructions and the resources of each job."""

import json
import math
import shlex
import sys
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from schelling_fss.catalogue import Product, catalogue
from schelling_fss.fingerprints import code_hash, digest
from schelling_fss.layout import PACKAGE
from schelling_fss.pipeline import costs
from schelling_fss.pipeline.errors import UserError
from schelling_fss.pipeline.experiments import Schelling
from schelling_fss.pipeline.plan import Plan, Shard
from schelling_fss.pipeline.settings import Settings, defaults, load_settings
from schelling_fss.pipeline.stamps import stamp

# The interpreter and the package that read the Snakefile also run its jobs, installed or not.
_PATH = shlex.quote(str(PACKAGE.parent)) + "${PYTHONPATH:+:$PYTHONPATH}"
PYTHON = f"PYTHONPATH={_PATH} {shlex.quote(sys.executable)}"
SLOWER_NODE = 4  # time limits allow for a node this much slower than the cost model's machine


class Graph:
    """Methods that take `wildcards` are the functions that rules name."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.results = settings, settings.results
        self._shards: dict[str, list[Shard]] = {}

    @cached_property
    def plans(self) -> dict[str, Plan]:
        seed, experiments = self.settings.seed, self.settings.experiments
        plans = {name: Plan(experiment, seed) for name, experiment in experiments.items()}
        for name, experiment in experiments.items():
            if isinstance(experiment, Schelling) and experiment.source:
                plans[name] = Plan(experiment, seed, _source_key(plans[experiment.source]))
        return plans

    @property
    def own_experiments(self) -> list[str]:
        """The experiments that the user added."""
        return [name for name in self.settings.experiments if name not in defaults()["experiments"]]

    def paths(self, *relative: str) -> list[str]:
        return [f"{self.results}/{path}" for path in relative]

    def study_pages(self) -> list[str]:
        return self.paths(*(f"studies/{name}.html" for name in self.own_experiments))

    def files(self, part: str, *kinds: str) -> list[str]:
        """All outputs of these kinds in a part of the catalogue."""
        products = [product for product in catalogue().part(part) if product.kind in kinds]
        return self.paths(*(path for product in products for path in product.outputs))

    # Simulation

    def shards(self, name: str) -> list[Shard]:
        if name not in self._shards:
            folder = Path(self.results, "shards", name)
            self._shards[name] = self.plans[name].shards(folder, self.settings.shard_seconds)
        return self._shards[name]

    def _shard(self, wildcards: Any) -> Shard:
        batch = self.plans[wildcards.experiment].batches[wildcards.batch]
        return Shard(batch, range(int(wildcards.first), int(wildcards.last) + 1))

    def shard_source(self, wildcards: Any) -> list[str]:
        source = getattr(self.plans[wildcards.experiment].experiment, "source", None)
        return self.paths(f"ensembles/{source}.parquet") if source else []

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

    def aggregate_inputs(self, wildcards: Any) -> list[str]:
        name = wildcards.experiment
        outputs = self.paths(f"trials/{name}.parquet", f"ensembles/{name}.parquet")
        shards = self.paths(*(f"shards/{name}/{shard.path}" for shard in self.shards(name)))
        return [*shards, stamp([Path(path) for path in outputs], digest(self._aggregation(name)))]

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
            return _compact(spec | bootstrap if product.module.startswith("fits.") else spec)

        return instructions

    def caption(self, kind: str) -> Any:
        return lambda wildcards: _product(kind, None, wildcards).caption

    def section(self, kind: str) -> Any:
        return lambda wildcards: catalogue().study_of(wildcards.name, kind).title


def load_graph(config: Mapping[str, Any], files: Iterable[str | Path]) -> Graph:
    """Check the config. A mistake in it ends Snakemake with a message and no traceback."""
    try:
        graph = Graph(load_settings(config, files))
        for name in graph.plans:
            graph.shards(name)
    except UserError as error:
        sys.exit(str(error))
    return graph


def _source_key(plan: Plan) -> str:
    """Identifies the mean curves that a second pass would follow."""
    return digest(plan.fingerprint, getattr(plan.experiment, "floor", False))


def _product(kind: str, name: str | None, wildcards: Any) -> Product:
    return catalogue().product(kind, name or wildcards.get("name") or wildcards.experiment)


def _compact(spec: dict[str, Any]) -> str:
    return json.dumps(spec, separators=(",", ":"), sort_keys=True)

"""Each output's job, with its key, and whether the files on disk are what it would write."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from schelling_fss import __version__
from schelling_fss.fingerprints import Source, code_files, code_hash, digest, file_hash, source
from schelling_fss.pipeline import receipts
from schelling_fss.pipeline.catalogue import Product, catalogue, study_products
from schelling_fss.pipeline.plan import Plan, Planner
from schelling_fss.pipeline.shards import Shard, trials_of
from schelling_fss.settings.config import Settings

AGGREGATION_SECONDS = 0.7
RESAMPLED_ROWS_PER_SECOND = 2e7


@dataclass(frozen=True)
class Job:
    """A job after simulation. Paths are under the results folder."""

    module: str  # of this package
    spec: dict[str, object]
    key: str
    outputs: tuple[str, ...]
    needs: tuple[str, ...]
    sources: dict[Path, Source]
    seconds: float


class Jobs:
    def __init__(self, settings: Settings, planner: Planner) -> None:
        self.settings, self.planner, self.results = settings, planner, Path(settings.results)
        self.hash_of = cache(file_hash)
        self.making = cache(self._making)
        self.receipt = cache(self._receipt)
        self.plan = cache(self._plan)

    def _making(self, output: str) -> Job:
        folder, name = Path(output).parent.name, Path(output).stem
        if folder in ("trials", "ensembles"):
            return self._aggregation(name)
        if folder == "studies":
            products = study_products(name, self.settings.experiments[name])
            return self._production(next(p for p in products if output in p.outputs))
        return self._production(catalogue().making(output))

    def _aggregation(self, name: str) -> Job:
        experiment, (code, extras) = self.planner.sweeps[name], self.planner.behaviour(name)
        header = {
            "experiment": experiment.described(),
            "seed": self.settings.seed,
            "resamples": self.settings.resamples,
            "code": code,
            "axes": list(experiment.axes.values()),
            "order": experiment.order,
            "control": experiment.control,
        }
        work = experiment.row_count * self.settings.resamples
        return Job(
            module="aggregating",
            spec={"header": header, "extras": list(extras)},
            key=digest(header, self.planner.identity(name), code_hash("pipeline.aggregating")),
            outputs=(f"trials/{name}.parquet", f"ensembles/{name}.parquet"),
            needs=(),
            sources=code_files("pipeline.aggregating"),
            seconds=AGGREGATION_SECONDS + work / RESAMPLED_ROWS_PER_SECOND,
        )

    def _production(self, product: Product) -> Job:
        spec: dict[str, object] = {
            "module": product.module,
            "function": product.function,
            "arguments": product.arguments,
            "seed": self.settings.seed,
            "resamples": self.settings.resamples,
        }
        modules = ("pipeline.producing", product.module, *product.loads)
        read = {path: source(path) for path in product.reads}
        contents = [each.meaning for each in read.values()]
        inputs = [self.making(need).key for need in product.needs]
        return Job(
            module="producing",
            spec=spec,
            key=digest(spec, code_hash(*modules), contents, inputs, __version__),
            outputs=product.outputs,
            needs=product.needs,
            sources=code_files(*modules) | read,
            seconds=product.seconds,
        )

    def _receipt(self, output: str) -> receipts.Receipt | None:
        """The receipt of a current file. A deleted input does not make it stale."""
        receipt = receipts.valid(self.results, output, self.making(output).key, self.hash_of)
        inputs = receipt["inputs"].items() if receipt else ()
        changed = any(self.hash_of(self.results / need) not in (was, None) for need, was in inputs)
        return None if changed else receipt

    def stale(self, job: Job) -> list[str]:
        """The outputs that are there, but are not what the job would write."""
        present = (output for output in job.outputs if (self.results / output).exists())
        return [output for output in present if not self.receipt(output)]

    def is_current(self, job: Job) -> bool:
        return all(map(self.receipt, job.outputs))

    def _plan(self, name: str) -> Plan:
        """A current table keeps the plan that made it, even if its shards have been deleted.

        Snakemake would take any other list of inputs for a reason to make the table again.
        """
        job = self.making(f"trials/{name}.parquet")
        receipt = self.receipt(job.outputs[0])
        if receipt and self.is_current(job):
            shards = [
                Shard(path, trials_of(path), receipt["recipes"][path.rpartition("/")[0]])
                for path in receipt["selection"]
            ]
            if all(s.can_be_rebuilt or (self.results / s.path).exists() for s in shards):
                return Plan({shard.path: shard for shard in shards}, receipt["selection"])
        return self.planner.plan(name)

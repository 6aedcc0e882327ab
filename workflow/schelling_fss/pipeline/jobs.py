"""Each output's job, what it is made from, whether the files on disk are current, and its cost."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from schelling_fss import __version__
from schelling_fss.errors import UserError
from schelling_fss.files import no_such_file, short_names
from schelling_fss.fingerprints import SourceFile, code_files, digest, file_hash, source_file
from schelling_fss.pipeline import engine_version, receipts
from schelling_fss.pipeline.catalogue import Product, catalogue, catalogue_of, study_products
from schelling_fss.pipeline.plan import Plan, Planner
from schelling_fss.pipeline.shards import Shard, trials_of
from schelling_fss.sweeps.config import Settings
from schelling_fss.sweeps.costs import duration
from schelling_fss.sweeps.protocol import compared, protocol

AGGREGATION_SECONDS = 0.7
RESAMPLED_ROWS_PER_SECOND = 2e7
WITH_PICTURES = ("figures", "page", "study")  # the kinds of product

_COST_ROW = "{:<34}{:>12}{:>7}{:>12}{:>12}"


@dataclass(frozen=True)
class Job:
    """A job after simulation. Outputs and needs are paths under the results folder."""

    module: str  # of this package
    spec: dict[str, object]
    made_from: receipts.MadeFrom
    outputs: tuple[str, ...]
    needs: dict[str, str | None]  # each with its key; None if a rule of the user's makes it
    sources: dict[Path, SourceFile]
    seconds: float
    data: tuple[str, ...] = ()  # the user's files that it reads
    follows_user: bool = False  # whether a rule of the user's comes anywhere before it

    @cached_property
    def key(self) -> str:
        return digest(self.made_from)


class Jobs:
    """`user_makes` says whether a rule of the user's own makes the file of a path."""

    def __init__(
        self, settings: Settings, planner: Planner, user_makes: Callable[[str], bool]
    ) -> None:
        self.settings, self.planner, self.results = settings, planner, Path(settings.results)
        self.catalogue = catalogue_of(settings.vary, settings.skipped)
        self.user_makes = cache(user_makes)
        self.hash_of = cache(file_hash)
        self.making = cache(self._making)
        self.plan = cache(self._plan)

    def _making(self, output: str) -> Job:
        folder, name = Path(output).parent.name, Path(output).stem
        if folder in ("trials", "ensembles"):
            return self._aggregation(name)
        if folder == "studies":
            products = study_products(name, self.settings.experiments[name])
            return self._production(next(p for p in products if output in p.outputs))
        if catalogue().makes(output) and not self.catalogue.makes(output):
            raise UserError(f"{output} is not made under vary, {self._why_skipped(output)}.")
        return self._production(self.catalogue.making(output))

    def _why_skipped(self, output: str) -> str:
        if catalogue().making(output) not in catalogue().part("paper"):
            return "which changes only the paper's experiments"
        name = catalogue().study_of(output).experiments[0]
        return f"which skips the experiment {name}: {self.settings.skipped[name]}"

    def _aggregation(self, name: str) -> Job:
        experiment, (code, extras) = self.planner.sweeps[name], self.planner.versions(name)
        header = experiment.header() | self._top_settings() | {"code": code}
        sources = code_files("pipeline.aggregating", without=("model.recording", "model.ising"))
        passes = [name, experiment.source] if experiment.source else [name]
        engine = engine_version.part_of(self.planner.first_point(name).identity)
        described = {each: self.planner.sweeps[each].described() for each in passes}
        lattices = list(filter(None, map(self.planner.lattice_file, passes)))
        code_run = sources | code_files("sweeps.seeds") | engine_version.code_of(engine)
        versions = {"of the engine": digest([self.planner.versions(each) for each in passes])}
        work = experiment.row_count * self.settings.resamples
        return Job(
            module="aggregating",
            spec={"header": header, "extras": list(extras)},
            made_from={
                "setting": self._top_settings() | receipts.by_full_key(described),
                "code": receipts.code_hashes(code_run) | versions,
                "file": receipts.data_hashes(lattices),
                "library": receipts.library_versions(sources.values()),
            },
            outputs=(f"trials/{name}.parquet", f"ensembles/{name}.parquet"),
            needs={},
            sources=sources,
            seconds=AGGREGATION_SECONDS + work / RESAMPLED_ROWS_PER_SECOND,
        )

    def _production(self, product: Product) -> Job:
        # A result can plot itself, but no fit need run again because a picture was edited.
        unused = () if product.kind in WITH_PICTURES else ("analysis.plots", "display.style")
        code = code_files("pipeline.products", product.module, *product.loads, without=unused)
        data = self._given_data(product)
        read = {path: source_file(path) for path in product.reads}
        ours = {need: self.making(need) for need in product.needs if not self._is_replaced(need)}
        made = [str(Path(file).absolute()) for file in product.data if self.user_makes(file)]
        keys = {need: job.key for need, job in ours.items()}
        needs = dict.fromkeys([*product.needs, *made]) | keys
        call = {"function": product.call, "arguments": product.arguments}
        departures = self._departures(product.compares)
        entry = {}
        if product.data:
            given = self.settings.experiments[product.name].model_dump()
            entry[product.name] = given | {"data": short_names(product.data)}
        return Job(
            module="products",
            spec=call | self._top_settings() | {"departures": departures},
            made_from={
                "setting": self._top_settings() | departures | receipts.by_full_key(entry),
                "code": receipts.code_hashes(code) | {"that is called": product.call},
                "file": receipts.code_hashes(read) | receipts.data_hashes(data),
                "library": receipts.library_versions(code.values())
                | {"schelling-fss": __version__},
                "input": needs,
            },
            outputs=product.outputs,
            needs=needs,
            sources=code | read | {path: source_file(path) for path in data},
            seconds=product.seconds,
            data=product.data,
            follows_user=len(ours) < len(needs) or any(job.follows_user for job in ours.values()),
        )

    def _departures(self, names: tuple[str, ...]) -> dict[str, object]:
        """The fields of `Departures` that are set, for these experiments of the paper."""
        if not names:
            return {}
        settings = self.settings
        found = {name: compared(name, settings.experiments[name]) for name in names}
        fields = {
            "changed": [name for name in names if found[name] == "changed"],
            "enlarged": {
                name: settings.sweeps[name].described()["trials"]
                for name in names
                if found[name] == "enlarged"
            },
            "few_resamples": settings.resamples < protocol()["fewest_resamples"],
            "vary": settings.vary,
            "skipped": {name: why for name, why in settings.skipped.items() if name in names},
        }
        return {key: value for key, value in fields.items() if value}

    def _top_settings(self) -> dict[str, object]:
        return {"seed": self.settings.seed, "resamples": self.settings.resamples}

    def _is_replaced(self, output: str) -> bool:
        return self.user_makes((self.results / output).as_posix())

    def _given_data(self, product: Product) -> list[Path]:
        """The files under `data` that no rule makes. They must be there."""
        given = [name for name in product.data if not self.user_makes(name)]
        for name in given:
            if not Path(name).is_file():
                problem = no_such_file("data", name)
                raise UserError(f"Config error: experiments.{product.name}: {problem}")
        return list(map(Path, given))

    def changes(self, job: Job) -> list[str]:
        """Why outputs that are there are not what the job would write. Empty if they are."""
        present = (output for output in job.outputs if (self.results / output).exists())
        return list(dict.fromkeys(why for output in present for why in self._changes(job, output)))

    def _changes(self, job: Job, output: str) -> list[str]:
        receipt = receipts.read(self.results, output)
        if not receipt:
            return [f"the receipt of {output}"]
        if receipt["content"] != self.hash_of(self.results / output):
            return [f"the content of {output}"]
        if receipt["key"] != job.key:
            if "made_from" not in receipt:
                return ["the version of schelling-fss"]
            found = list(receipts.differences(receipt["made_from"], job.made_from))
            return found or [f"the receipt of {output}"]
        now = {need: self.hash_of(self.results / need) for need in job.needs}
        # An input that was deleted leaves the output current.
        return [
            f"input {need}" for need in now if now[need] not in (receipt["inputs"].get(need), None)
        ]

    def is_current(self, job: Job) -> bool:
        return all((self.results / path).exists() for path in job.outputs) and not self.changes(job)

    def _plan(self, name: str) -> Plan:
        """A current table keeps the plan that made it, even if its shards have been deleted.

        Snakemake would take any other list of inputs for a reason to make the table again.
        """
        job = self.making(f"trials/{name}.parquet")
        receipt = receipts.read(self.results, job.outputs[0])
        if receipt and self.is_current(job):
            shards = [
                Shard(path, trials_of(path), receipt["recipes"][path.rpartition("/")[0]])
                for path in receipt["selection"]
            ]
            if all(s.can_be_rebuilt or (self.results / s.path).exists() for s in shards):
                return Plan({shard.path: shard for shard in shards}, receipt["selection"])
        return self.planner.plan(name)


def forecast(jobs: Jobs) -> str:
    """The estimated simulation time of each experiment, and how much of it is still to do."""
    sweeps = jobs.settings.sweeps
    targets = {part: jobs.catalogue.experiments(part) for part in jobs.catalogue.studies}
    targets = {"all": targets.pop("paper") + targets.pop("play", []), **targets}
    targets["studies"] = [name for name in jobs.settings.own if name in sweeps]
    lines = [_COST_ROW.format("target / experiment", "trials", "jobs", "CPU time", "to do")]
    for target, names in targets.items():
        sources = (sweeps[name].source for name in names)  # a second pass brings its first with it
        names = list(dict.fromkeys([*names, *filter(None, sources)]))
        costs = [_cost(jobs, name) for name in names]
        if names:
            lines.append(_row(target, *map(sum, zip(*costs, strict=True))))
            lines += [_row(f"  {name}", *cost) for name, cost in zip(names, costs, strict=True)]
    return "\n".join([*lines, "Estimates for the engine alone; divide by the number of cores."])


def _cost(jobs: Jobs, name: str) -> tuple[int, int, float, float]:
    shards = jobs.plan(name).shards.values()
    left = sum(shard.seconds for shard in shards if not (jobs.results / shard.path).exists())
    if jobs.is_current(jobs.making(f"trials/{name}.parquet")):
        left = 0
    return jobs.settings.sweeps[name].row_count, len(shards), jobs.planner.seconds(name), left


def _row(label: str, trials: float, shards: float, seconds: float, left: float) -> str:
    return _COST_ROW.format(label, f"{trials:,}", shards, duration(seconds), duration(left))

"""Every product after aggregation, with its code, inputs and outputs, from each study.yaml."""

from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from schelling_fss.layout import PACKAGE, RESOURCES, STYLE, read_yaml
from schelling_fss.sweeps.experiments import Data, Experiment

STUDIES = PACKAGE / "studies"
_TEMPLATES = tuple(sorted(PACKAGE.glob("**/templates/*.*")))
_PUBLISHED = tuple(sorted(RESOURCES.rglob("*.yaml")))
# For each kind: where its files go, and the CPU seconds that one usually takes.
_KINDS = {
    "fits": (("fits/{}.json",), 1.5),
    "figures": (("figures/{}.pdf", "figures/{}.png"), 1.3),
    "tables": (("tables/{}.csv", "tables/{}.tex", "tables/{}.md"), 0.1),
    "claims": (("claims.csv",), 0.5),
    "numbers": (("numbers.tex",), 0.2),
    "page": (("{}.html",), 1.0),
    "diagnosis": (("fits/studies/{}.json",), 3.0),
    "study": (("studies/{}.html",), 3.0),
}


@dataclass(frozen=True)
class Product:
    kind: str
    name: str
    module: str
    function: str
    needs: tuple[str, ...]  # paths under the results folder
    arguments: tuple[object, ...] = ()
    reads: tuple[Path, ...] = ()  # the project's files that shape it, besides code
    loads: tuple[str, ...] = ()  # the modules that its code imports by name
    caption: str = ""
    declared_seconds: float | None = None
    data: tuple[str, ...] = ()  # the files under an experiment's key `data`

    @property
    def call(self) -> str:
        """The function that makes it, as in "studies.scaling.fit:fit"."""
        return f"{self.module}:{self.function}"

    @property
    def outputs(self) -> tuple[str, ...]:
        return tuple(pattern.format(self.name) for pattern in _KINDS[self.kind][0])

    @property
    def seconds(self) -> float:
        return self.declared_seconds or _KINDS[self.kind][1]

    @property
    def experiments(self) -> list[str]:
        """The experiments whose trials or ensembles this product reads."""
        return [Path(need).stem for need in self.needs if need.endswith(".parquet")]


@dataclass(frozen=True)
class Study:
    """A section of a report: a fit, and the figures and tables drawn from it."""

    name: str
    title: str
    question: str
    method: str
    products: tuple[Product, ...]

    @property
    def outputs(self) -> list[str]:
        return [output for product in self.products for output in product.outputs]


@dataclass(frozen=True)
class Catalogue:
    studies: dict[str, list[Study]]  # by part: "paper", or one of studies/parts.yaml
    titles: dict[str, str]  # of the parts besides the paper

    def part(self, part: str) -> list[Product]:
        return [product for study in self.studies[part] for product in study.products]

    def products(self, kind: str) -> list[Product]:
        return [item for part in self.studies for item in self.part(part) if item.kind == kind]

    def experiments(self, part: str) -> list[str]:
        """The experiments whose trials or ensembles the part reads."""
        return list(dict.fromkeys(name for item in self.part(part) for name in item.experiments))

    @property
    def all_studies(self) -> list[Study]:
        return [study for part in self.studies.values() for study in part]

    def study_of(self, output: str) -> Study:
        return next(study for study in self.all_studies if self.making(output) in study.products)

    def making(self, output: str) -> Product:
        return self._by_output[output]

    @cached_property
    def _by_output(self) -> dict[str, Product]:
        fits = self.outputs("paper", "fits")
        claims = (*fits, *self.ensembles("paper"))
        products = [
            *(product for part in self.studies for product in self.part(part)),
            *map(self._page, self.studies),
            Product("claims", "paper", "report.claims", "table", claims, reads=_PUBLISHED),
            Product("numbers", "paper", "report.numbers", "macros", fits, ("paper",)),
        ]
        return {output: product for product in products for output in product.outputs}

    def outputs(self, part: str, kind: str, index: int = 0) -> tuple[str, ...]:
        """One file of each product of this kind: the first, unless `index` says otherwise."""
        return tuple(item.outputs[index] for item in self.part(part) if item.kind == kind)

    def ensembles(self, part: str) -> list[str]:
        return [f"ensembles/{name}.parquet" for name in self.experiments(part)]

    def _page(self, part: str) -> Product:
        pictures, tables = self.outputs(part, "figures", 1), self.outputs(part, "tables")
        needs = (*self.outputs(part, "fits"), *self.ensembles(part), *pictures, *tables)
        names = [study.name for study in self.studies[part]]
        texts = [file for name in names for file in sorted((STUDIES / name).glob("*.yaml"))]
        reads = (*_TEMPLATES, STUDIES / "parts.yaml", *texts)
        loads = tuple(f"studies.{name}.{file}" for name in names for file in ("tables", "findings"))
        if part == "paper":
            needs, reads = (*needs, "claims.csv"), (*reads, *_PUBLISHED)
            return Product("page", "report", "report.pages", "paper", needs, (), reads, loads)
        if (STUDIES / part / "page.py").exists():
            return Product("page", part, f"studies.{part}.page", "page", needs, (), reads, loads)
        return Product("page", part, "report.pages", "part", needs, (part,), reads, loads)


def _fit(study: str, name: str, entry: dict[str, Any], *arguments: str) -> Product:
    """A study's fit, or with an argument one of its steps."""
    trials = [f"trials/{experiment}.parquet" for experiment in entry.get("experiments", ())]
    steps = [f"fits/{study}_{step}.json" for step in entry.get("steps", ())]
    return Product(
        "fits",
        name,
        f"studies.{study}.fit",
        "step" if arguments else "fit",
        (*trials, *steps),
        arguments,
        declared_seconds=entry.get("seconds"),
    )


def _study(name: str, entry: dict[str, Any]) -> Study:
    steps = entry.get("steps", {}).items()
    products = [_fit(name, f"{name}_{step}", details or {}, step) for step, details in steps]
    products.append(_fit(name, name, entry))
    for kind, reads in (("figures", (STYLE,)), ("tables", ())):
        for item, declared in entry.get(kind, {}).items():
            details = declared if isinstance(declared, dict) else {"caption": declared}
            needs = tuple(details.get("needs", [f"fits/{name}.json"]))
            module, caption = f"studies.{name}.{kind}", details["caption"]
            products.append(Product(kind, item, module, item, needs, reads=reads, caption=caption))
    question = entry.get("question", entry["title"])
    return Study(name, entry["title"], question, entry["method"], tuple(products))


def study_products(name: str, experiment: Experiment | Data) -> tuple[Product, Product]:
    """The diagnosis of any experiment, and its page."""
    module = "report.experiments"
    if isinstance(experiment, Data):
        entry, files = experiment.model_dump(), tuple(experiment.data)
        fit = Product("diagnosis", name, module, "diagnose_data", (), (entry,), data=files)
    else:
        needs = (f"trials/{name}.parquet",)
        fit = Product("diagnosis", name, module, "diagnose_trials", needs, (name,))
    reads = (*_TEMPLATES, STYLE)
    return fit, Product("study", name, "report.pages", "experiment", fit.outputs, (name,), reads)


@cache
def catalogue() -> Catalogue:
    titles = {part: entry["title"] for part, entry in read_yaml(STUDIES / "parts.yaml").items()}
    entries = {file.parent.name: read_yaml(file) for file in sorted(STUDIES.glob("*/study.yaml"))}
    studies: dict[str, list[Study]] = {part: [] for part in ("paper", *titles)}
    for name in sorted(entries, key=lambda name: entries[name]["position"]):
        studies[entries[name]["part"]].append(_study(name, entries[name]))
    return Catalogue(studies, titles)

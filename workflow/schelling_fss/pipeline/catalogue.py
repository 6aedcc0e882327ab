"""Every product after aggregation, with its code, inputs and outputs, from each study.yaml."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from schelling_fss.layout import CLAIMS, PACKAGE, PROTOCOL, RESOURCES, STYLE, read_yaml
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
    compares: tuple[str, ...] = ()  # the experiments whose results it sets beside the paper's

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

    @property
    def experiments(self) -> list[str]:
        """The experiments that its fits read."""
        fits = (product for product in self.products if product.kind == "fits")
        return [name for fit in fits for name in fit.experiments]


@dataclass(frozen=True)
class Artifact:
    """A numbered figure or table of the paper."""

    target: str  # such as figure_7
    title: str
    product: Product

    @property
    def number(self) -> str:
        """Such as "Figure 7"."""
        return self.target.replace("_", " ").capitalize()


@dataclass(frozen=True)
class Catalogue:
    studies: dict[str, list[Study]]  # by part: "paper", or one of studies/parts.yaml
    titles: dict[str, str]  # of the parts besides the paper

    def varied(self, skipped: Collection[str]) -> "Catalogue":
        """What a run with `vary` builds: the paper, less the studies that it skips whole."""
        kept = [
            study
            for study in self.studies["paper"]
            if not study.experiments or set(study.experiments) - set(skipped)
        ]
        return Catalogue({"paper": kept}, {})

    @cached_property
    def artifacts(self) -> list[Artifact]:
        """In the paper's order."""
        made = {(product.kind, product.name): product for product in self.part("paper")}
        return [
            Artifact(target, entry["title"], product)
            for target, entry in read_yaml(RESOURCES / "artifacts.yaml").items()
            if (product := made.get((target.partition("_")[0] + "s", entry["name"])))
        ]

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

    def makes(self, output: str) -> bool:
        return output in self._by_output

    def making(self, output: str) -> Product:
        return self._by_output[output]

    @cached_property
    def _by_output(self) -> dict[str, Product]:
        fits = self.outputs("paper", "fits")
        paper = tuple(catalogue().experiments("paper"))  # those that `vary` skips too
        products = [
            *(product for part in self.studies for product in self.part(part)),
            *map(self._page, self.studies),
            Product(
                "claims", "paper", "report.claims", "table", fits, (), _PUBLISHED, compares=paper
            ),
            Product("numbers", "paper", "report.numbers", "macros", fits, compares=paper),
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
            linked = ["play.html"] if self.studies.get("play") else []
            return Product(
                "page",
                "report",
                "report.paper",
                "page",
                needs=(*needs, "claims.csv", *linked),
                reads=(*reads, *_PUBLISHED),
                loads=loads,
                compares=tuple(catalogue().experiments("paper")),
            )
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
        reads=(PROTOCOL,) if entry.get("part") == "paper" else (),
        declared_seconds=entry.get("seconds"),
    )


def _study(name: str, entry: dict[str, Any]) -> Study:
    steps = entry.get("steps", {}).items()
    products = [_fit(name, f"{name}_{step}", details or {}, step) for step, details in steps]
    products.append(_fit(name, name, entry))
    is_papers = entry["part"] == "paper"
    compares = tuple(entry.get("experiments", ())) if is_papers else ()
    published = (*CLAIMS, PROTOCOL) if is_papers else ()
    for kind, reads in (("figures", (STYLE, *published)), ("tables", published)):
        for item, declared in entry.get(kind, {}).items():
            details = declared if isinstance(declared, dict) else {"caption": declared}
            needs = tuple(details.get("needs", [f"fits/{name}.json"]))
            module, caption = f"studies.{name}.{kind}", details["caption"]
            products.append(
                Product(
                    kind, item, module, item, needs, (), reads, caption=caption, compares=compares
                )
            )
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


def catalogue_of(vary: object, skipped: Collection[str]) -> Catalogue:
    """What a run builds, given its config's key `vary` and the experiments which that skips."""
    return catalogue().varied(skipped) if vary else catalogue()


@cache
def catalogue() -> Catalogue:
    titles = {part: entry["title"] for part, entry in read_yaml(STUDIES / "parts.yaml").items()}
    entries = {file.parent.name: read_yaml(file) for file in sorted(STUDIES.glob("*/study.yaml"))}
    studies: dict[str, list[Study]] = {part: [] for part in ("paper", *titles)}
    for name in sorted(entries, key=lambda name: entries[name]["position"]):
        studies[entries[name]["part"]].append(_study(name, entries[name]))
    return Catalogue(studies, titles)

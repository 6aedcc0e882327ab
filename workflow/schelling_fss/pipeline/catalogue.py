"""Every product after aggregation, with its code, inputs and outputs, from each study.yaml."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from schelling_fss.fingerprints import digest
from schelling_fss.layout import PACKAGE, RESOURCES, read_yaml

STUDIES = PACKAGE / "studies"
_SUFFIXES = {"fits": ("json",), "figures": ("pdf", "png"), "tables": ("csv", "tex", "md")}
_STYLE = RESOURCES / "figures.mplstyle"
_TEMPLATES = tuple(sorted(PACKAGE.glob("**/templates/*.*")))
_PUBLISHED = tuple(sorted(RESOURCES.rglob("*.yaml")))


@dataclass(frozen=True)
class Product:
    kind: str
    name: str
    module: str
    function: str
    needs: tuple[str, ...]  # paths under the results folder
    arguments: tuple[str, ...] = ()
    reads: tuple[Path, ...] = ()  # the project's own files that shape it, besides code
    caption: str = ""

    @property
    def outputs(self) -> list[str]:
        return [f"{self.kind}/{self.name}.{suffix}" for suffix in _SUFFIXES[self.kind]]

    def assets(self) -> str:
        """A hash of the files in `reads`."""
        return digest([path.read_text("utf-8") for path in self.reads])


@dataclass(frozen=True)
class Study:
    """A section of a report: a fit, and the figures and tables drawn from it."""

    name: str
    title: str
    method: str
    products: tuple[Product, ...]


def _trials(entry: dict[str, Any] | None) -> list[str]:
    return [f"trials/{name}.parquet" for name in (entry or {}).get("experiments", ())]


def _study(name: str, entry: dict[str, Any]) -> Study:
    code = f"studies.{name}"
    products = [
        Product("fits", f"{name}_{step}", f"{code}.fit", "step", tuple(_trials(needs)), (step,))
        for step, needs in entry.get("steps", {}).items()
    ]
    needs = (*_trials(entry), *(step.outputs[0] for step in products))
    products.append(Product("fits", name, f"{code}.fit", "fit", needs))
    for kind, reads in (("figures", (_STYLE,)), ("tables", ())):
        for item, declared in entry.get(kind, {}).items():
            details = declared if isinstance(declared, dict) else {"caption": declared}
            needs = tuple(details.get("needs", [f"fits/{name}.json"]))
            caption = details["caption"]
            products.append(Product(kind, item, f"{code}.{kind}", item, needs, (), reads, caption))
    return Study(name, entry["title"], entry["method"], tuple(products))


@dataclass(frozen=True)
class Catalogue:
    studies: dict[str, list[Study]]  # by part: "paper", or one of studies/parts.yaml
    titles: dict[str, str]  # of the parts besides the paper

    def part(self, part: str) -> list[Product]:
        return [product for study in self.studies[part] for product in study.products]

    def experiments(self, part: str) -> list[str]:
        """The experiments whose trials or ensembles the part reads."""
        needs = (Path(path) for product in self.part(part) for path in product.needs)
        return list(dict.fromkeys(path.stem for path in needs if path.suffix == ".parquet"))

    def names(self, kind: str) -> list[str]:
        return [item.name for part in self.studies for item in self.part(part) if item.kind == kind]

    def study_of(self, name: str, kind: str) -> Study:
        studies = (study for part in self.studies.values() for study in part)
        return next(s for s in studies if any((p.kind, p.name) == (kind, name) for p in s.products))

    def product(self, kind: str, name: str) -> Product:
        """A declared product, a summary of a part, or a step towards an experiment's study page."""
        if kind in _SUFFIXES:
            products = self.study_of(name, kind).products
            return next(item for item in products if (item.kind, item.name) == (kind, name))
        if kind == "diagnostics":
            trials = (f"trials/{name}.parquet",)
            return Product(kind, name, "report.study.fit", "fit", trials, (name,))
        if kind == "study":
            needs = (f"fits/studies/{name}.json", f"ensembles/{name}.parquet")
            reads = (*_TEMPLATES, _STYLE)
            return Product(kind, name, "report.study.page", "page", needs, (name,), reads)
        return self._summary(kind, name)

    def _summary(self, kind: str, part: str) -> Product:
        fits = [item.outputs[0] for item in self.part(part) if item.kind == "fits"]
        ensembles = [f"ensembles/{name}.parquet" for name in self.experiments(part)]
        if kind == "claims":
            needs = (*fits, *ensembles)
            return Product(kind, part, "report.claims", "table", needs, (), _PUBLISHED)
        if kind == "numbers":
            return Product(kind, part, "report.numbers", "macros", tuple(fits), (part,))
        pictures = [item.outputs[1] for item in self.part(part) if item.kind == "figures"]
        tables = [item.outputs[0] for item in self.part(part) if item.kind == "tables"]
        needs = (*fits, *ensembles, *pictures, *tables)
        folders = [STUDIES / study.name for study in self.studies[part]]
        texts = [file for folder in folders for file in sorted(folder.glob("*.yaml"))]
        reads = (*_TEMPLATES, STUDIES / "parts.yaml", *texts)
        if part == "paper":
            needs, reads = (*needs, "claims.csv"), (*reads, *_PUBLISHED)
            return Product(kind, part, "report.pages", "paper", needs, (), reads)
        if (STUDIES / part / "page.py").exists():
            return Product(kind, part, f"studies.{part}.page", "page", needs, (), reads)
        return Product(kind, part, "report.pages", "part", needs, (part,), reads)


@cache
def catalogue() -> Catalogue:
    titles = {part: entry["title"] for part, entry in read_yaml(STUDIES / "parts.yaml").items()}
    entries = {file.parent.name: read_yaml(file) for file in sorted(STUDIES.glob("*/study.yaml"))}
    studies: dict[str, list[Study]] = {part: [] for part in ("paper", *titles)}
    for name in sorted(entries, key=lambda name: entries[name]["position"]):
        studies[entries[name]["part"]].append(_study(name, entries[name]))
    return Catalogue(studies, titles)

"""Every product after aggregation: its code, its inputs and its outputs, from catalogue.yaml."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from schelling_fss.fingerprints import digest
from schelling_fss.layout import PACKAGE, RESOURCES, read_yaml

FILE = PACKAGE / "catalogue.yaml"
_SUFFIXES = {"fits": ("json",), "figures": ("pdf", "png"), "tables": ("csv", "tex", "md")}
_STYLE = RESOURCES / "figures.mplstyle"
_TEMPLATES = tuple(sorted((PACKAGE / "report" / "templates").iterdir()))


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
    """A section of a report: one fit, and the figures and tables drawn from it."""

    name: str
    title: str
    method: str
    products: tuple[Product, ...]


def _study(name: str, entry: dict[str, Any]) -> Study:
    trials = tuple(f"trials/{experiment}.parquet" for experiment in entry.get("experiments", ()))
    products = [Product("fits", name, f"fits.{name}", "fit", trials)]
    for kind, reads in (("figures", (_STYLE,)), ("tables", ())):
        for item, declared in entry.get(kind, {}).items():
            details = declared if isinstance(declared, dict) else {"caption": declared}
            needs = tuple(details.get("needs", [f"fits/{name}.json"]))
            caption = details["caption"]
            products.append(Product(kind, item, f"{kind}.{name}", item, needs, (), reads, caption))
    return Study(name, entry["title"], entry["method"], tuple(products))


@dataclass(frozen=True)
class Catalogue:
    studies: dict[str, list[Study]]  # by part: "paper" or "extended"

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
            return Product(kind, name, "fits.study", "fit", (f"trials/{name}.parquet",), (name,))
        if kind == "study":
            needs = (f"fits/studies/{name}.json", f"ensembles/{name}.parquet")
            return Product(
                kind, name, "report.study", "page", needs, (name,), (*_TEMPLATES, _STYLE)
            )
        return self._summary(kind, name)

    def _summary(self, kind: str, part: str) -> Product:
        fits = [item.outputs[0] for item in self.part(part) if item.kind == "fits"]
        ensembles = [f"ensembles/{name}.parquet" for name in self.experiments(part)]
        published = (RESOURCES / "claims.yaml", RESOURCES / "protocol.yaml")
        if kind == "claims":
            return Product(kind, part, "report.claims", "table", (*fits, *ensembles), (), published)
        if kind == "numbers":
            return Product(kind, part, "report.numbers", "macros", tuple(fits), (part,))
        pictures = [item.outputs[1] for item in self.part(part) if item.kind == "figures"]
        tables = [item.outputs[0] for item in self.part(part) if item.kind == "tables"]
        needs = (*fits, *ensembles, *pictures, *tables, *["claims.csv"] * (part == "paper"))
        return Product(kind, part, "report.pages", part, needs, (), (*_TEMPLATES, FILE, *published))


@cache
def catalogue() -> Catalogue:
    parts = read_yaml(FILE)
    return Catalogue(
        {part: [_study(*entry) for entry in studies.items()] for part, studies in parts.items()}
    )

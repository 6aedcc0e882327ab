"""Where the project's own files are, in a checkout and in an installed package."""

from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "bundle" if (PACKAGE / "bundle").is_dir() else PACKAGE.parents[1]
RESOURCES = ROOT / "resources"
STYLE = RESOURCES / "figures.mplstyle"
CLAIMS = tuple(sorted(RESOURCES.glob("claims/*.yaml")))
PROTOCOL = RESOURCES / "protocol.yaml"

# Under this key of `attrs`, a table of this package's own trials has the header of their file.
OWN_TRIALS = "schelling_fss"


def snakefile() -> str:
    """The path of the workflow's Snakefile, for `include:` or `module`."""
    return str(ROOT / "workflow" / "Snakefile")


def read_yaml(path: Path) -> Any:
    """One of the project's YAML files."""
    import yaml

    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))

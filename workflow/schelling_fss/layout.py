"""Where the project's own files are, in a checkout and in an installed package."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "bundle" if (PACKAGE / "bundle").is_dir() else PACKAGE.parents[1]
RESOURCES = ROOT / "resources"


def snakefile() -> str:
    """The path of the workflow's Snakefile, for `include:` or `module`."""
    return str(ROOT / "workflow" / "Snakefile")

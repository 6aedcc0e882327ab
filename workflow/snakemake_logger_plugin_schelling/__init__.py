"""`snakemake --logger schelling`. Snakemake finds a logger by the name of its package."""

from schelling_fss.cli.logger import LogHandler

__all__ = ["LogHandler"]

"""A working folder for an installed package: its own config, and the package's rules."""

from collections.abc import Iterator
from pathlib import Path

from schelling_fss.layout import ROOT

SNAKEFILE = '''\
import os

import schelling_fss


# The launcher names a plain copy, if the file is in an encoding that Snakemake cannot read.
configfile: os.environ.get("SCHELLING_FSS_CONFIG", f"{workflow.basedir}/config/config.yaml")


include: schelling_fss.snakefile()


rule default:
    """Your studies if the config adds any; otherwise the paper."""
    input:
        DEFAULT,


onsuccess:
    where_to_look()
'''


def lay_out(folder: Path) -> Iterator[tuple[Path, bool]]:
    """Write each file that is not there yet. Yields every path, and whether it was written."""
    shipped = (
        file for name in ("config", "profiles") for file in sorted((ROOT / name).rglob("*.*"))
    )
    contents = {Path("Snakefile"): SNAKEFILE.encode()}
    contents |= {file.relative_to(ROOT): file.read_bytes() for file in shipped}
    for name, content in contents.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with path.open("xb") as file:
                file.write(content)
        except FileExistsError:
            yield path, False
        else:
            yield path, True

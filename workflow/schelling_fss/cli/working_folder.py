"""The working folder: what `init` lays out, and where a checkout's `run` works.

Called from another folder, `run` works in the checkout, whose results are then reused. But a user
who stands outside it, beside a config of their own, works there and gets the results there.
"""

import os
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from schelling_fss.errors import UserError
from schelling_fss.layout import ROOT

CHECKOUT = "SCHELLING_FSS_CHECKOUT"  # set by `run`
_SNAKEFILES = ("Snakefile", "snakefile", "workflow/Snakefile", "workflow/snakefile")
_START = Path.cwd()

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


def in_working_folder(arguments: list[str], options: Namespace) -> list[str]:
    """Change to the working folder, and return the arguments as they must read there."""
    checkout = Path(os.environ.pop(CHECKOUT, _START))
    if checkout.samefile(_START) or options.snakefile:
        if not (options.snakefile or any(Path(name).is_file() for name in _SNAKEFILES)):
            raise UserError(
                "This is no working folder: it has no Snakefile. `schelling-fss init` makes it "
                "one. To judge a file of measurements, use `schelling-fss analyse`."
            )
        return arguments
    configs = [Path(name) for name in options.configfile or () if Path(name).is_file()]
    is_outside = not _START.is_relative_to(checkout.resolve())
    if is_outside and not all(map(Path.is_absolute, configs)):
        return [f"--snakefile={checkout / 'Snakefile'}", *arguments]

    entries = dict(entry.partition("=")[::2] for entry in options.config or ())
    has_own_shards = is_outside and (_START / "results/shards").is_dir()
    if has_own_shards and "prune" in options.targets and "results" not in entries:
        raise UserError(
            "prune would delete shards of the checkout, and not of results/ in this folder. For "
            f"these, name your configs by relative paths. For the checkout's, run it in {checkout}."
        )
    typed = [*configs, options.report, options.directory, entries.get("results")]
    paths = [Path(path) for path in typed if path]
    os.chdir(checkout)
    return [_from_start(argument, paths) for argument in arguments]


def as_the_user_sees(path: str) -> str:
    """A path of the working folder, as it reads where the command was typed."""
    return path if Path.cwd() == _START else str(Path(path).absolute())


def _from_start(argument: str, paths: list[Path]) -> str:
    """The argument with an absolute path, if it names one of these paths or a file under one."""
    key, equals, value = argument.rpartition("=")
    if argument.startswith("-") and not equals:
        return argument
    is_typed = any(Path(value) == path or path in Path(value).parents[:-1] for path in paths)
    return f"{key}{equals}{_START / Path(value).expanduser()}" if is_typed else argument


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

"""`schelling-fss run`: Snakemake, with short output and with configs as people save them."""

import gc
import io
import json
import logging
import os
import re
import sys
import tempfile
import threading
from argparse import ArgumentParser, Namespace
from contextlib import redirect_stderr
from functools import reduce
from pathlib import Path
from typing import NoReturn

import yaml
from snakemake import cli as snakemake
from snakemake import exceptions

from schelling_fss.cli.console import unknown_flag
from schelling_fss.cli.working_folder import CHECKOUT, in_working_folder
from schelling_fss.errors import UserError
from schelling_fss.files import write_text
from schelling_fss.fingerprints import digest
from schelling_fss.layout import PACKAGE
from schelling_fss.pipeline import tasks
from schelling_fss.sweeps.config import ORIGINALS, as_yaml, merged, read_config

FULL_OUTPUT = "--full-output"
MAIN_CONFIG = "SCHELLING_FSS_CONFIG"  # the Snakefile reads it in place of config/config.yaml
# Snakemake's scheduler wakes once a timespan for each job that has ever finished. At its default
# of a second, that takes a third of a core after a few hundred jobs.
LOCAL = ("--cores=all", "--max-jobs-per-timespan=1000000/1h")


def launch(arguments: list[str]) -> None:
    """Run Snakemake with these arguments. It ends the process."""
    _hand_over_to_a_checkout(arguments)
    full = FULL_OUTPUT in arguments
    arguments = [argument for argument in arguments if argument != FULL_OUTPUT]
    arguments = in_working_folder(arguments, _parsed(arguments))
    options = _parsed(arguments)
    _check_writable(options.directory or Path.cwd())
    arguments = _with_nested_keys(_with_readable_configs(arguments, options), options.config or [])
    # Snakemake would read a name such as 2026_01_05 as a number.
    arguments = [re.sub(r"^((?:--config=)?results=)(?=[\w.+-]+$)", r"\1./", a) for a in arguments]
    if not (options.profile or options.workflow_profile):  # a cluster has limits of its own
        arguments = [*LOCAL, *arguments]  # a later flag wins
    asked_for = ("dryrun", "printshellcmds", "verbose", "debug_dag", "logger")
    if not (full or options.quiet is not None or any(getattr(options, n) for n in asked_for)):
        os.environ[tasks.QUIET] = "1"
        arguments = ["--logger=schelling", *arguments]
    logging.raiseExceptions = False  # on a full disk, each line of the log would be a traceback
    try:
        parser, options = _with_profiles(arguments)
        sys.exit(0 if snakemake.args_to_api(options, parser) else 1)
    except (exceptions.CliException, exceptions.WorkflowError) as error:
        raise UserError(str(error)) from None
    finally:
        for thread in threading.enumerate():  # the scheduler's, which would hold up the exit
            if isinstance(thread, threading.Timer):
                thread.cancel()
        gc.freeze()  # the last collection would only take time


def _hand_over_to_a_checkout(arguments: list[str]) -> None:
    """In a checkout, the Snakefile runs the checkout's code. So must an installed launcher."""
    package = Path("workflow", PACKAGE.name).resolve()
    if package.is_dir() and package != PACKAGE and CHECKOUT not in os.environ:
        paths = [str(package.parent), *filter(None, [os.environ.get("PYTHONPATH")])]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths), CHECKOUT: "."}
        command = [sys.executable, "-m", PACKAGE.name, "run", *arguments]
        os.execve(sys.executable, command, environment)


def _check_writable(folder: Path) -> None:
    records = Path(folder, ".snakemake")
    try:
        records.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=records).close()
    except OSError as error:
        raise UserError(
            f"Snakemake keeps its records in {records}, which cannot be written: {error.strerror}. "
            "Give it another working folder with --directory."
        ) from None


def _with_profiles(arguments: list[str]) -> tuple[ArgumentParser, Namespace]:
    """Snakemake's options with those of its profiles, which it would announce at every run."""
    said = io.StringIO()
    try:
        with redirect_stderr(said):
            parser, options = snakemake.parse_args(arguments)
    finally:
        sys.stderr.write(re.sub(r"(?m)^Using .*profile.*\n", "", said.getvalue()))
    was_found = "workflow specific profile" in said.getvalue()
    if options.workflow_profile not in (None, "none") and not was_found:
        raise UserError(f"There is no profile {options.workflow_profile} under profiles/.")
    return parser, options


def _parsed(arguments: list[str]) -> Namespace:
    """Snakemake's reading of the arguments. A slip gets one line, and not its pages of usage."""

    def refuse(message: str) -> NoReturn:
        raise UserError(f"{message}. See `run --help`.")

    parser = snakemake.get_argument_parser()
    parser.error = refuse
    try:
        options, unknown = parser.parse_known_args(arguments)
    except exceptions.CliException as error:
        refuse(str(error).rstrip("."))
    except ValueError as error:
        refuse(f"Snakemake cannot read the value of an option ({error})")
    if flags := [word for word in unknown if word.startswith("-")]:
        refuse(unknown_flag(flags[0], parser))
    if sum(argument.partition("=")[0] == "--config" for argument in arguments) > 1:
        refuse("Only the last --config would count, so give all keys after one")
    for entry in options.config or ():
        if "=" not in entry:
            raise UserError(
                f"Config error: --config needs key=value, not {entry!r}. A file goes after "
                "--configfile, and a target before both."
            )
        if not re.match(r"[a-zA-Z_][\w-]+[.=]", entry):
            raise UserError(
                f"Config error: --config cannot read the key in {entry!r}. Join the parts of a key "
                "with dots, as in experiments.main.trials=200."
            )
    return options


def _with_readable_configs(arguments: list[str], options: Namespace) -> list[str]:
    main = Path("config/config.yaml")
    if not options.snakefile and main.is_file() and (copy := _readable(main)) != main:
        os.environ[MAIN_CONFIG] = str(copy)
    copies = {Path(name): _readable(Path(name)) for name in options.configfile or ()}

    def replaced(argument: str) -> str:
        flag, equals, value = argument.rpartition("=")
        if flag.startswith("--configfile") and Path(value) in copies:
            return f"{flag}{equals}{copies[Path(value)]}"
        return str(copies.get(Path(argument), argument))

    return [replaced(argument) for argument in arguments]


def _readable(path: Path) -> Path:
    """The file itself if Snakemake can read it, or else a plain copy."""
    if not path.is_file():
        raise UserError(
            f"Config error: there is no file {path}. If that is a target, name it before "
            "--configfile, which takes every word that follows it."
        )
    read_config(path)
    text = as_yaml(path)
    if path.read_bytes().splitlines() == text.encode().splitlines():
        return path
    copy = (tasks.FOLDER / "configs" / digest(text) / path.name).resolve()
    write_text(copy, text)
    ORIGINALS[copy] = path
    return copy


def _with_nested_keys(arguments: list[str], entries: list[str]) -> list[str]:
    """Turn `--config experiments.main.trials=5` into the table that Snakemake wants."""
    tops = {entry.split(".")[0] for entry in entries if "." in entry.partition("=")[0]}
    nested = [entry for entry in entries if entry.partition("=")[0].split(".")[0] in tops]
    if not nested:
        return arguments
    tables = reduce(merged, map(_as_table, nested))
    words = [f"{key}={json.dumps(table)}" for key, table in tables.items()]
    if f"--config={nested[0]}" in arguments:
        return [f"--config={words[0]}" if a == f"--config={nested[0]}" else a for a in arguments]
    place = arguments.index(nested[0])
    return [*arguments[:place], *words, *(a for a in arguments[place:] if a not in nested)]


def _as_table(entry: str) -> dict[str, object]:
    keys, _, text = entry.partition("=")
    try:
        value = yaml.load(text, yaml.BaseLoader)  # all text, as Snakemake reads it
    except yaml.YAMLError:
        raise UserError(f"Config error: --config cannot read the value in {entry!r}") from None
    first, *rest = keys.split(".")
    for key in reversed(rest):
        value = {key: value}
    return {first: value}

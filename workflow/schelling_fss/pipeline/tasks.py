"""The instructions for a job, handed over in a file.

The Snakemake process that plans a run writes them, into a folder of that run's own. So a job does
as it was planned, whatever has happened to the config by the time that a cluster starts it. A job
keeps a copy beside its log, from which it can be repeated by hand.
"""

import atexit
import json
import os
import shutil
import uuid
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, TypedDict

from schelling_fss.errors import UserError
from schelling_fss.files import writing
from schelling_fss.fingerprints import SourceFile, digest, file_hash, source_file
from schelling_fss.pipeline.receipts import MadeFrom

FOLDER = Path(".snakemake/schelling-fss")
VARIABLE = "SCHELLING_FSS_TASKS"
QUIET = "SCHELLING_FSS_QUIET"  # set by the launcher, which reports from the logs itself


class Task(TypedDict):
    job: str  # the module of this package that does it
    results: str
    spec: Any  # what that module needs to know
    sources: dict[str, tuple[str, str]]  # each file of code or data: its content and meaning
    made_from: MadeFrom  # these three are empty for a shard, which describes itself
    outputs: list[str]
    needs: dict[str, str | None]  # the key of each input; None if a rule of the user's makes it


def task(
    job: str, results: Path, spec: object, files: Mapping[Path, SourceFile] | None = None
) -> Task:
    """The instructions for a job of this module. It stops if one of `files` has been edited."""
    sources = {
        str(path.resolve()): (read.content, read.meaning) for path, read in (files or {}).items()
    }
    return Task(
        job=job,
        results=str(results),
        spec=spec,
        sources=sources,
        made_from={},
        outputs=[],
        needs={},
    )


@cache
def open_folder() -> Path:
    """Make this run's folder, and tell the jobs where it is."""
    folder = FOLDER.resolve() / f"tasks-{uuid.uuid4().hex[:12]}"
    with writing(folder):
        folder.mkdir(parents=True)
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    os.environ[VARIABLE] = str(folder)
    return folder


def _name(path: Path) -> str:
    return f"{digest(path.as_posix())}.json"


def hand_over(path: Path, task: Task) -> None:
    """`path` is the job's first output, or the folder of a batch."""
    file = open_folder() / _name(path)
    if not file.exists():
        with writing(file):
            file.write_text(json.dumps(task), "utf-8")


def receive(output: Path) -> Task:
    for path in (output, output.parent):
        file = Path(os.environ[VARIABLE], _name(path))
        if file.is_file():
            return json.loads(file.read_bytes())
    raise UserError(
        f"There are no instructions for {output}: the run that planned it has ended, or the config "
        "key `results` was changed while the job waited. Run the same command again."
    )


def function(task: Task) -> str:
    """What the job calls, as module:function."""
    return task["spec"].get("function", f"pipeline.{task['job']}:run")


def beside(log: Path) -> Path:
    """Where a job keeps its copy."""
    return log.with_suffix(".task.json")


def check_sources(task: Task) -> dict[str, int]:
    """Stop if a file is not what the job was planned with. Returns the files' dates."""
    dates = {}
    for name, (content, meaning) in task["sources"].items():
        path = Path(name)
        try:
            dates[name] = path.stat().st_mtime_ns
            if file_hash(path) == content or source_file(path).meaning == meaning:
                continue
        except (OSError, SyntaxError):
            pass
        raise edited(name)
    return dates


def edited(name: str) -> UserError:
    return UserError(f"{name} was edited while the workflow ran. Run the same command again.")

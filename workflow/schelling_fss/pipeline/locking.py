"""Keep the runs of two working folders from writing into one results folder at once.

Snakemake's own lock belongs to a working folder, and lets runs for different files work side by
side there. Here each run holds a lock on a note in the results. It ends with the run's process.
"""

import atexit
import os
import socket
import uuid
from contextlib import suppress
from functools import cache
from pathlib import Path

from schelling_fss.errors import UserError


@cache
def lock_results(results: Path, alone: bool = False) -> None:
    """Announce this run, and stop if one of another working folder has done so.

    A run that must be `alone`, as it deletes shards, excludes those of its own folder too.
    """
    import fcntl  # Windows lacks it

    own = results.absolute() / f".run-{uuid.uuid4().hex[:12]}"
    process, place = f"process {os.getpid()} on {socket.gethostname()} ", f"in {Path.cwd()}"
    announcement = f"{process}{place}, which is pruning" if alone else process + place
    with suppress(OSError):  # results that are only read, or a file system without locks
        results.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(own, os.O_WRONLY | os.O_CREAT, 0o666)
        atexit.register(own.unlink, missing_ok=True)
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        os.write(descriptor, os.fsencode(announcement))
    for note in set(own.parent.glob(".run-*")) - {own}:
        with suppress(OSError), note.open("rb") as file:
            try:
                fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
                note.unlink()  # its run was killed
            except BlockingIOError:
                other = os.fsdecode(file.read())
                if not other.startswith(process) and (alone or not other.endswith(place)):
                    raise UserError(
                        f"Another run is writing into {results}: {other or 'it has just begun'}. "
                        "Repeat the command when it has ended."
                    ) from None

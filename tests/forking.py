"""A stand-in for `python -m MODULE ...` that forks from a server with the slow imports done.

A fork takes on the caller's arguments, folder, environment and standard streams, but not its
process group or limits. Its `sys.executable` is the stand-in, so Snakemake's jobs are forked too.
"""

import atexit
import gc
import marshal
import os
import runpy
import select
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path

from schelling_fss.fingerprints import source_file
from schelling_fss.layout import PACKAGE
from schelling_fss.sweeps.config import load_settings

MODULES = """
    snakemake.cli snakemake.report.html_reporter snakemake.storage snakemake_executor_plugin_slurm
    yte smart_open jinja2 platformdirs numba.cpython.numbers numba.np.arraymath pyarrow.dataset
    pyarrow.parquet scipy.optimize scipy.signal scipy.stats seaborn fontTools.subset
    matplotlib.backends.backend_agg matplotlib.backends.backend_pdf schelling_fss.pipeline.graph
"""
# It starts hundreds of times, so it does without `site` and the wrapper `socket`.
CLIENT = f"""#!/bin/sh
exec "{sys.executable}" -IS -c '
import _socket as s, marshal, os, struct, sys
server = s.socket(s.AF_UNIX)
server.connect(sys.argv[1])
server.sendmsg([b"."], [(s.SOL_SOCKET, s.SCM_RIGHTS, struct.pack("3i", 0, 1, 2))])
server.sendall(marshal.dumps((sys.argv[2:], os.getcwd(), dict(os.environ))))
sys.exit(server.recv(1)[0])
' "$0.socket" "$@"
"""


@contextmanager
def stand_in():
    """The path of the stand-in. Its server ends with the block, or with this process."""
    with tempfile.TemporaryDirectory() as folder:
        python = Path(folder, "python")
        python.write_text(CLIENT)
        python.chmod(0o700)
        command = [sys.executable, "-P", "-X", "utf8", __file__, python]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
            assert server.stdout.readline() == b"ready\n"
            yield python


def serve(address):
    """Return in a fork for each caller. The end of standard input ends the server."""
    callers = {}  # by the process id of their forks
    with socket.create_server(address, family=socket.AF_UNIX) as listener:
        print("ready", flush=True)
        while sys.stdin not in (ready := select.select([sys.stdin, listener], [], [], 0.02)[0]):
            if listener in ready:
                caller, _ = listener.accept()
                if (pid := os.fork()) == 0:
                    return take_over(caller)
                callers[pid] = caller
            while callers and (ended := os.waitpid(-1, os.WNOHANG))[0]:
                with callers.pop(ended[0]) as caller, suppress(BrokenPipeError):
                    caller.send(bytes([os.waitstatus_to_exitcode(ended[1]) % 256]))
    sys.exit()


def take_over(caller):
    """Take on the caller's streams, folder and environment, and return its arguments."""
    for number, stream in enumerate(socket.recv_fds(caller, 1, 3)[1]):
        os.dup2(stream, number)
    with caller.makefile("rb") as request:
        arguments, folder, environment = marshal.load(request)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path[:0] = [folder, *filter(None, environment.get("PYTHONPATH", "").split(os.pathsep))]
    # A caller with its own copy of our package may have edited it, and must import that.
    copies = (Path(place, PACKAGE.name) for place in ("workflow", *sys.path))
    if any(copy.is_dir() and copy.resolve() != PACKAGE for copy in copies):
        for name in [name for name in sys.modules if name.partition(".")[0] == PACKAGE.name]:
            del sys.modules[name]
    return arguments


if __name__ == "__main__":
    status = 1
    # This is called last, and spares each fork the time to take all the libraries apart.
    atexit.register(lambda: (sys.stdout.flush(), os._exit(status)))
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")  # as Snakemake does for a job
    for name in MODULES.split():
        import_module(name)
    # Fill the caches that each run would fill: Snakemake's plugins, our config and our parsed code.
    import_module("snakemake.cli").get_argument_parser()
    load_settings({})
    for file in PACKAGE.rglob("*.py"):
        source_file(file)
    gc.freeze()  # a collection in a fork would copy every page
    sys.executable = sys.argv[1]
    _, module, *sys.argv[1:] = serve(f"{sys.executable}.socket")
    try:
        runpy.run_module(module, run_name="__main__", alter_sys=True)
        status = 0
    except SystemExit as end:
        status = 1 if end.code else 0
        raise

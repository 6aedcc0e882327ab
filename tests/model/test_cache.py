"""The compile cache serves the code that its key says, or none."""

import errno
import importlib
import os
import subprocess
import sys
import threading
from pathlib import Path

import numba
import numpy as np
import pytest

from schelling_fss import simulate
from schelling_fss.model.kernel import cache, compiler, lanes, trial
from schelling_fss.model.kernel.cache import Ingredients
from schelling_fss.model.kernel.compiler import _EntryPoint
from schelling_fss.model.kernel.engine import Engine
from schelling_fss.model.point import Point
from schelling_fss.model.rules import DESTINATIONS

FILES = {
    "toy_constants": "FACTOR = 3\nOFFSET = 0\n",
    "toy_helper": """
from typing import NamedTuple
import numpy as np
import toy_constants
from toy_constants import FACTOR
from schelling_fss.model.kernel.compiler import inline

TABLE = np.array([0, 0])

class Pair(NamedTuple):
    left: int
    right: int

@inline
def scale(x, extra=0):
    "Scale it."
    return x * FACTOR + toy_constants.OFFSET + TABLE[1] + extra
""",
    "toy_entry": """
from toy_helper import scale

def run(pair):
    return scale(pair.left)

def run_too(pair):
    return scale(pair.right)
""",
}


class Toy:
    """A small kernel in three files."""

    def __init__(self, folder, monkeypatch):
        self.folder, self.monkeypatch = folder, monkeypatch
        folder.mkdir()
        for name, text in FILES.items():
            (folder / f"{name}.py").write_text(text)

    def edit(self, name, old, new):
        path = self.folder / f"{name}.py"
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))

    def load(self):
        """Import it, as another process would."""
        self.monkeypatch.syspath_prepend(self.folder)
        for name in FILES:
            sys.modules.pop(name, None)
        self.entry = importlib.import_module("toy_entry")
        self.helper = sys.modules["toy_helper"]
        return self

    def call(self, name="run"):
        """The result, and whether it took a compilation."""
        compiled = compiler.entry_point(getattr(self.entry, name))
        result = compiled(self.helper.Pair(2, 5))
        return result, bool(compiled.stats.cache_misses)


@pytest.fixture
def toy(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(_EntryPoint, "_mixed", False)
    return Toy(tmp_path / "source", monkeypatch)


def test_comments_docstrings_and_paths_do_not_count(toy, tmp_path, monkeypatch):
    assert toy.load().call() == (6, True)
    copy = Toy(tmp_path / "copy", monkeypatch)
    copy.edit("toy_helper", '"Scale it."', '"""Other words.\n\n    More."""\n    # Why.')
    assert copy.load().call() == (6, False)


@pytest.mark.parametrize(
    ("name", "old", "new", "result"),
    [
        ("toy_constants", "FACTOR = 3", "FACTOR = 4", 8),
        ("toy_constants", "OFFSET = 0", "OFFSET = 1", 7),
        ("toy_helper", "x * FACTOR", "x + FACTOR", 5),
        ("toy_helper", "[0, 0]", "[0, 4]", 10),
        ("toy_helper", "extra=0", "extra=3", 9),
        ("toy_helper", "left: int\n    right: int", "right: int\n    left: int", 15),
    ],
)
def test_an_edit_to_anything_that_is_compiled_in_counts(toy, name, old, new, result):
    toy.load().call()
    toy.edit(name, old, new)
    assert toy.load().call() == (result, True)


def test_an_edit_between_the_import_and_the_first_call_does_not_count(toy):
    toy.load().edit("toy_helper", "x * FACTOR", "x + FACTOR")
    assert toy.call() == (6, True)
    assert toy.load().call() == (5, True)


def test_a_constant_that_a_script_changes_midway_poisons_nothing(toy, monkeypatch):
    toy.load().call()
    toy.helper.FACTOR = 4
    assert toy.call("run_too") == (15, True)  # `scale` was compiled with 3
    monkeypatch.setattr(_EntryPoint, "_mixed", False)
    toy.edit("toy_constants", "FACTOR = 3", "FACTOR = 4")
    assert toy.load().call("run_too") == (20, True)


def test_closures_of_one_definition_get_names_of_their_own():
    def adder(amount):
        return compiler.kernel(lambda x: x + amount)

    names = [adder(amount).py_func.__qualname__ for amount in (1, 2, 1)]
    assert names[0] == names[2] != names[1]


def test_an_instruction_of_ones_own_is_cached_and_counts(toy):
    instruction = """
from numba import types
from schelling_fss.model.kernel.lanes import instruction

@instruction(lambda x: types.int64)
def negated(builder, x):
    return builder.neg(x)

@inline"""
    toy.edit("toy_helper", "@inline", instruction)
    toy.edit("toy_helper", "x * FACTOR", "float(negated(x)) * FACTOR")
    assert [toy.load().call(), toy.load().call()] == [(-6, True), (-6, False)]
    toy.edit("toy_helper", "types.int64", "types.uint64")
    assert toy.load().call() == (3 * 2.0**64, True)


def engine_key():
    engine = Engine(Point(), 0)
    return Ingredients().identify(engine.compiled, numba.typeof(engine.world))


def test_the_engines_key_covers_the_plateau_spread_and_the_vector_operators(monkeypatch):
    keys = {engine_key()}
    monkeypatch.setattr(trial, "PLATEAU_SPREAD", 0.5)
    keys.add(engine_key())
    monkeypatch.setitem(lanes._ARITHMETIC, lanes.operator.add, "sub")
    assert len(keys | {engine_key()}) == 3


def test_another_process_loads_every_other_engine_without_compiling():
    code = """
from schelling_fss import sweep
from schelling_fss.model.kernel import compiler
from schelling_fss.model.rules import DESTINATIONS
small = {"sizes": 12, "trials": 1, "progress": False}
sweep(**small, temperatures=2)
sweep(**small, tolerances=0.3, record="avalanches")
for name in DESTINATIONS.keys() - {"logit"}:  # it shares the finder of "random"
    sweep(**small, tolerances=0.3, destination=name, update="sequential")
print(len(compiler._entries), sum(len(e.stats.cache_misses) for e in compiler._entries.values()))
"""
    runs = [subprocess.check_output([sys.executable, "-c", code], text=True) for _ in range(2)]
    assert runs[1] == f"{2 + len(DESTINATIONS)} 0\n"


def test_another_process_loads_the_engine_without_compiling():
    expected = simulate(size=20, trials=1).segregation[0]
    code = """
from schelling_fss.model.kernel.engine import Engine, Point
engine = Engine(Point(20), 0)
print(engine.outcomes(range(1))["segregation"][0], len(engine.compiled.stats.cache_misses))
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == f"{expected} 0\n"


@pytest.mark.parametrize(
    "damage",
    [
        lambda code: b"",
        lambda code: code[: len(code) // 2],
        lambda code: code[:-900] + np.invert(np.frombuffer(code[-900:], "u1")).tobytes(),
    ],
    ids=["empty", "cut short", "flipped bits"],
)
def test_a_damaged_file_is_replaced(toy, damage):
    toy.load().call()
    (path,) = cache.folder().glob("*.code")
    path.write_bytes(damage(path.read_bytes()))
    assert toy.load().call() == (6, True)
    assert toy.load().call() == (6, False)


def test_code_under_another_key_is_refused(toy):
    cache.write("one", b"code")
    (cache.folder() / "two.code").write_bytes((cache.folder() / "one.code").read_bytes())
    assert (cache.read("one"), cache.read("two")) == (b"code", None)


def test_a_full_disk_leaves_no_scraps(toy, monkeypatch):
    def fill_up(path, data):
        path.touch()
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    assert toy.load().call() == (6, True)
    assert {path.suffix for path in cache.folder().iterdir()} == {".lock"}


def test_it_runs_with_nowhere_to_write(toy):
    cache.folder().write_text("a file in the folder's place")
    assert toy.load().call() == (6, True)


def test_of_two_cold_processes_one_compiles(toy):
    code = """
import toy_entry, toy_helper
from schelling_fss.model.kernel.compiler import entry_point
compiled = entry_point(toy_entry.run)
print("ready", flush=True)
input()
print(compiled(toy_helper.Pair(2, 5)), len(compiled.stats.cache_misses))
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    both = [subprocess.Popen([sys.executable, "-c", code], cwd=toy.folder, **pipes) for _ in "ab"]
    for process in both:
        process.stdout.readline()
    for process in both:
        print(file=process.stdin, flush=True)
    assert sorted(process.communicate()[0] for process in both) == ["6 0\n", "6 1\n"]


def test_a_lock_that_is_never_freed_is_not_awaited_for_ever(toy, monkeypatch):
    monkeypatch.setattr(cache, "PATIENCE_SECONDS", 0.1)
    entered = threading.Event()

    def enter():
        with cache.compile_lock("key"):
            entered.set()

    with cache.compile_lock("key"):
        threading.Thread(target=enter, daemon=True).start()
        assert entered.wait(30)

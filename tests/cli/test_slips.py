"""Ordinary slips at the command line get a line with a hint, and never a traceback."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from schelling_fss import __version__, analyse
from schelling_fss.cli.main import main
from schelling_fss.cli.terminal import unknown_target
from schelling_fss.layout import ROOT


@pytest.fixture
def folder(tmp_path, monkeypatch):
    size, x = (grid.ravel() for grid in np.meshgrid([16, 32, 64], np.linspace(-0.1, 0.1, 21)))
    y = np.random.default_rng(1).normal(np.tanh((x + 0.02) * size**0.75), 2e-3)
    pd.DataFrame({"L": size, "x": x, "y": y, "dy": 2e-3}).to_csv(tmp_path / "a.csv", index=False)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def command(folder, monkeypatch, capsys):
    def command(words):
        words = words.split() if isinstance(words, str) else words
        monkeypatch.setattr(sys, "argv", ["schelling-fss", *words])
        try:
            main()
            status = 0
        except SystemExit as end:
            status = end.code
        return status, "".join(capsys.readouterr()) + (status if isinstance(status, str) else "")

    return command


SLIPS = {
    "anmiate a.gif": "did you mean 'animate'?",
    "analyse a.csv": "required: --output",
    "analyse a.csv --output out --contorl x": "no option --contorl; did you mean '--control'?",
    "analyse a.csv --output out b.csv": "name any files before the options",
    "analyse --sizes 8 a.csv --output out": "name the files before --sizes",
    "analyse a.csv --output out --trials 2.5": "must be a whole number",
    "analyse a.csv --output out --trials 9 --error dy": "either `error`",
    "analyse a.csv --output out --dimension 1000": "more than 1e100 sites",
    "analyse a.csv --output out --dimension two": "must be a positive number, not two",
    "analyse a.csv ./a.csv --output out": "named twice",
    "analyse a.csv --output a.csv": "it is a file, not a folder",
    "draw a.png --neighborhood square": "did you mean '--neighbourhood'?",
    "draw a.png --neighbourhood von_neumann": "did you mean 'diamond'?",
    "draw a.png --rules Mesa": "did you mean 'mesa'?",
    "draw a.png --tolerance 30": "for 30%, write 0.3",
    "run --config-file mine.yaml": "did you mean '--configfile'?",
    "run --cores many": "must be integer",
    "run --config mine.yaml": "A file goes after --configfile",
    "run --config a:b:c=6": "Join the parts of a key with dots",
    "run": "`schelling-fss init` makes it one",
}


@pytest.mark.parametrize(("words", "hint"), SLIPS.items(), ids=SLIPS)
def test_a_slip_gets_one_line(command, folder, words, hint):
    status, output = command(words)
    assert status and hint in output and len(output.splitlines()) == 1
    assert [path.name for path in folder.iterdir()] == ["a.csv"]


@pytest.mark.parametrize("checkout", [None, "."])
def test_a_refusal_shows_the_first_rows_and_a_command_that_works(
    command, folder, monkeypatch, checkout
):
    table = pd.read_csv("a.csv").rename(columns={"y": "-it's $y", "dy": "u"}).eval("u = 2 + x**2")
    for (size, run), part in table.groupby(["L", table.index // 3 % 3]):
        part.drop(columns="L").to_csv(f"my n{size}_run{run}.csv", index=False)
    if checkout:
        monkeypatch.setenv("SCHELLING_FSS_CHECKOUT", checkout)
    status, output = command(
        ["analyse", *(file.name for file in folder.glob("my*")), "--output", "o u t"]
    )
    assert status and re.search(r"\n  2 +-it's \$y +-0\.\d+", output) and "after “n”?" in output
    program, *words = shlex.split(output.splitlines()[-1])
    assert program == ("./run" if checkout else "schelling-fss")
    assert words[:3] == ["analyse", "my n*_run*.csv", "--size"]
    status, output = command(words)
    assert not status and "The transition is continuous" in output


def test_a_file_name_in_another_encoding_is_shown_as_text(command, folder):
    try:
        name = (folder / "a.csv").rename(os.fsdecode(b"temp\xe9rature.csv"))
    except OSError:
        pytest.skip("this file system takes only UTF-8")
    assert not command(f"analyse {name} --output out")[0]
    assert r"temp\xe9rature.csv" in (folder / "out/study.html").read_text("utf-8")


@pytest.mark.parametrize("words", ["", "--help", "run --help", "run all -h", "analyze --help"])
def test_help_is_our_own_and_short(command, words):
    status, output = command(words)
    assert not status and output.startswith("usage: schelling-fss")
    assert len(output.splitlines()) < 45


def test_the_version_is_our_own(command):
    assert command("run --version") == command("--version") == (0, f"{__version__}\n")


def test_the_scripts_help_needs_no_environment(tmp_path):
    (tmp_path / "run").write_bytes((ROOT / "run").read_bytes())
    (tmp_path / "workflow").symlink_to(ROOT / "workflow")
    shown = subprocess.check_output(["bash", tmp_path / "run", "--help"], text=True)
    assert "./run analyse" in shown and "--configfile" in shown
    assert not (tmp_path / ".venv").exists()


@pytest.mark.parametrize(
    ("target", "hint"),
    [
        ("reach.yaml", "--configfile reach.yaml"),
        ("sweep.csv", "`analyse sweep.csv --output DIR`"),
        ("fss.pdf", "'results/figures/fss.pdf'"),
        ("results/tables/exponent.csv", "'results/tables/exponents.csv'"),
        ("results/studies/mine.html", "add its --configfile"),
        ("Atlas", "'atlas'"),
        ("analyze", "'analyse'"),
        ("init", "`schelling-fss init`"),
    ],
)
def test_an_unknown_target_gets_a_hint(target, hint):
    assert hint in unknown_target(target)


def test_a_console_without_unicode_still_gets_the_result(folder):
    program = [sys.executable, "-m", "schelling_fss", "analyze", "a.csv", "--output", "out"]
    shown = subprocess.check_output(program, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert rb"LETTER NU} = 0.7" in shown and rb"x_c = \N{MINUS SIGN}0.02" in shown
    assert b"?" not in shown and b"Open out" in shown


@pytest.mark.parametrize("name", ["study.json", "study.html"])
def test_only_an_earlier_study_is_replaced(command, folder, name):
    assert not command("analyse a.csv --output .")[0]
    assert not command("analyse a.csv --output .")[0]
    theirs = (folder / "a.csv").read_bytes()
    (folder / name).write_bytes(theirs)
    for data in ("a.csv", name):
        status, output = command(f"analyse {data} --output .")
        assert status and f"{name} was not written by schelling-fss" in output
    with pytest.raises(FileExistsError):
        analyse("a.csv").save(".")
    assert (folder / name).read_bytes() == theirs


@pytest.mark.parametrize(
    "words",
    ["draw a.png --lattice a.png", "draw a.png --initial ./a.png", "animate a.gif --initial a.gif"],
)
def test_a_picture_does_not_replace_its_lattice(command, folder, words):
    file = folder / words.split()[1]
    file.write_text("120\n012\n201\n")
    status, output = command(words)
    assert status and "holds the lattice" in output and file.read_text() == "120\n012\n201\n"


def test_a_pattern_that_the_shell_has_left_is_expanded(command, folder):
    for size, rows in pd.read_csv("a.csv").groupby("L"):
        (folder / f"L{size}").mkdir()
        rows.to_csv(folder / f"L{size}/out.csv", index=False)
    assert not command(f"analyse {folder}/L*/out.csv --output out")[0]
    page = (folder / "out/study.html").read_text("utf-8")
    assert "L16/out.csv, L32/out.csv, L64/out.csv" in page and folder.name not in page


def test_the_workflow_names_what_the_system_lacks(command, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "needs the program `which`" in command("run")[1]
    monkeypatch.setattr(sys, "platform", "win32")
    assert "WSL" in command("run")[1]


@pytest.mark.parametrize(
    ("pythons", "outcome"),
    [
        ({"python3": "3.14", "python3.13": "3.13"}, "Setting up .venv with Python 3.13"),
        ({"python3": "3.14", "cc": ""}, "Setting up .venv with Python 3.14"),
        ({"python3": "3.14"}, "Python 3.14 needs a C compiler"),
        ({"python3": "3.09"}, "Python 3.11 or later is needed"),
    ],
)
def test_the_script_prefers_a_python_that_the_lock_has_wheels_for(tmp_path, pythons, outcome):
    for name in ("run", "envs", "pyproject.toml"):
        (tmp_path / name).symlink_to(ROOT / name)
    for name in ("cat", "cksum", "dirname"):
        (tmp_path / name).symlink_to(shutil.which(name))
    for name, version in pythons.items():
        answers = (
            f"*version_info*) echo {version};; *base*) echo $0;; --v*) echo Python {version};;"
        )
        (tmp_path / name).write_text(f'#!/bin/sh\ncase "$*" in {answers} *) exit 1;; esac\n')
        (tmp_path / name).chmod(0o755)
    script = [shutil.which("bash"), tmp_path / "run"]
    done = subprocess.run(script, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert done.stderr.startswith(outcome)

"""Pictures are read back, pixel by pixel, and compared with the trial that they show."""

import argparse
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from PIL import Image, ImageSequence

from schelling_fss import animate, draw, simulate
from schelling_fss.cli import pictures
from schelling_fss.display.animation import shown_steps
from schelling_fss.display.drawing import COLOURS
from schelling_fss.errors import UserError

PALETTE = np.rint(255 * np.array([to_rgb(colour) for colour in COLOURS.values()]))
LATTICE = np.random.default_rng(0).integers(3, size=(10, 10))


def lattice_in(image, size):
    """The lattice is 4 inches wide, a quarter inch from the left and 0.4 below the top of 4.9."""
    pixels = np.asarray(image.convert("RGB"))
    centres = (np.arange(size) + 0.5) * 4 / size
    rows, columns = (((margin + centres) * len(pixels) / 4.9).astype(int) for margin in (0.4, 0.25))
    matches = (pixels[np.ix_(rows, columns)][:, :, None] == PALETTE).all(axis=-1)
    assert matches.any(axis=-1).all()
    return matches.argmax(axis=-1)


def frames_of(path, size):
    with Image.open(path) as gif:
        return [lattice_in(frame, size) for frame in ImageSequence.Iterator(gif)]


def final_lattice(**settings):
    return simulate(**settings, trials=1, lattices=True).lattice[0]


def command(*words):
    parser = argparse.ArgumentParser()
    pictures.add_commands(parser.add_subparsers())
    arguments = parser.parse_args(map(str, words))
    arguments.perform(arguments)


@pytest.mark.parametrize("lattice", [LATTICE, LATTICE.ravel().tolist(), np.full((3, 3), 2.0)])
def test_a_drawing_shows_every_site(tmp_path, lattice):
    draw(lattice, tmp_path / "new" / "lattice.png", title=r"$\nonsense{$")
    size = round(np.size(lattice) ** 0.5)
    with Image.open(tmp_path / "new" / "lattice.png") as image:
        assert np.array_equal(lattice_in(image, size).ravel(), np.ravel(lattice))


def test_drawing_into_given_axes_and_in_a_notebook():
    figure = Figure()
    axes = figure.subplots()
    assert draw(LATTICE, axes=axes) is figure
    assert np.array_equal(axes.images[0].get_array(), LATTICE)
    assert draw(LATTICE)._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "lattice", [[], [[0, 1], [2]], np.zeros((2, 8)), [[0, 1], [2, 9]], [[np.nan]], "x", None]
)
def test_what_is_no_lattice_is_refused(lattice):
    with pytest.raises(ValueError, match="lattice"):
        draw(lattice)


def test_each_of_eight_groups_has_its_own_colour_and_its_entry_in_the_key():
    (axes,) = draw(np.arange(9).reshape(3, 3)).axes
    shown = axes.images[0].to_rgba(np.arange(9))
    assert [tuple(each) for each in shown] == [
        patch.get_facecolor() for patch in axes.get_legend().get_patches()
    ]
    assert len(np.unique(shown, axis=0)) == 9


def test_an_unknown_format_leaves_the_file_alone(tmp_path):
    path = tmp_path / "lattice.txt"
    path.write_text("012")
    with pytest.raises(ValueError, match="txt"):
        draw(LATTICE, path)
    assert path.read_text() == "012"


@pytest.mark.parametrize("rules", ["paper", "mesa"])
def test_each_frame_shows_its_step_of_the_first_trial(tmp_path, rules):
    settings = {"size": 20, "tolerance": 0.7, "rules": rules, "seed": 3}
    row = animate(tmp_path / "trial.gif", **settings, max_steps=4)
    assert row.segregation[0] == simulate(**settings, max_steps=4).segregation[0]
    expected = [final_lattice(**settings, max_steps=step) for step in range(5)]
    assert np.array_equal(frames_of(tmp_path / "trial.gif", 20), expected)


def test_a_tolerance_may_be_a_fraction(tmp_path):
    exact = animate(tmp_path / "a.gif", size=8, tolerance=Fraction(2, 7), frames=2)
    assert exact.segregation[0] == simulate(8, 2 / 7, trials=1).segregation[0]


def test_a_trial_without_a_step_has_one_frame(tmp_path):
    animate(tmp_path / "still.gif", 10, 0, initial=LATTICE)
    assert np.array_equal(frames_of(tmp_path / "still.gif", 10), [LATTICE])


def test_a_long_trial_gets_frames_both_where_it_changes_and_where_it_rests():
    steps = np.array(shown_steps(1 - np.exp(-np.arange(2001) / 20), 60))
    assert (steps[0], steps[-1]) == (0, 2000) and len(steps) <= 60
    assert np.sum(steps < 100) > 20 and np.diff(steps).max() < 80
    assert shown_steps(np.zeros(101), 3) == [0, 50, 100]


@pytest.mark.parametrize(
    ("name", "settings", "cause"),
    [
        ("trial.mp4", {}, "must end in .gif"),
        ("trial.gif", {"frames": 1}, "frames"),
        ("trial.gif", {"fps": 0}, "fps"),
        ("trial.gif", {"trials": 5}, "one trial"),
        ("trial.gif", {"tolerence": 0.3}, "tolerence"),
        ("trial.gif", {"tolerance": 3}, "tolerance"),
    ],
)
def test_unfit_arguments_are_named(tmp_path, name, settings, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        animate(tmp_path / name, **settings)
    assert not list(tmp_path.iterdir())


def test_the_commands_draw_what_the_functions_do(tmp_path):
    start, png, gif = (tmp_path / name for name in ("start.txt", "end.png", "trial.gif"))
    np.savetxt(start, LATTICE)
    end = final_lattice(initial=LATTICE, tolerance=0.6)
    command("animate", gif, "--initial", start, "--tolerance", 0.6, "--frames", 2)
    assert np.array_equal(frames_of(gif, 10), [LATTICE, end])
    command("draw", png, "--initial", start, "--tolerance", 0.6)
    assert np.array_equal(frames_of(png, 10), [end])
    command("draw", png, "--lattice", start)
    assert np.array_equal(frames_of(png, 10), [LATTICE])
    command("draw", "--shares", "0.5,0.3,0.2", png, "--group-tolerances", "null,0,0", "--size", 10)
    groups = {"shares": (0.5, 0.3, 0.2), "group_tolerances": (None, 0, 0)}
    assert np.array_equal(frames_of(png, 10), [final_lattice(size=10, **groups)])


def test_the_commands_explain_mistakes(tmp_path):
    (tmp_path / "file").touch()
    for words, cause in [
        (["draw", tmp_path / "a.png", "--size", 2], "size"),
        (["draw", tmp_path / "a.png", "--lattice", "x", "--max-steps", 2], "--max-steps has no"),
        (["draw", tmp_path / "file" / "a.png", "--size", 5], "Could not write"),
        (["animate", tmp_path / "a.png"], "gif"),
    ]:
        with pytest.raises(UserError, match=cause):
            command(*words)


def test_imports_are_lazy_and_leave_the_users_style_alone():
    code = """
import sys
import schelling_fss.cli.pictures
assert not {"matplotlib", "numba", "pandas"} & sys.modules.keys()
import matplotlib
before = matplotlib.rcParams["font.size"]
from schelling_fss import animate, draw
assert matplotlib.rcParams["font.size"] == before
"""
    subprocess.run([sys.executable, "-c", code], check=True)

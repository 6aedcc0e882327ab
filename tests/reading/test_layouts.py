"""A file, a folder, a block or a column for each size gives the table of the clean file."""

import gzip
from itertools import product

import numpy as np
import pandas as pd
import pytest

from reading_tables import answer, only, read, rows
from schelling_fss.errors import UserError
from schelling_fss.reading.layouts import _value, labels_in
from schelling_fss.reading.sources import files_of

CLEAN = pd.DataFrame(product([8, 16, 128], np.arange(20, 32) / 10), columns=["size", "x"])
NOISE = np.random.default_rng(0).normal(0, 0.012, len(CLEAN))
CLEAN["y"] = (0.9 - (CLEAN["x"] - 2) ** 2 / 2 + NOISE).round(3)
CLEAN["error"] = 0.012
PARTS = dict(list(CLEAN.groupby("size")))


def lines(table, form="{x}|{y}|{error}"):
    return "".join(form.format(**row) + "\n" for row in table.to_dict("records"))


def files(name, top="T|m|dm\n", form="{x}|{y}|{error}"):
    return {name.format(size): top.format(size) + lines(part, form) for size, part in PARTS.items()}


def blocks(top):
    return {"a.dat": "\n\n".join(top.format(size) + lines(part) for size, part in PARTS.items())}


def wide(value, error, again=False):
    """With `again`, each size has a column of temperatures."""
    columns = [] if again else [["T", *PARTS[8]["x"]]]
    for size, part in PARTS.items():
        columns += [["T", *part["x"]]] * again
        columns += [[value.format(size), *part["y"]], [error.format(size), *part["error"]]]
    return {"a.csv": "".join("|".join(map(str, row)) + "\n" for row in zip(*columns, strict=True))}


LAYOUTS = {
    "L16": files("L{}.txt"),
    "among other numbers": files("Ising2d_L={:03}_h0.0_20240131.txt"),
    "in a word": files("IsingL{}.txt"),
    "size-16": files("size-{}.txt"),
    "16x16": files("mag_{0}x{0}.txt"),
    "the number first": files("{}L_100sweeps.txt"),
    "names in the cells": {
        "a.csv": "job|T|m|dm\n" + lines(CLEAN, "L{size}_h0|{x}|{y}|{error}"),
    },
    "a header of two rows": {
        "a.csv": "||m|m\n||mean|sem\nL|T||\n" + lines(CLEAN, "{size}|{x}|{y}|{error}"),
    },
    "folders": files("run/L_{}/out.txt"),
    "no header": files("L{}.txt", ""),
    "a header in a comment": files("L{}.txt", "#T||#m||#dm [made on 2024-01-31]\n"),
    "a comment in each file": {
        f"{name}.txt": text
        for name, text in zip("abc", files("{}", "# L = {}\n").values(), strict=True)
    },
    "a file for each point": {
        f"L{row.size}/T{row.x}.txt": f"m|dm\n{row.y}|{row.error}\n" for row in CLEAN.itertuples()
    },
    "blocks": blocks("# L = {}\n# T|m|m_err\n"),
    "blocks without a header": blocks("# size: {}, J = 1\n"),
    "blocks under a caption": blocks("L={}\nT|m|dm\n"),
    "blocks under their sides": blocks("Lattice size: {0}x{0}\nT|m|dm\n"),
    "columns": wide("L={}", "L={}_error"),
    "columns of a name": wide("m_L{}", "dm_L{}"),
    "columns in brackets": wide("m(L={})", "err(L={})"),
    "columns with a bare error": wide("L{}", "error"),
    "columns with their own grids": wide("L{}", "error", again=True),
    "plus or minus": {"a.csv": "L|T|m\n" + lines(CLEAN, "{size}|{x}|{y} ± {error}")},
    "+/- without a header": files("L{}.txt", "", "{x}|{y} +/- {error}"),
    "in the last digits": files("L{}.txt", "T|m\n", "{x}|{y:.3f}(12)"),
}
SAVED = {
    "commas": lambda text: text.replace("|", ","),
    "spaces": lambda text: text.replace("|", "  "),
    "UTF-16 with tabs": lambda text: text.replace("|", "\t").encode("utf-16"),
    "German": lambda text: text.replace("|", ";").replace(".", ",").encode("cp1252"),
    "gzipped": lambda text: gzip.compress(text.replace("|", " ").replace("\n", "\r\n").encode()),
    "capitals": lambda text: text.replace("|", ",").upper(),
    "small letters": lambda text: text.replace("|", ",").lower(),
}


def is_clean(found):
    table = only(found).rows.sort_values(["size", "x"])
    assert table[list(CLEAN)].to_numpy().tolist() == CLEAN.to_numpy().tolist()
    return not only(found).rough_errors


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_a_layout_gives_the_clean_table(load, layout, save):
    if layout is LAYOUTS["a header of two rows"] and save in (SAVED["spaces"], SAVED["gzipped"]):
        save = SAVED["commas"]  # white space cannot mark its empty cells
    assert is_clean(load({name: save(text) for name, text in layout.items()}))


@pytest.mark.parametrize("case", [str.lower, str.upper])
@pytest.mark.parametrize("name", ["L16", "size-16", "16x16", "folders", "a file for each point"])
def test_the_case_of_a_file_name_does_not_matter(load, name, case):
    assert is_clean(load({case(file): text for file, text in LAYOUTS[name].items()}))


def test_a_folder_stands_for_its_tables(load, tmp_path):
    load(LAYOUTS["folders"])
    (tmp_path / "run/README.txt").write_text("The sizes are 8, 16 and 128.")
    (tmp_path / "run/plot.png").touch()
    assert is_clean(read(*files_of(tmp_path / "run")))


ASKED = {
    "a number without a name": (files("mag_{}.txt"), {"size": "mag"}),
    "a count of sites, perhaps": (files("N{}.txt"), {"size": "N"}),
    "headings without a name": (wide("m_{}", "dm_{}"), {"size": "heading"}),
    "many columns without a header": (
        files("L{}.txt", "", "{x}|-1{y}|{error}|{y}|{error}"),
        {"order": "4", "error": "5"},
    ),
}


@pytest.mark.parametrize(("layout", "expected"), ASKED.values(), ids=ASKED)
def test_what_a_layout_leaves_open_is_asked(load, layout, expected):
    assert answer(load, layout, match="Is it") == expected
    assert is_clean(load(layout, **expected))


@pytest.mark.parametrize(("index", "columns"), [("x", "size"), ("size", "x")])
def test_a_pivot_table_has_numbers_as_headings(load, index, columns):
    table = CLEAN.pivot(index=index, columns=columns, values="y")
    options = {"size": "heading"} if columns == "size" else {"control": "heading"}
    assert rows(only(load(table.to_csv(), **options)).rows) == rows(CLEAN)
    assert rows(only(read(table, **options)).rows) == rows(CLEAN)


def test_a_size_may_have_gaps_in_its_column(load):
    table = CLEAN[1:].pivot(index="x", columns="size", values="y").add_prefix("L")
    assert rows(only(load(table.to_csv())).rows) == rows(CLEAN[1:])


def test_moments_and_named_columns_are_not_stacked(load):
    moments = files("L{}.txt", "T|m|m2|m4|m6\n", "{x}|{y}|{y}1|{y}2|{y}3")
    assert rows(only(load(moments)).rows) == rows(CLEAN)
    quantiles = files("L{}.txt", "T|q10|q50|q90\n", "{x}|{y}1|{y}|{y}3")
    assert rows(only(load(quantiles, order="q50")).rows) == rows(CLEAN)


def test_a_second_outcome_is_not_taken_for_an_error(load):
    two = files("L{}.txt", "", "{x}|{y}|{size}{y}")
    for given in ({}, {"sizes": [8, 16, 128]}):
        assert answer(load, two, match="“column 2”, “column 3”", **given)["order"] == "2"
    assert "error" not in only(load(two, order="2")).names
    far_too_small = files("L{}.txt", "", "{x}|{y}|0.0001")
    assert answer(load, far_too_small, match="standard error") == {"error": "3"}


def test_a_parameter_in_the_names_counts_like_a_column(load):
    both = files("h-0.5_L{}.txt") | files("h0.5_L{}.txt")
    assert [family.parameters for family in load(both).families] == [{"h": -0.5}, {"h": 0.5}]
    slip = dict(zip(["q3_L8", "q3_L16", "q5_L128"], files("{}").values(), strict=True))
    assert answer(load, slip, match="“q” changes with the size") == {"by": "q"}
    slip = dict(zip(["u80_L8", "u80_L16", "u95_L128"], files("{}").values(), strict=True))
    assert answer(load, slip, match="differ in “u”") == {"by": "u"}
    kinds = files("open_L{}.txt") | files("torus_L{}.txt", form="{x}|{y}1|{error}")
    assert answer(load, kinds, match="different models") == {"by": "pattern"}
    found = [family.parameters["pattern"] for family in load(kinds, by="pattern").families]
    assert found == ["open_L*.txt", "torus_L*.txt"]


def test_sizes_overrule_a_name_but_do_not_contradict_a_column(load):
    assert is_clean(
        load(dict(zip(["L3", "L2", "L1"], files("{}").values(), strict=True)), sizes=[8, 16, 128])
    )
    inside = files("{}.txt", "L|T|m|dm\n", "{size}|{x}|{y}|{error}")
    assert answer(load, inside, match="contradict", sizes=[128, 8, 16]) == {"size": "L"}
    assert set(only(load(inside, sizes=[64, 256, 128**2])).rows["size"]) == {64, 256, 128**2}


def test_a_list_of_sizes_in_a_comment_is_no_label(load):
    with pytest.raises(UserError, match="No column, comment or file name gives the size"):
        load("# L = 8 16 128\n" + lines(PARTS[8]))


@pytest.mark.parametrize(
    ("name", "size", "x"),
    [
        ("L8p2.05", 8, 2.05),
        ("L8_T2p05", 8, 2.05),
        ("L8_T1.01e+02", 8, 101),
        ("L=8.5_x=-2", 8.5, -2),
    ],
)
def test_numbers_in_names(name, size, x):
    assert [_value(label) for label in labels_in(name).values()] == [size, x]


def test_repeats_after_a_point_are_not_sizes(load):
    repeats = files("L{}.1.txt") | files("L{}.2.txt", form="{x}|{y}1|{error}")
    assert answer(load, repeats, match="same model") == {"pool": "file"}
    assert set(only(load(repeats, pool="file")).rows["size"]) == {8, 16, 128}


def test_what_may_join_two_models_is_asked(load):
    shifted = files("ising_L{}.txt") | files("potts_L{}.txt", form="{x}5|{y}|{error}")
    assert answer(load, shifted, match="different models") == {"by": "pattern"}
    said = files("L{}.txt", "# boundary = open\nT|m|dm\n")
    said["L8.txt"] = said["L8.txt"].replace("open", "periodic")
    assert answer(load, said, match="changes with the size") == {"by": "boundary"}
    appended = {name: 2 * text for name, text in files("L{}.txt").items()}
    assert answer(load, appended, match="line 2 of L8.txt and line 15") == {"pool": "block"}


def test_rows_are_not_dropped_or_shifted_to_fit_a_layout(load):
    with pytest.raises(UserError, match=r"line 1 \(“8 10000”\) is far from all rows"):
        load(files("L{}.txt", "{}|10000\n", "{x}|{y}"))
    below = "".join(lines(part) + f"# L = {size} done\n" for size, part in PARTS.items())
    with pytest.raises(UserError, match="no file name, comment above or heading gives it"):
        load(below, drop_missing=True)
    narrower = files("L{}.txt", "") | {"L8.txt": lines(PARTS[8], "{x}|{y}")}
    with pytest.raises(UserError, match=r"(?s)2 or 3 columns.*L8\.txt has no value in “column 3”"):
        load(narrower, order="2", error="3")


def test_merged_cells_of_a_workbook_are_filled_down(tmp_path):
    CLEAN.set_index(["size", "x"]).to_excel(tmp_path / "a.xlsx")
    assert is_clean(read(tmp_path / "a.xlsx"))


def test_proposals_pass_over_counts_and_know_large_sizes_for_sites(load):
    table = CLEAN.assign(shots=1000 + CLEAN.index, size=CLEAN["size"] * 100)
    table = table.assign(faults=(table["shots"] * table["y"]).round())
    bare = table[["x", "shots", "faults", "y", "size"]].to_csv(header=False, index=False)
    found = answer(load, bare, match="count the sites", control="1", pool=["2", "3"])
    assert (found["size"], found["dimension"]) == ("5", 1)
    assert answer(load, bare, match="Is it “column 4”", size="5")["order"] == "4"


def test_each_of_several_order_parameters_gets_its_errors(load):
    two = files("L{}.txt", "", "{x}|{y}|{error}|-1{y}|{error}1")
    assert answer(load, two, match="standard error", order=["2", "4"])["error"] == ["3", "5"]


@pytest.mark.parametrize(
    ("top", "form", "options"),
    [
        ("L|q|P|err", "{size}|{x}{size:03}|{y}|{error}", {"control": "q"}),
        ("L|T|M|share|err", "{size}|{x}|1000|{y}|{error}", {}),
        ("L|T|m|sd|se|ci", "{size}|{x}|{y}|{error}5|{error}|{y}7", {}),
        ("L|T|m_mean|m_sem", "{size}|{x}|{y}|{error}", {}),
    ],
)
def test_a_usual_name_does_not_overrule_the_data(load, top, form, options):
    text = f"{top}\n{lines(CLEAN, form)}"
    if options:
        assert answer(load, text, match="could be") == options
    found = only(load(text, **options)).rows.sort_values(["size", "x"])
    assert found[["y", "error"]].to_numpy().tolist() == CLEAN[["y", "error"]].to_numpy().tolist()


def test_both_sides_of_a_rectangle_count(load):
    alike = {f"{size}x{4 * size}.txt": "T|m|dm\n" + lines(part) for size, part in PARTS.items()}
    assert set(only(load(alike)).rows["size"]) == {16, 32, 256}
    found = load(blocks("# Lattice Size = {} x 32\n")).families
    assert [(*each.parameters.values(), *set(each.rows["size"])) for each in found] == [
        (0.25, 64),
        (2, 22.6),
        (4, 16),
    ]


def test_names_in_a_table_of_fixed_widths_may_hold_spaces(load):
    top = "  System size   Temperature   Order parameter   Standard error\n"
    assert is_clean(load(top + lines(CLEAN, "{size:13}{x:14}{y:18}{error:17}")))


def test_a_magnitude_is_proposed_before_an_energy_and_a_signed_mean(load):
    three = files("L{}.txt", "T|E|<M>|<abs M>\n", "{x}|-1{y}|-{y}|{y}")
    assert answer(load, three, match="could be") == {"order": "<abs M>"}


@pytest.mark.parametrize(
    ("name", "sign"), [("L{}_mu-{}", -1), ("L-{}_mu-{}", 1), ("L{}_T-{}", 1), ("L{}_T=-{}", -1)]
)
def test_a_dash_is_a_minus_where_the_name_shows_that(load, name, sign):
    layout = {name.format(row.size, row.x): f"m\n{row.y}\n" for row in CLEAN.itertuples()}
    found = load(layout, control="mu" if "mu" in name else None)
    assert rows(only(found).rows) == rows(CLEAN.assign(x=sign * CLEAN["x"]))


def test_the_decimals_after_an_underscore_are_not_proposed_as_the_control(load):
    names = (f"L{row.size}_T2_{row.Index % 12:02}" for row in CLEAN.itertuples())
    with pytest.raises(UserError, match="No column is known as the control"):
        load({name: f"m\n{y}\n" for name, y in zip(names, CLEAN["y"], strict=True)})

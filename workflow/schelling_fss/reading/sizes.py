"""Find the size L of each row: in a column, in a label, in NetLogo's header or in the options."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np
import pandas as pd

from schelling_fss.errors import UserError
from schelling_fss.reading import names as called
from schelling_fss.reading.columns import check_for_dicts, free_columns
from schelling_fss.reading.grid import are_one, count, follows_from, is_whole
from schelling_fss.reading.numerals import to_numbers
from schelling_fss.reading.options import Options, Question
from schelling_fss.reading.sheet import OR_ELSE, SHAPE, Sheet

_MOST_SIZES = 50
_LARGEST_SIDE = 2048
_PAIR = r"^[(\[]\s*(\d+)\s*[,; ]\s*(\d+)\s*[)\]]$"


def with_size(sheet: Sheet, options: Options, taken: Collection[int]) -> tuple[Sheet, int]:
    """The sheet and its column of sizes, which is none of those `taken` by other options."""
    if options.size is not None:
        return sheet, sheet.find(options.size)
    free = free_columns(sheet, taken)
    usual = _usual(sheet, free)
    varying = [i for i in usual if count(sheet.cells[i]) > 1]
    if options.sizes:
        return _with_given_sizes(sheet, options, varying), len(sheet.names)
    if varying:
        _check_rivals(sheet, varying)
        return sheet, varying[0]
    guesses = _guesses(sheet, free)
    if usual and not (guesses and usual[0] in sheet.having("label")):
        return sheet, usual[0]
    check_for_dicts(sheet, free)
    first = next((name for name in sheet.names if name), "")
    is_framework = called.is_step(first) or called.RUN_IDS & set(map(called.key, sheet.names))
    is_hinted = any(called.key(sheet.names[i]) in called.PERHAPS_SIZES for i in guesses)
    if is_framework and not (sheet.parts or is_hinted):
        return _with_unit_size(sheet), len(sheet.names)
    if not guesses:
        raise UserError(
            "No column, comment or file name gives the size. Name its column with `size`, or give "
            f"the side of the system with `sizes`, one for each file. {OR_ELSE}"
        )
    raise _is_it_the_size(sheet, guesses[0], options)


def _is_it_the_size(sheet: Sheet, column: int, options: Options) -> Question:
    """Very large numbers, or squares alone, likelier count the sites than the side."""
    name, values = sheet.name(column), sheet.cells[column].dropna()
    is_a_word = column in sheet.added and not name.startswith(("heading", "number"))
    what = f"the number after “{name}”" if is_a_word else f"“{name}”"
    text = f"Nothing has a usual name of the size. Is it {what}"
    is_volume = values.max() > _LARGEST_SIDE or (count(values) > 2 and is_whole(values**0.5))
    if is_volume and options.dimension == Options.dimension:
        text += ", and does that count the sites? If it is the side L, leave out `dimension`."
        return Question(text, size=sheet.handle(column), dimension=1)
    text += "? If that counts the sites and not the side L, also set `dimension` to 1."
    return Question(text, size=sheet.handle(column))


def _usual(sheet: Sheet, free: list[int]) -> list[int]:
    """The columns that say they are the size: those of the file first, and labels last."""
    free = [i for i in free if sheet.names[i] not in sheet.declared.outcomes]
    in_groups = (
        [i for i in free if called.key(sheet.names[i]) in names.split()]
        for names in called.USUAL["size"]
    )
    named = [i for group in in_groups for i in group]
    if not sheet.has_header and 0 in free and _opens_with_sizes(sheet):
        named.append(0)
    return sorted(named, key=lambda i: (i in sheet.having("label"), i in sheet.added))


def _opens_with_sizes(sheet: Sheet) -> bool:
    """Whether a table without a header can be size, x, y and perhaps the error."""
    if len(sheet.own) not in (3, 4):
        return False
    first = pd.Series(to_numbers(sheet.cells[0]))
    repeats = count(first, *sheet.of(sheet.having("label"))) <= len(first) / 2
    is_coarser = count(first) <= count(sheet.cells[1])
    return is_whole(first) and first.min() > 0 and repeats and is_coarser


def _check_rivals(sheet: Sheet, varying: list[int]) -> None:
    """A column in the file overrules a label that goes with it. Other rivals are asked about."""
    first, *others = varying
    for other in others:
        is_overruled = other in sheet.added and are_one(sheet.cells[first], sheet.cells[other])
        if not (is_overruled or sheet.cells[first].equals(sheet.cells[other])):
            likeliest = min(varying, key=lambda i: count(sheet.cells[i]))
            raise Question(
                f"Each of {sheet.quoted(varying)} could be the size. Is it "
                f"“{sheet.name(likeliest)}”?",
                size=sheet.handle(likeliest),
            )


def _guesses(sheet: Sheet, free: list[int]) -> list[int]:
    """The columns with a few whole numbers above 1, the likeliest size first."""
    fitting = [
        i
        for i in free
        if is_whole(sheet.cells[i])
        and sheet.cells[i].min() > 1
        and 1 < count(sheet.cells[i]) <= min(len(sheet.cells) / 2, _MOST_SIZES)
        and (i in sheet.added or not called.is_known(sheet.names[i]))
    ]

    def rank(column: int) -> tuple[bool, bool, bool, float]:
        name, cells = sheet.names[column], sheet.cells[column]
        is_hinted = called.key(name) in called.PERHAPS_SIZES or column in sheet.added
        return called.is_known(name), count(cells) < 3, not is_hinted, cells.max()

    return sorted(fitting, key=rank)


def _with_given_sizes(sheet: Sheet, options: Options, varying: list[int]) -> Sheet:
    """The sizes overrule a header or a label. A column may differ from them, as L² does from L."""
    files = len(sheet.parts) or 1
    if len(options.sizes) != files:
        raise UserError(
            f"Give one size for each file: there are {files}, and `sizes` has {len(options.sizes)}."
        )
    if not all(0 < size < np.inf for size in options.sizes):
        raise UserError("Each of `sizes` must be a positive number.")
    sizes = np.array(options.sizes, float)[sheet.files]
    for column in (i for i in varying if i in sheet.own and sheet.parts):
        theirs = pd.Series(to_numbers(sheet.cells[column]))
        is_of_files = theirs.notna().all() and follows_from(theirs, sheet.files)
        if is_of_files and not theirs.rank().equals(pd.Series(sizes).rank()):
            raise Question(
                f"The `sizes` contradict the column “{sheet.name(column)}”, which puts the files "
                "in another order. Is that column right?",
                sizes=(),
                size=sheet.handle(column),
            )
    overruled = {sheet.names[i] for i in varying if follows_from(sheet.cells[i], sizes)}
    declared = replace(sheet.declared, outcomes=sheet.declared.outcomes | overruled)
    return replace(sheet, declared=declared).with_column("size", sizes, "derived")


def _with_unit_size(sheet: Sheet) -> Sheet:
    """Mesa and Agents.jl leave out a size that does not vary."""
    warning = (
        "No column is known as the size, so all runs are taken to have one, and L counts in units "
        "of it: L = 2 is twice the side. Give the side with `sizes`, or its column with `size`."
    )
    return replace(sheet, warnings=[*sheet.warnings, warning]).with_column("size", 1.0, "derived")


def with_one_side(sheet: Sheet, size: int, taken: Collection[int]) -> Sheet:
    """The sheet with L = √(width × height) in the column `size`, and the shape as a parameter.

    The sides are a pair such as "(20, 20)", or a column of widths with one of heights beside it.
    Only worlds of one shape scale into each other, so each shape must be judged by itself.
    """
    cells = sheet.cells.copy(deep=False)
    name = called.key(sheet.names[size])
    heights = [i for i in cells if called.key(sheet.names[i]) == name[:-5] + "height"]
    if name.endswith("width") and heights and heights[0] not in taken:
        width, height = to_numbers(cells[size]), to_numbers(cells[heights[0]])
        cells[heights[0]] = 0  # it now tells no rows apart
    elif not pd.api.types.is_numeric_dtype(cells[size]):
        width, height = (to_numbers(side) for _, side in cells[size].str.extract(_PAIR).items())
    else:
        return sheet
    if not ((width > 0) & (height > 0)).all():  # the check of the sizes will name the row
        return sheet
    cells[size] = np.where(width == height, width, np.sqrt(width * height).round(1))
    if (width == height).all():
        return replace(sheet, cells=cells)
    sheet = replace(sheet, cells=cells)
    note = "Some worlds are not square. Their size is √(width × height)."
    if heights and heights[0] in sheet.added:
        note += f" If the header's height is wrong, name “{sheet.name(heights[0])}” with `pool`."
    sheet = sheet.with_note(note)
    return sheet.with_column(SHAPE, height / width, "derived")

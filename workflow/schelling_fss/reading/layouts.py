"""One tidy table from a file for each size, a block for each size, or a column for each size.

All three say outside the cells what some numbers are of: in a file's name, in a comment or in a
heading. Each such *label*, as "L=16" is one, becomes a column, which then counts like any other.
"""

import math
import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from schelling_fss.reading.grid import count
from schelling_fss.reading.names import (
    PERHAPS_SIZES,
    SIGNED,
    is_setting,
    is_usual,
    key,
    numbers_trials,
)
from schelling_fss.reading.numerals import apart_from_errors, is_missing, is_number, to_numbers
from schelling_fss.reading.sheet import SHAPE, Sheet

NUMBER = r"\d+(?:\.\d+)?"
_WORD = r"[A-Z]?[a-zβ]+|[A-Z]+"  # so that IsingL16 has an L
_LABEL = re.compile(
    rf"(?:(?P<word>{_WORD})(?P<mark> *[=:] *|[_ -]?))?"
    r"(?P<number>(?:(?<![^=:_ ])-)?\d+(?:[.,]\d+|p\d+(?!\.?\d))?(?:[eE][+-]\d+)?)"
    r"(?P<sides>(?: ?[xX×] ?\d+)*)"
)
_WORD_AFTER = re.compile(r"(?<![^\W_]|\.)(\d+(?:\.\d+)?)(?![eE][+-])([A-Za-z]+)(?![^\W_])")  # 16L
_CHOICE = re.compile(r"([A-Za-z]+) *[=:] *([A-Za-z]\w*)")  # boundary = open
_FEWEST_SIZES = 3


def labels_in(text: str) -> dict[str, re.Match[str]]:
    """The numbers in a text, each under the word before it. 16x16 is an L."""
    labels: dict[str, re.Match[str]] = {}
    for label in _LABEL.finditer(text):
        word = "L" if label["sides"] else label["word"] or "number"
        if not any(name == word and _value(same) == _value(label) for name, same in labels.items()):
            labels[f"{word} {len(labels) + 1}" if word in labels else word] = label
    return labels


def _sides(label: re.Match[str]) -> list[float]:
    """The number, and those that follow it as in 8x16."""
    return [
        float(re.sub("[,p]", ".", label["number"])),
        *map(float, re.findall(r"\d+", label["sides"])),
    ]


def _value(label: re.Match[str]) -> float:
    """The number; of several sides, their geometric mean."""
    sides = _sides(label)
    return round(abs(math.prod(sides)) ** (1 / len(sides)), 1) if sides[1:] else sides[0]


def _shape(labels: Mapping[str, re.Match[str]]) -> dict[str, float]:
    """The last side over the first, if a label gives several."""
    sides = next((_sides(label) for label in labels.values() if label["sides"]), [0])
    return {SHAPE: sides[-1] / sides[0]} if sides[0] else {}


def _opens_a_list(label: re.Match[str]) -> bool:
    """As in "L = 16, 32, 64", which does not say which rows are of which."""
    return re.match(r",? +[\d.]+(,? +[\d.]|$)", label.string[label.end() :]) is not None


def _is_named(name: str, label: re.Match[str]) -> bool:
    """Whether the word is surely the number's name, as in "L16" and "q = 3", but not "data_16"."""
    return is_usual(name, "size") or bool(re.search("[=:]", label["mark"] or ""))


def tidied(sheet: Sheet, asked: Collection[str]) -> Sheet:
    """A file's table with a row for each measurement. `asked` are headings that must stay."""
    return _with_errors_apart(_stacked(_with_cells(_with_comments(sheet)), asked))


def with_names(sheet: Sheet, paths: Sequence[str], file: np.ndarray, where: str) -> Sheet:
    """With the labels in names such as those of files. `file` says which name each row has."""
    found = [labels_in(_WORD_AFTER.sub(r"\2\1", path)) for path in paths]
    signed = _signed(found)
    values = [
        {
            name: -_value(label) if name in signed and label["mark"] == "-" else _value(label)
            for name, label in labels.items()
        }
        | _shape(labels)
        for labels in found
    ]
    for name, column in _table_of(values).items():
        is_size, numbers = is_usual(str(name), "size"), column.to_numpy()
        if is_size and column.floordiv(1).nunique() < column.nunique():  # L8.1 and L8.2 are repeats
            numbers = np.floor(numbers)
        if is_size or (count(column) > 1 and _tells_something(str(name), numbers)):
            sheet = _with_label(sheet, str(name), numbers[file], where)
    return sheet


def _signed(found: list[dict[str, re.Match[str]]]) -> set[str]:
    """The words after which a dash is a minus, and does not just part them from their number.

    They also come without, as in h-0.5 and h0.5; or they can be negative, and the size has no dash.
    """
    marks = {(name, label["mark"]) for labels in found for name, label in labels.items()}
    dashes_part = any(mark == "-" and is_usual(name, "size") for name, mark in marks)
    return {name for name, mark in marks if mark == "" or (key(name) in SIGNED and not dashes_part)}


def _with_comments(sheet: Sheet) -> Sheet:
    """A label in a comment holds for the rows below, until another of its name comes."""
    if not sheet.comments:
        return sheet
    values = [_said_in(text) for text in ("", *sheet.comments.values())]
    block = np.searchsorted(list(sheet.comments), sheet.cells.index)
    table = _table_of(values).ffill()
    for name in table:  # other files may have another value, so one that does not vary stays too
        if _tells_something(str(name), table[name].to_numpy()[block]):
            sheet = _with_label(sheet, str(name), table[name].to_numpy()[block], "comment")
    if block[0] != block[-1]:
        sheet = sheet.with_column("block", pd.factorize(block)[0] + 1, "origin")
    return sheet


def _with_cells(sheet: Sheet) -> Sheet:
    """A table without sizes may name its runs like files, as L24_h0. Such a name keeps its text."""
    for column in sheet.own:
        cells = sheet.cells[column]
        has_sizes = any(is_usual(name, "size") for name in sheet.names)
        if has_sizes or cells.dtype != "string" or cells.hasnans:
            continue
        if any(is_usual(name, "size") for name in labels_in(cells.iloc[0])):
            row, names = pd.factorize(cells)
            sheet = with_names(sheet, names, row, sheet.name(column))
            sheet.cells[column] = cells.str.replace(NUMBER, "*", regex=True)
    return sheet


def _table_of(labels: Sequence[Mapping[str, float | str]]) -> pd.DataFrame:
    """A row for each set of labels. A name of the size may come in any case."""
    spelt: dict[str, str] = {}
    rows = [
        {
            spelt.setdefault(key(name) if is_usual(name, "size") else name, name): value
            for name, value in each.items()
        }
        for each in labels
    ]
    return pd.DataFrame(rows, range(len(rows)))


def _said_in(comment: str) -> dict[str, float | str]:
    found = labels_in(comment)
    numbers = {
        n: _value(label)
        for n, label in found.items()
        if _is_named(n, label) and not _opens_a_list(label)
    }
    choices = {name: word for name, word in _CHOICE.findall(comment) if is_usual(name, "parameter")}
    return {**choices, **numbers, **_shape(found)}


def _tells_something(name: str, values: np.ndarray) -> bool:
    """A label that some rows lack counts only under a usual name."""
    is_known = is_usual(name, "size") or is_setting(name) or numbers_trials(name)
    return bool(pd.notna(values).any() if is_known else pd.notna(values).all())


def _with_label(sheet: Sheet, name: str, values: np.ndarray, where: str) -> Sheet:
    """A label that only repeats a column is left out, and one that contradicts it is renamed."""
    namesakes = [i for i, other in enumerate(sheet.names) if key(other) == key(name)]
    if any(np.array_equal(to_numbers(cells), values) for cells in sheet.of(namesakes)):
        return sheet
    cells = pd.array(values, "string[pyarrow]") if values.dtype == object else values
    return sheet.with_column(f"{name} ({where})" if namesakes else name, cells, "label")


def _stacked(sheet: Sheet, asked: Collection[str]) -> Sheet:
    """Columns such as L=16, L=16_error, L=32 and L=32_error, one size below the other."""
    numbered = _numbered_headings(sheet)
    if not numbered or any(sheet.names[i] in asked for i in numbered):
        return sheet
    words = {key(word): word for word, _, _ in numbered.values()}
    values = list(dict.fromkeys(value for _, value, _ in numbered.values()))
    parts: dict[float, dict[str, int]] = {value: {} for value in values}
    spelt: dict[str, str] = {}
    for column, (_, value, rest) in numbered.items():
        parts[value][spelt.setdefault(rest.casefold(), rest)] = column
    others = [i for i in range(len(sheet.names)) if i not in numbered]
    for name, times in Counter(sheet.names[i] for i in others).items():
        if name and times == len(values):  # such as an "error" after each size
            repeats = [i for i in others if sheet.names[i] == name]
            others = [i for i in others if i not in repeats]
            for part, column in zip(parts.values(), repeats, strict=True):
                part[name] = column
    if sum(map(len, parts.values())) + len(others) < len(sheet.names):  # two headings say the same
        return sheet

    names = list(dict.fromkeys(name for part in parts.values() for name in part))
    kept, tables = [sheet.names[i] for i in others], []
    if kept and not any(sheet.names[i] for i in others if i in sheet.own):
        kept[0] = kept[0] or "first column"  # the corner of a pivot table
    for part in parts.values():
        is_gap = np.all([is_missing(sheet.cells[i]) for i in part.values() if i in numbered], 0)
        table = sheet.cells.reindex(columns=[*others, *(part.get(name, -1) for name in names)])
        tables.append(table[~is_gap].set_axis(range(table.shape[1]), axis="columns"))
    stacked = replace(
        sheet,
        cells=one_below_another(tables),
        names=kept + names,
        added={others.index(i): kind for i, kind in sheet.added.items()},
    )
    label = np.repeat(values, [len(table) for table in tables])
    stacked = stacked.with_note(f"Stacked {len(numbered)} columns by the number in their heading.")
    return _with_label(
        stacked, min(words.values()) if len(words) == 1 else "heading", label, "heading"
    )


def _numbered_headings(sheet: Sheet) -> dict[int, tuple[str, float, str]]:
    """For each column of a series, the name and the value of its label, and the rest of its name.

    Moments such as m2 and m4 are no series, and nor is anything beside a column of sizes but the
    bare values of a parameter.
    """
    has_sizes = any(is_usual(name, "size") for name in sheet.names)
    series = {}
    for column in sheet.own:
        heading = sheet.names[column]
        labels = labels_in(heading)
        labels = {name: labels[name] for name in labels if is_usual(name, "size")} or labels
        if is_number(heading):
            series[column] = ("heading", to_numbers(pd.Series([heading])).item(), "value")
        elif len(labels) == 1 and _shape(labels).get(SHAPE, 1) == 1:
            ((name, label),) = labels.items()
            is_named = _is_named(name, label) or key(name) in PERHAPS_SIZES
            start = label.start("number" if label["sides"] or not is_named else 0)
            rest = re.sub(r"\(\W*\)|\[\W*\]", "", heading[:start] + heading[label.end() :])
            if not has_sizes or "=" in heading:
                word = name if is_named else "heading"
                series[column] = (word, _value(label), rest.strip(" _-.,@") or "value")
    values = {value for _, value, _ in series.values()}
    are_named = all(
        is_usual(word, "size") or "=" in sheet.names[i] for i, (word, *_) in series.items()
    )
    are_plain = len(values) >= _FEWEST_SIZES and not {1, 2} & values
    are_bare = all(is_number(sheet.names[i]) for i in series) and values != set(range(len(values)))
    is_series = len(values) > 1 and (are_named or are_plain or are_bare)
    return series if is_series and not sheet.declared.roles else {}


def _with_errors_apart(sheet: Sheet) -> Sheet:
    for column in sheet.own:
        if parts := apart_from_errors(sheet.cells[column]):
            name = re.split("±|\\+/?-", sheet.names[column])[0].strip()
            names = [name if i == column else other for i, other in enumerate(sheet.names)]
            sheet = replace(sheet, names=names)
            sheet = sheet.with_column(f"{sheet.name(column)} error", parts[1], "derived")
            sheet.cells[column] = parts[0]
    return sheet


def one_below_another(tables: list[pd.DataFrame]) -> pd.DataFrame:
    """A column that holds numbers in one table and text in another becomes text."""
    cells = pd.concat(tables).sort_index(axis="columns")
    mixed = [column for column in cells if cells[column].dtype == object]
    return cells.astype(dict.fromkeys(mixed, "string[pyarrow]"))

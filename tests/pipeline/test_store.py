"""Stored results: format 1 stays readable, and a bad shard is named."""

import json
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from schelling_fss import simulate
from schelling_fss.errors import UserError
from schelling_fss.files import atomically
from schelling_fss.model.point import Point
from schelling_fss.pipeline import store
from schelling_fss.sweeps.tables import TYPES

FIXTURES = Path(__file__).parent / "format-1"


@pytest.mark.parametrize(
    ("name", "rows", "extra"),
    [("outcome", 12, "stop"), ("history", 3, "moves_history"), ("ising", 6, "magnetisation")],
)
def test_format_1_opens_whole(name, rows, extra):
    table, header = store.read(FIXTURES / f"{name}.parquet")
    assert (header["format"], len(table), table[extra].null_count) == (1, rows, 0)
    assert table.schema.types == [TYPES[name] for name in table.column_names]
    assert {"version", "seed", "code", "experiment", "trials"} <= set(header)


def test_a_stored_row_holds_all_that_repeats_its_trial():
    for row in store.read(FIXTURES / "outcome.parquet")[0].to_pylist():
        point = {key: row[key] for key in Point().identity()}
        again = simulate(**point, seed=row["seed"], trials=row["trial"] + 1).iloc[-1]
        assert again.to_dict() == {key: row[key] for key in again.index}


def rewrite(path, table, header):
    pq.write_table(table.replace_schema_metadata({store.HEADER_KEY: json.dumps(header)}), path)


def flip_a_byte(path, table, header):
    content = bytearray(path.read_bytes())
    column = pq.read_metadata(path).row_group(0).column(table.column_names.index("segregation"))
    content[column.data_page_offset - 5] ^= 1
    path.write_bytes(content)


OWN = {"sizes": 12, "tolerances": [0.3, 0.5], "trials": 3}


def edit_a_value(path, table, header):
    index = table.column_names.index("moves")
    rewrite(path, table.set_column(index, "moves", pa.array([0] * len(table))), header)


def damaged(stored_trials, damage):
    whole = stored_trials.build("own", own=OWN)
    (path,) = stored_trials.results.rglob("*.parquet")
    damage(path, *store.read(path))
    return whole


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda path, *_: path.write_bytes(path.read_bytes()[:-50]), "truncated or damaged"),
        (lambda path, *_: path.write_bytes(b""), "truncated or damaged"),
        (lambda path, *_: pq.write_table(pa.table({"x": [1]}), path), "not written by"),
        (lambda path, table, header: rewrite(path, table, header | {"batch": "0"}), "other trials"),
        (lambda path, *_: path.rename(path.with_name("0-5.parquet")), "other trials"),
    ],
)
def test_a_shard_with_a_bad_header_is_named_and_replaced(stored_trials, damage, message):
    whole = damaged(stored_trials, damage)
    assert stored_trials.build("own", own=OWN).equals(whole)
    assert message in stored_trials.warnings[0] and "shards/own/L12" in stored_trials.warnings[0]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (flip_a_byte, "truncated or damaged.*Delete it"),
        (edit_a_value, "has been edited"),
        (lambda path, table, header: rewrite(path, table[1:], header), "rows or columns"),
        (lambda path, table, header: rewrite(path, table, header | {"format": 3}), "3.*Upgrade"),
    ],
)
def test_a_shard_with_bad_rows_or_a_later_format_stops_the_run(stored_trials, damage, message):
    damaged(stored_trials, damage)
    with pytest.raises(UserError, match=f"0-2.parquet .*{message}"):
        stored_trials.build("own", own=OWN)


@pytest.mark.parametrize(
    ("column", "edit"),
    [
        ("stop", lambda values: ["plateau", *values[1:]]),
        ("moves_history", lambda values: [[7, *values[0][1:]], *values[1:]]),
        ("moves_history", lambda values: [values[0] + values[1][:1], values[1][1:], *values[2:]]),
        ("segregation_history", lambda values: values[::-1]),
    ],
)
def test_an_edit_of_a_text_or_of_a_history_is_noticed(stored_trials, column, edit):
    own = OWN | {"record": "history"}
    stored_trials.build("own", own=own)
    (path,) = stored_trials.results.rglob("*.parquet")
    table, header = store.read(path)
    edited = pa.array(edit(table[column].to_pylist()), table[column].type)
    rewrite(path, table.set_column(table.column_names.index(column), column, edited), header)
    with pytest.raises(UserError, match="has been edited"):
        stored_trials.build("own", own=own)


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path):
    path = tmp_path / "kept"
    path.write_text("old")
    with pytest.raises(UserError, match="No space left"), atomically(path) as partial:
        partial.write_text("ne")
        raise OSError(28, "No space left on device")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]

"""Stored results: format 1 stays readable, and a bad shard is named."""

import json
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from schelling_fss import simulate
from schelling_fss.errors import UserError
from schelling_fss.model.point import Point
from schelling_fss.pipeline import store
from schelling_fss.pipeline.aggregating import read_shard
from schelling_fss.pipeline.files import atomically
from schelling_fss.pipeline.plan import Batch, Shard

FIXTURES = Path(__file__).parent / "format-1"


@pytest.mark.parametrize(
    ("name", "rows", "extra"),
    [("outcome", 12, "stop"), ("history", 3, "moves_history"), ("ising", 6, "magnetisation")],
)
def test_format_1_opens_whole(name, rows, extra):
    table, header = store.read(FIXTURES / f"{name}.parquet")
    assert (header["format"], len(table), table[extra].null_count) == (1, rows, 0)
    assert table.schema.types == store.schema(table.column_names).types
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


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (
            lambda path, *_: path.write_bytes(path.read_bytes()[:-50]),
            "truncated or damaged.*Delete it",
        ),
        (lambda path, *_: path.write_bytes(b""), "truncated or damaged"),
        (flip_a_byte, "truncated or damaged"),
        (
            lambda path, *_: pq.write_table(pa.table({"x": [1]}), path),
            "not written by schelling-fss",
        ),
        (
            lambda path, table, header: rewrite(path, table, header | {"format": 2}),
            "format 2.*Upgrade",
        ),
        (lambda path, table, header: rewrite(path, table, header | {"batch": "0"}), "other trials"),
        (lambda path, table, header: rewrite(path, table[1:], header), "rows or columns"),
    ],
)
def test_a_bad_shard_is_named(tmp_path, damage, message):
    path = tmp_path / "0-2.parquet"
    path.write_bytes((FIXTURES / "outcome.parquet").read_bytes())
    table, header = store.read(path)
    recipe = {key: header[key] for key in ("experiment", "seed", "code", "source", "points")}
    shard = Shard(Batch(recipe, 12, 4, 0), range(3))
    assert read_shard(path, shard)[0] == table
    damage(path, table, header)
    with pytest.raises(UserError, match=f"0-2.parquet .*{message}"):
        read_shard(path, shard)


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path):
    path = tmp_path / "kept"
    path.write_text("old")
    with pytest.raises(UserError, match="No space left"), atomically(path) as partial:
        partial.write_text("ne")
        raise OSError(28, "No space left on device")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]

"""Check that two results folders hold the same trials, bit for bit."""

import sys
from pathlib import Path

import pyarrow.parquet as pq

first, second = (sorted(Path(folder, "trials").glob("*.parquet")) for folder in sys.argv[1:])
assert first and [path.name for path in first] == [path.name for path in second]
rows = 0
for paths in zip(first, second, strict=True):
    one, other = map(pq.read_table, paths)
    assert one.equals(other), f"{paths[0].name} differs"
    rows += len(one)
print(f"{rows:,} trials of {len(first)} experiments are identical.")

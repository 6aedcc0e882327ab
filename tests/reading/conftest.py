import pandas as pd
import pytest

from reading_tables import read


@pytest.fixture
def load(tmp_path):
    """Read tables or texts, saved as a.csv, b.csv and so on, or under the keys of a dict."""

    def load(*contents, **options):
        names = (f"{letter}.csv" for letter in "abc")
        files = (
            contents[0]
            if isinstance(contents[0], dict)
            else dict(zip(names, contents, strict=False))
        )
        for name, given in files.items():
            content = given.to_csv(index=False) if isinstance(given, pd.DataFrame) else given
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(
                content if isinstance(content, bytes) else content.encode()
            )
        return read(*(tmp_path / name for name in files), **options)

    return load

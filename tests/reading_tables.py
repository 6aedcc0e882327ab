"""Read tables as `analyse` does, and look at what comes out."""

import pytest

from schelling_fss.reading import measurements
from schelling_fss.reading.options import Options, Refusal


def read(*sources, **options):
    lists = ("order", "error", "by", "pool")
    listed = {key: [options[key]] for key in lists if isinstance(options.get(key), str)}
    return measurements.read(sources, Options(**options | listed))


def only(found):
    """The one family of curves."""
    (family,) = found.families
    return family


def rows(table):
    return sorted(table[["size", "x", "y"]].to_numpy(float).tolist())


def answer(load, *contents, match, **options):
    """The options that a refusal proposes."""
    with pytest.raises(Refusal, match=match) as caught:
        load(*contents, **options)
    return caught.value.options.given()

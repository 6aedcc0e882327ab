"""Only code that can change a trial outdates a stored one."""

import re
from importlib import import_module

import pytest

from schelling_fss.fingerprints import code_files, code_hash, source_file
from schelling_fss.layout import PACKAGE, read_yaml
from schelling_fss.model.point import IsingPoint, Point
from schelling_fss.model.rules import DESTINATIONS
from schelling_fss.pipeline import engine_version
from schelling_fss.pipeline.engine_version import PARTS, code_of

OTHER_RULES = {f"destination {name}" for name in DESTINATIONS}
ISING = {"ising", "ising measures"}


@pytest.mark.parametrize("part", PARTS)
def test_the_code_of_each_part_is_recorded(part):
    """If this fails, see "Change an engine" in docs/internals/development.md."""
    assert read_yaml(engine_version.FILE)[part]["code"] == code_hash(code_of(part))


@pytest.mark.parametrize(
    ("file", "parts"),
    [
        ("checks.py", set()),
        ("layout.py", set()),
        ("model/rules.py", set()),
        ("model/simulation.py", set()),
        ("model/kernel/cache.py", set()),
        ("model/measures.py", {"measures"}),
        ("model/cascades.py", {"records"}),
        ("model/ising.py", ISING),
        ("model/turns/walking.py", {"destination walk"}),
        ("model/turns/board.py", OTHER_RULES),
        ("model/recording.py", {"paper", *OTHER_RULES}),
        ("model/kernel/streams.py", {"paper", "records", *OTHER_RULES, *ISING}),
        ("model/point.py", set(PARTS)),
    ],
)
def test_an_edit_outdates_the_parts_that_run_it(file, parts):
    assert (PACKAGE / file).is_file()
    assert {part for part in PARTS if PACKAGE / file in code_of(part)} == parts


def test_a_finder_that_imports_another_depends_on_it(monkeypatch):
    def borrowing(path):
        read = source_file(path)
        borrowed = ("model.turns.nearest",) if path.name == "walking.py" else ()
        return read._replace(modules=read.modules + borrowed)

    monkeypatch.setattr("schelling_fss.fingerprints.source_file", borrowing)
    assert PACKAGE / "model/turns/nearest.py" in code_of("destination walk")


def test_every_file_of_the_model_is_in_a_part_or_known_to_be_harmless():
    covered = {file for part in PARTS for file in code_of(part)}
    harmless = code_files(*engine_version.HARMLESS).keys()
    rest = set(PACKAGE.glob("model/**/[!_]*.py")) - covered - harmless
    assert {file.name for file in rest} == {"reference.py", "simulation.py"}


def test_edited_code_writes_under_its_own_hash(monkeypatch):
    def edited(part):
        return {} if part in ("measures", "destination walk") else code_of(part)

    monkeypatch.setattr(engine_version, "code_of", edited)
    monkeypatch.setattr(engine_version, "_version", engine_version._version.__wrapped__)
    points = [Point(), Point(boundary="open"), Point(destination="walk"), IsingPoint(8, 2.0)]
    paper, _, _, ising = identities = [point.identity() for point in points]
    versions = list(map(engine_version.of_outcome, identities))
    assert versions == ["paper-1", "rules-2", code_hash({}), "ising-1"]
    assert engine_version.of_extra(paper, "like_pairs") == code_hash({})
    assert engine_version.of_extra(paper, "lattice") == "extras-1"
    assert engine_version.of_extra(ising, "segregation") == "extras-1"


@pytest.mark.parametrize("destination", DESTINATIONS.values(), ids=DESTINATIONS)
def test_a_finder_searches_if_its_row_says_so(destination):
    finder = import_module(f"schelling_fss.{destination.finder}")
    assert destination.searches == finder.SEARCHES


def test_recording_names_the_changed_parts_and_keeps_their_versions(tmp_path, monkeypatch, capsys):
    shipped = engine_version.FILE.read_text("utf-8")
    outdated = shipped.replace(code_hash(code_of("measures")), "0")
    (copy := tmp_path / "versions.yaml").write_text(outdated.replace("destination walk", "# "))
    monkeypatch.setattr(engine_version, "FILE", copy)
    monkeypatch.setattr("sys.argv", ["engine_version"])
    engine_version.main()
    assert re.findall("'(.*)' has changed", capsys.readouterr().out) == ["measures"]
    assert copy.read_text() == shipped.replace("walk: {version: rules-2", "walk: {version: walk-1")

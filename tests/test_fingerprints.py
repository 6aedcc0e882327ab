"""What counts as an edit of code."""

import pytest

from schelling_fss import fingerprints
from schelling_fss.fingerprints import PACKAGE, code_files, source_file


def test_comments_docstrings_and_layout_are_not_code(tmp_path):
    def meaning(text):
        file = tmp_path / f"{len(list(tmp_path.iterdir()))}.py"
        file.write_text(text)
        return source_file(file).meaning

    plain = meaning("def f(x):\n    return x + 0")
    assert plain == meaning('def f(x):\n  "Doc."\n  return (x+0)  # why')
    assert plain != meaning("def f(x):\n    return x + 0.0")
    assert meaning("y = x") != meaning("y = 'x'")
    assert meaning("y = ('', 'Low', 'High')") != meaning("y = ('Low', '', 'High')")


def test_imports_are_followed_into_packages_and_functions():
    files = {path.relative_to(PACKAGE).as_posix() for path in code_files("report.experiments")}
    assert {"analysis/collapse/__init__.py", "pipeline/store.py"} <= files
    assert not any(file.startswith("model/kernel/") for file in files)


@pytest.mark.parametrize(
    "statement",
    [
        "from .helper import K",
        "from . import helper",
        "from ..study import helper",
        "import schelling_fss.study.helper as h",
    ],
)
def test_every_form_of_import_is_followed(tmp_path, monkeypatch, statement):
    study = tmp_path / "schelling_fss/study"
    study.mkdir(parents=True)
    (study / "helper.py").write_text("K = 1")
    (study / "fit.py").write_text(f"import scipy.stats\n{statement}")
    monkeypatch.setattr(fingerprints, "PACKAGE", study.parent)
    monkeypatch.setattr(fingerprints, "_file_of", fingerprints._file_of.__wrapped__)
    files = code_files("study.fit")
    assert set(files) == {study / "fit.py", study / "helper.py"}
    assert files[study / "fit.py"].libraries == ("scipy",)

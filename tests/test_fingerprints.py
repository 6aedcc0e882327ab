"""What counts as an edit of code."""

from schelling_fss.fingerprints import PACKAGE, code_files, source


def test_comments_docstrings_and_layout_are_not_code(tmp_path):
    def meaning(text):
        file = tmp_path / f"{len(list(tmp_path.iterdir()))}.py"
        file.write_text(text)
        return source(file).meaning

    plain = meaning("def f(x):\n    return x + 0")
    assert plain == meaning('def f(x):\n  "Doc."\n  return (x+0)  # why')
    assert plain != meaning("def f(x):\n    return x + 0.0")
    assert meaning("y = x") != meaning("y = 'x'")


def test_imports_are_followed_into_packages_and_functions():
    files = {path.relative_to(PACKAGE).as_posix() for path in code_files("report.study.fit")}
    assert {"analysis/collapse/__init__.py", "pipeline/store.py"} <= files
    assert not any(file.startswith("model/kernel/") for file in files)

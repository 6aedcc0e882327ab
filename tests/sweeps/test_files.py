"""Config files as people save them."""

import pytest

from schelling_fss.errors import UserError
from schelling_fss.sweeps.config import load_settings, read_config

TEXT = "# Étude\nexperiments:\n  own:\n    sizes: [10, 20]\n    rules: 'mesa'\n"
MEANT = {"experiments": {"own": {"sizes": [10, 20], "rules": "mesa"}}}
SAVED = {
    **{name: TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp437")},
    "tabs": TEXT.replace("  ", "\t").encode(),
    "no-break spaces": TEXT.replace(" ", "\u00a0").encode(),
    "curly quotes": TEXT.replace("'mesa'", "‘mesa’").encode(),
    "fence": f"```yaml\n{TEXT}```\n".replace("\n", "\r\n").encode(),
    "json": b'{\n\t"experiments": {\n\t\t"own": {"sizes": [10, 20], "rules": "mesa"}\n\t}\n}',
}


@pytest.mark.parametrize("form", SAVED)
def test_read(tmp_path, form):
    (tmp_path / "own.yaml").write_bytes(SAVED[form])
    assert read_config(tmp_path / "own.yaml") == MEANT
    assert load_settings({}, [tmp_path / "own.yaml"]).own == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT.replace("    rules", "\trules"), "line 5: .*tab"),
        (TEXT.replace("    rules", "   rules"), "line 5: .*indentation"),
        (TEXT.replace("]", ""), "line 4: .*brackets"),
        ("", "line 1: .*experiments:"),
    ],
)
def test_a_mistake_has_its_line(tmp_path, text, message):
    (tmp_path / "own.yaml").write_text(text, "utf-8")
    with pytest.raises(UserError, match=f"own.yaml, {message}"):
        read_config(tmp_path / "own.yaml")


def test_the_files_of_a_host_workflow_are_not_judged(tmp_path):
    (tmp_path / "host.yaml").write_text("walltime: 1:30:00\nseed: 010\n")
    assert load_settings({"seed": 3}, [tmp_path / "host.yaml"]).seed == 3

"""An import that is put off."""

import sys

from schelling_fss.cli.main import deferred


def test_a_deferred_module_is_loaded_at_its_first_use(tmp_path, monkeypatch, capsys):
    (tmp_path / "slow_one.py").write_text("print('loaded')\nVALUE = 3\n")
    monkeypatch.syspath_prepend(tmp_path)
    with deferred("slow_one"):
        import slow_one
    assert "slow_one" not in sys.modules and not capsys.readouterr().out
    assert slow_one.VALUE == slow_one.VALUE == 3
    assert capsys.readouterr().out == "loaded\n"


def test_a_module_that_is_loaded_already_stays():
    with deferred("sys"):
        assert sys.modules["sys"] is sys
    assert sys.modules["sys"] is sys

"""The key `vary`, and what counts as the paper's protocol."""

import pytest

from schelling_fss.errors import UserError
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.sweeps.config import load_settings, results_folder
from schelling_fss.sweeps.protocol import compared, protocol

SHIPPED = load_settings({}).sweeps
ALWAYS = {"conclusion_absorbing", "conclusion_ising", "trapped", "gauvin_compared", "gauvin_rules"}


def test_the_shipped_config_is_the_papers_protocol():
    names = [*catalogue().experiments("paper"), "conclusion_scan"]
    assert set(protocol()["experiments"]) == set(names)
    assert {compared(name, SHIPPED[name]) for name in names} == {"same"}


@pytest.mark.parametrize(
    ("name", "entry", "outcome"),
    [
        ("main", {"trials": 200}, "enlarged"),
        ("main", {"trials": 49}, "changed"),
        ("main", {"trials": 200, "densities": 0.8}, "changed"),
        ("repeats_of_main", {"trials": {20: 1500, 40: 501}}, "enlarged"),
        ("repeats_of_main", {"trials": 1000}, "changed"),
    ],
)
def test_only_more_trials_keep_an_experiment_the_papers(name, entry, outcome):
    assert compared(name, load_settings({"experiments": {name: entry}}).sweeps[name]) == outcome


@pytest.mark.parametrize(
    ("vary", "value", "skipped"),
    [
        ({"densities": "0.7"}, [0.7], {"phase"}),
        ({"fraction_a": 0.3}, [0.3], {"cascades"}),
        ({"rules": "mesa"}, "mesa", {"cascades"}),
        ({"shares": ["1/2", "1/4", "1/4"]}, [0.5, 0.25, 0.25], {"cascades", "dissimilarity"}),
        ({"noise": 0.05}, [0.05], {"noiseless", "staircase", "heterogeneous"}),
        ({"concentrations": 20}, [20], {"noiseless", "staircase", "heterogeneous"}),
    ],
)
def test_each_of_the_papers_experiments_takes_the_setting_or_is_skipped(vary, value, skipped):
    own = {"sizes": 10, "tolerances": 0.3}
    settings = load_settings({"vary": vary, "experiments": {"own": own}})
    assert set(settings.skipped) == ALWAYS | skipped
    (key,) = vary
    for name, sweep in settings.sweeps.items():
        if name in protocol()["experiments"] and name not in settings.skipped:
            assert getattr(sweep, key) == value and not isinstance(sweep.around, dict)
        else:
            assert sweep == settings.experiments[name]


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ({"density": 0.7}, "'densities'"),
        ({"densities": [0.7, 0.8]}, "give one value"),
        ({"densities": 7}, "vary: densities"),
        ({"trials": 200}, "experiments.main.trials"),
        ({"rules": "messa"}, "mesa"),
        ({"rules": "logit", "rationalities": 2}, "no effect"),
        ({"shares": [0.5, 0.5], "fraction_a": 0.4}, "shares sets that"),
        ("densities", "needs `setting: value`"),
    ],
)
def test_a_mistake_is_named(vary, words):
    with pytest.raises(UserError, match="Config error: vary") as error:
        load_settings({"vary": vary})
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("config", "folder"),
    [
        ({"vary": {"densities": "0.7"}}, "results/vary/densities-0.7"),
        (
            {"vary": {"noise": 0, "densities": 0.7}, "results": "./results"},
            "results/vary/densities-0.7-noise-0",
        ),
        ({"vary": {"shares": ["1/3", "2/3"]}}, "results/vary/shares-1-3-2-3"),
        ({"vary": {"densities": 0.7}, "results": "results/thin"}, "results/thin"),
        ({"vary": {}}, "results"),
        ({"vary": "null"}, "results"),
    ],
)
def test_a_varied_model_has_a_folder_of_its_own(config, folder):
    assert results_folder(config) == load_settings(config).results == folder

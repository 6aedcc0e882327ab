"""The config as people type it."""

import pytest
import yaml

from schelling_fss.errors import UserError
from schelling_fss.layout import ROOT, read_yaml
from schelling_fss.sweeps.config import Settings, load_settings
from schelling_fss.sweeps.experiments import Data, Ising, Schelling


def main(text):
    return load_settings({"experiments": {"main": yaml.safe_load("{" + text + "}")}}).experiments[
        "main"
    ]


@pytest.mark.parametrize(
    ("text", "key", "expected"),
    [
        ("noise: 1e-3", "noise", [0.001]),
        ("tolerances: [2/7, ' 1 / 4', 0.25]", "tolerances", [0.25, 2 / 7]),
        ("trials: '12'", "trials", 12),
        ("trials: 1e3", "trials", 1000),
        ("sizes: 30", "sizes", [30]),
        ("sizes: {start: 20, stop: 40, points: 3}", "sizes", [20, 30, 40]),
        ("tolerances: {points: '7'}", "tolerances", [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]),
        ("noise: 0, concentrations: [2, 'null']", "concentrations", [None, 2]),
        ("floor: 'False'", "floor", False),
    ],
)
def test_accepted(text, key, expected):
    assert getattr(main(text), key) == expected


def test_a_range_overrides_a_list():
    settings = load_settings(
        {"experiments": {"cascades": {"tolerances": {"start": 0, "stop": 1, "points": 3}}}}
    )
    assert settings.experiments["cascades"].tolerances == [0, 0.5, 1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("trails: 5", "unknown key 'trails'; did you mean 'trials'"),
        ("radius: 2", "did you mean 'radii'"),
        ("tolerances: {strat: 0.2}", "tolerances: unknown key 'strat'; did you mean 'start'"),
        ("tolerances: [0.2, 1.5]", "tolerances: tolerance must be from 0 to 1, not 1.5"),
        ("noise: '0,02'", "noise: '0,02' has a comma"),
        ("tolerances: [0,3, 0,4]", "tolerances: .* decimal comma"),
        ("tolerances: {start: 0,2}", "tolerances: .* decimal comma"),
        ("sizes: []", "sizes: the list is empty"),
        ("sizes: 20.5", "sizes: needs a whole number"),
        ("sizes: null", "sizes: needs a number, not nothing"),
        ("trials: true", "trials: needs a number"),
        ("noise: .nan", "noise: needs a number"),
        ("noise: 1e999999999", "noise: needs a number"),
        ("radii: 10", "radii: .* wider than the lattice of size 20"),
        ("sizes: 20000", "sizes: size must be from 3 to 16,384"),
        ("trials: 0", "trials must be from 1"),
        ("trials: 1e6", "trials: .* the limit is 20,000,000"),
        ("trials: {20: 5}", "trials: the table has no entry for size 40"),
        ("tolerances: {points: 1e9}", "tolerances: points must be from 2 to 2,000"),
        ("tolerances: {start: 0.8}", "tolerances: start .* must be below stop"),
        ("densities: {start: 0.1, stop: 1, points: 2000}", "the limit is 100,000"),
        ("record: lattice, trials: 5000", "record: .* the limit is"),
        ("record: everything", "record: should be 'outcome'"),
        ("concentrations: 2", "noise and concentration"),
        ("rules: gauvain", "rules"),
        ("boundary: closed", "boundary"),
        ("rules: logit", "needs rationalities"),
        ("rationalities: 2", "rationalities: .*destination logit"),
        ("rules: logit, rationalities: 2", "tolerances: .*no effect"),
        ("along: density", "along: should be .*'densities'"),
        ("along: concentrations", "along: concentrations must be given"),
        ("order: size", "order: should be"),
        ("measures: [modulaton]", "measures: should be"),
        ("initial: nowhere.txt", "initial: there is no file"),
        ("around: nowhere", "around: 'nowhere' must name"),
        ("around: {2: 0.3}", "around: the table has no entry for radius 1"),
    ],
)
def test_refused_in_one_line_that_names_the_key(text, message):
    with pytest.raises(UserError, match=f"^Config error: experiments.main.*{message}") as error:
        main(text)
    assert "\n" not in str(error.value)


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"sead": 1}, "did you mean 'seed'"),
        ({"seed": -1}, "seed: should be greater"),
        ({"results": "a{b}"}, "results: needs the path"),
        ({"results": "a<b>"}, "results: needs the path"),
        ({"results": "~nobody-at-all/out"}, "results: there is no home folder"),
        ({"results": __file__ + "/out"}, "results: .* is not a folder"),
        ({"experiments": ["main"]}, "experiments: needs"),
        ({"experiments": {"mian": {"trials": 3}}}, "did you mean 'main'"),
        ({"experiments": {"own": {"sizes": 20}}}, "experiments.own.tolerances is required"),
        ({"experiments": {"own": None}}, "experiments.own: needs"),
        ({"experiments": {"Main": {"sizes": 20}}}, "differ only in case"),
        *(
            ({"experiments": {name: {}}}, "not safe")
            for name in ("../x", "a b", "$(x)", "<b>", "a\n", 7)
        ),
    ],
)
def test_refused_at_the_top_level(config, message):
    with pytest.raises(UserError, match=message):
        load_settings(config)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("seed: 1\nseed: 2\n", "line 2: seed is given twice"),
        ("seed: 010\n", "line 1: seed: .* 010"),
    ],
)
def test_what_yaml_would_misread_is_refused(tmp_path, text, message):
    (tmp_path / "own.yaml").write_text(text)
    with pytest.raises(UserError, match=f"own.yaml, {message}"):
        load_settings(yaml.safe_load(text), [tmp_path / "own.yaml"])


@pytest.mark.parametrize(
    "file", sorted((ROOT / "config").glob("*.yaml")), ids=lambda file: file.name
)
def test_shipped_configs_are_valid(file):
    given = read_yaml(file)
    assert set(given["experiments"]) <= set(load_settings(given, [file]).experiments)


def test_the_readme_describes_every_key_as_the_model_does():
    readme = (ROOT / "config" / "README.md").read_text("utf-8")
    rows = [(line.split("`")[1], line) for line in readme.splitlines() if line.startswith("| `")]
    fields = [
        item for model in (Settings, Schelling, Ising, Data) for item in model.model_fields.items()
    ]
    assert {key for key, _ in rows} == {key for key, _ in fields}
    for key, field in fields:
        assert any(field.description in line for name, line in rows if name == key), key


def own(text, files=()):
    config = {"experiments": {"own": yaml.safe_load("{" + text + "}")}}
    return load_settings(config, files).experiments["own"]


@pytest.mark.parametrize(
    ("text", "control"),
    [
        ("tolerances: [0.3, 0.4], densities: [0.8, 0.9]", "tolerance"),
        ("tolerances: 0.3, densities: [0.8, 0.9]", "density"),
        ("tolerances: 0.3, concentrations: [null, 2]", "tolerance"),
        ("tolerances: [0.3, 0.4], densities: [0.8, 0.9], along: densities", "density"),
        ("rules: logit, rationalities: [1, 2], densities: [0.8, 0.9]", "rationality"),
    ],
)
def test_the_control_axis(text, control):
    assert own(f"sizes: [10, 20], {text}").control == control


def test_rules_bring_their_defaults_and_keys_override_them():
    gauvin = own("sizes: 10, tolerances: 0.3, rules: gauvin, boundary: periodic, order: modulation")
    point = gauvin.point(next(gauvin.combinations()))
    assert (point.destination, point.boundary, point.plateau_window) == (
        "satisfying",
        "periodic",
        0,
    )
    assert gauvin.extras == ("modulation",)


def test_files_are_found_beside_the_config(tmp_path):
    (tmp_path / "own.yaml").write_text("seed: 1")
    (tmp_path / "start.txt").write_text("# a start\n012\n1,2,0\n\n2 0 1\n", "utf-16")
    found = own("tolerances: 0.3, initial: start.txt", [tmp_path / "own.yaml"])
    assert (found.sizes, found.shared["initial"]) == ([3], bytes([0, 1, 2, 1, 2, 0, 2, 0, 1]))
    assert own("data: start.txt, size: 1", [tmp_path / "own.yaml"]).size == "1"


@pytest.mark.parametrize(
    ("content", "message"),
    [("012\n12\n", "line 2: 2 values"), ("012\n1x0\n", "line 2: 'x'"), ("012\n120\n", "square")],
)
def test_a_bad_lattice_is_explained(tmp_path, content, message):
    (tmp_path / "start.txt").write_text(content)
    with pytest.raises(UserError, match=f"initial: .*{message}"):
        own(f"tolerances: 0.3, initial: {tmp_path / 'start.txt'}")

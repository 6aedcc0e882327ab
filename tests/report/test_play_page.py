"""The play page in a real browser: its model against our engines, its controls and its collapse."""

import json
import re

import numpy as np
import pytest
from scipy import stats

from planted import Planted, sweep
from schelling_fss import simulate
from schelling_fss.layout import ROOT
from schelling_fss.model import reference
from schelling_fss.studies.play.page import page

PAGE = ROOT / "docs/play.html"
SEEDED = "let state = 1; const random = () => (state = state * 48271 % 2147483647) / 2147483647;"
TAB, ENTER, RIGHT, DOWN = "\ue004", "\ue007", "\ue014", "\ue015"


@pytest.fixture
def find(show, browser):
    yield show(PAGE, 1280, 800)
    assert browser.get_log("browser") == []


def slide(browser, **values):
    script = "byId(arguments[0]).value = arguments[1];"
    script += "byId(arguments[0]).dispatchEvent(new Event('input', {bubbles: true}))"
    for name, value in values.items():
        browser.execute_script(script, name, value)


def test_the_copy_in_the_docs_is_todays_page_and_needs_no_network():
    html = PAGE.read_text("utf-8")
    results = Planted({"play": json.loads(re.search("const CURVES = (.*);", html)[1])})
    results.seed = 20260101
    assert page(results) == html, "run `./run play`, and copy results/play.html to docs/"
    assert not re.search(r"https?:|src=|@import|url\(|fetch\(", html)


def test_the_curves_are_means_with_standard_errors():
    def outcome(size, z):
        return size / 100 + z / 10

    fit = Planted(
        play_curves=sweep(25, size=[20, 40], radius=[1, 5], tolerance=[0.3], segregation=outcome),
        play_ising=sweep(4, size=[8], temperature=[2.0], segregation=outcome),
    ).fit("play")
    assert fit["by_radius"]["5"][1] == {"size": 40, "x": [0.3], "y": [0.4], "error": [0.02]}
    assert fit["ising"][0]["error"] == [0.05]


@pytest.mark.parametrize(
    ("size", "radius", "density", "tolerance"),
    [(25, 1, 0.9, 0.25), (25, 1, 0.1, 1), (25, 2, 0.5, 0.3), (13, 6, 0.9, 0.5)],
)
def test_it_judges_a_lattice_as_the_reference_does(browser, find, size, radius, density, tolerance):
    chances = [1 - density, 0.3 * density, 0.7 * density]
    lattice = np.random.default_rng(size).choice(3, (size, size), p=chances)
    script = (
        "const [size, cells, ...rule] = arguments; return new Lattice(size, cells).survey(...rule)"
    )
    found = browser.execute_script(script, size, lattice.ravel().tolist(), tolerance, radius)
    shares = reference.satisfaction(lattice, radius)
    assert found["unsatisfied"] == reference.unsatisfied(lattice, shares, tolerance).tolist() != []
    assert found["segregation"] == pytest.approx(reference.segregation(lattice, shares))


@pytest.mark.parametrize(
    ("radius", "density", "mix", "tolerance"),
    [(1, 90, 50, 0.5), (2, 57, 30, 0.3), (5, 90, 50, 0.39), (1, 99, 50, 0.8)],
)
def test_its_runs_are_distributed_as_the_engines(browser, find, radius, density, mix, tolerance):
    script = """
        const [radius, density, mix, tolerance] = arguments;
        return Array.from({ length: 300 }, () => {
          const lattice = Lattice.mixed(30, density, mix, random);
          let steps = 0, moves = 0, survey;
          while ((survey = lattice.survey(tolerance, radius)).unsatisfied.length && steps < 30) {
            lattice.move(survey.unsatisfied);
            steps += 1;
            moves += survey.unsatisfied.length;
          }
          const members = [1, 2].map(group => lattice.cells.filter(cell => cell === group).length);
          return { segregation: survey.segregation, steps, moves, members };
        });"""
    runs = browser.execute_script(SEEDED + script, radius, density, mix, tolerance)
    settings = {"max_steps": 30, "trials": 2000, "lattices": True}
    engine = simulate(30, tolerance, radius, density / 100, mix / 100, **settings)
    assert {tuple(run["members"]) for run in runs} == {
        tuple(np.bincount(engine.lattice[0].ravel())[1:])
    }
    for name in ("segregation", "steps", "moves"):
        assert (
            stats.ks_2samp([run[name] for run in runs], engine[name], method="asymp").pvalue > 0.001
        )


def test_the_keyboard_works_every_control(browser, find):
    from selenium.webdriver import ActionChains
    from selenium.webdriver.support.wait import WebDriverWait

    def press(*keys):
        ActionChains(browser).send_keys(*keys).perform()
        return find("#status")[0].text

    assert press(TAB, TAB, ENTER, ENTER).startswith("Step 2:")
    assert press(TAB, ENTER).startswith("Step 0:")
    press(TAB, RIGHT, TAB, RIGHT)
    assert [output.text for output in find("output")[:2]] == ["0.355", "2"]
    reached = set()
    for _ in range(20):
        press(TAB)
        reached.add(browser.switch_to.active_element)
    assert reached >= set(find("input, select, button, summary"))
    assert all(control.accessible_name for control in find("input, select, button, svg, canvas"))

    slide(browser, radius=1)
    find("#play")[0].send_keys(ENTER)
    WebDriverWait(browser, 60).until(lambda _: "everyone is satisfied" in find("#status")[0].text)
    assert 0.45 < browser.execute_script("return endings[0][1]") < 0.6


def test_a_slider_starts_a_new_lattice_unless_it_is_kept(browser, find):
    def cells():
        return browser.execute_script("return lattice.cells.join('')")

    first = cells()
    slide(browser, tolerance=0.4)
    second = cells()
    find("#keep")[0].click()
    slide(browser, tolerance=0.9, radius=3)
    assert first != second == cells() and not find("#other-town")[0].is_displayed()
    slide(browser, size=200, density=50, mix=10)
    assert [cells().count(group) for group in "012"] == [20000, 2000, 18000]
    assert find("#other-town")[0].is_displayed()


def test_the_collapse_works_for_the_ising_model_and_nowhere_for_segregation(browser, find):
    assert "do not collapse" in find("#score")[0].text
    slide(browser, xc=2.27, a=1, b=0.125)
    assert "The curves collapse." in find("#score")[0].text
    find("#system")[0].send_keys(DOWN)
    assert "do not collapse" in find("#score")[0].text and find("output")[4].text == "0.35"
    best = browser.execute_script("""
        const along = id => {
          const [min, max] = [Number(byId(id).min), Number(byId(id).max)];
          return Array.from({ length: 16 }, (_, i) => min + (max - min) * i / 15);
        };
        const score = (...at) => collapseScore(rescaled(SYSTEMS.schelling.curves, ...at));
        const scoresAt = x => along("a").flatMap(a => along("b").map(b => score(x, a, b)));
        return Math.min(...along("xc").flatMap(scoresAt));
    """)
    assert best > 30
    # The score can tell: unscaled, the sizes do agree.
    assert browser.execute_script("return collapseScore(SYSTEMS.schelling.curves)") < 3


def test_it_fits_a_phone(browser, show):
    find = show(PAGE, 320, 640)
    assert browser.execute_cdp_cmd("Page.getLayoutMetrics", {})["cssContentSize"]["width"] <= 320
    lattice, slider = find("#lattice")[0].rect, find("#tolerance")[0].rect
    assert lattice["width"] > 250 and slider["y"] + slider["height"] - lattice["y"] < 640

"""The report: its conclusion follows the data, and a real browser shows it without scripts."""

import base64
import io
import shutil

import pytest

from schelling_fss.display import style
from schelling_fss.display.markup import picture
from schelling_fss.display.table import Table
from schelling_fss.estimates import with_interval
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report import pages
from schelling_fss.report.tally import conclusions
from schelling_fss.report.verdicts import Claim, Reading

TC = with_interval(0.27, 0.26, 0.28, "")
ROW = {
    **dict.fromkeys(("weak", "matters", "headline"), "false"),
    **dict.fromkeys(("published", "measured", "low", "high"), "0.25"),
    **{"section": "4.2", "statement": "A claim on T_c. " * 6, "note": "The reason.", "same_as": ""},
    **{"verdict": "reproduced", "kind": "simulated", "stable": "true", "study": "scaling"},
    "evidence": "figures/fss",
}
CLAIMS = {
    "sound": {"study": "conclusions", "published": "< 2", "low": "0.22", "high": "0.27"},
    "unsound": {"study": "conclusions", "verdict": "differs", "kind": "interpretation"},
    "alpha": {"headline": "true"},
    "mixed": {"verdict": "partly", "weak": "true"},
    "vague": {"weak": "true", "evidence": ""},
    "wrong": {"verdict": "differs", "matters": "true", "evidence": "tables/tc"},
    "slip": {"verdict": "differs", "kind": "arithmetic"},
    "slip-again": {"verdict": "differs", "kind": "arithmetic", "same_as": "slip"},
    "opinion": {"verdict": "not_testable", "kind": "interpretation", "study": "", "evidence": ""},
}


class Results(Inputs):
    def claims(self):
        return [ROW | {"id": name} | changes for name, changes in CLAIMS.items()]


def stated():
    """The statements behind the rows. The first has words for its values."""
    worded = Reading("conclusions/x", below=2, claimed="it levels off", found="it grows {} times")
    details = {
        "sound": {"gist": "it is smooth", "readings": (worded,)},
        "unsound": {"gist": "all is"},
    }
    return [Claim(name, "1", "", "", "simulated", **details.get(name, {})) for name in CLAIMS]


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    png = io.BytesIO()
    style.panels(2)[0].savefig(png, format="png")
    wide = Table({str(i): "A long heading" for i in range(12)}, [[TC] * 12])
    item = {"name": "a product", "caption": "Its caption.", "command": "snakemake"}
    products = [
        item | {"anchor": "figures-conclusions", "picture": picture(png.getvalue())},
        item | {"anchor": "figures-fss", "picture": picture(png.getvalue())},
        item | {"anchor": "tables-tc", "table": wide},
    ]
    common = {"seed": 0, "resamples": 9, "cpu_time": "1 s", "runs": wide, "versions": {}}
    common["studies"] = [
        {"name": "scaling", "title": "Scaling", "method": "", "products": products}
    ]
    path = tmp_path_factory.mktemp("report") / "report.html"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pages, "_common", lambda inputs, part: common)
        patch.setattr(pages, "departures", lambda inputs: [])
        patch.setattr(pages, "load_claims", stated)
        path.write_text(pages.paper(Results([])), "utf-8")
    return path


@pytest.fixture(scope="module")
def browser():
    webdriver = pytest.importorskip("selenium.webdriver")
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    driver = shutil.which("chromedriver")
    if not (chromium and driver):
        pytest.skip("needs Chromium and chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for flag in ("headless", "no-sandbox", "disable-dev-shm-usage", "no-proxy-server"):
        options.add_argument(f"--{flag}")
    options.add_argument("--disable-background-networking")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        chrome.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
        yield chrome


def show(browser, report, width, height):
    size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
    browser.get(report.as_uri())
    return lambda selector: browser.find_elements("css selector", selector)


@pytest.mark.parametrize(
    ("outcomes", "sentences"),
    [
        ("reproduced reproduced reproduced", ["The paper is right that A, and that B."]),
        (
            "reproduced differs reproduced",
            ["The paper is right that B.", "The paper is wrong that A."],
        ),
        (
            "partly reproduced not_testable",
            ["The paper is partly right that A.", "This run neither shows nor excludes that B."],
        ),
    ],
)
def test_a_conclusion_takes_the_worst_outcome_of_its_tests(outcomes, sentences):
    gists = {"first": "A", "second": "A", "third": "B"}
    rows = [
        ROW | {"id": name} | {"verdict": outcome}
        for name, outcome in zip(gists, outcomes.split(), strict=True)
    ]
    assert conclusions([*rows, ROW | {"id": "other"}], gists) == sentences


def test_a_slip_counts_once_and_arithmetic_stands_apart(report):
    html = report.read_text("utf-8")
    assert (
        "Of 7 claims beyond arithmetic: 3 reproduced (1 weakly), 1 partly, 2 differing, "
        "1 not testable. Of 1 pieces of arithmetic: 1 differing."
    ) in html
    slips = html[html.index("Slips of arithmetic") : html.index('id="tally"')]
    assert slips.count("data-verdict") == 1
    assert "<script" not in html


def test_the_conclusions_come_first_with_their_values_in_words(report):
    opening = report.read_text("utf-8").partition('id="verdicts"')[0]
    assert "The paper is right that it is smooth." in opening
    assert "The paper is wrong that all is." in opening
    assert '"published">it levels off<' in opening
    assert '"measured">it grows 0.250 [0.220, 0.270] times<' in opening


def test_the_first_screen_holds_the_answer_and_the_conclusions(browser, report):
    find = show(browser, report, 1280, 800)
    assert "The paper is wrong that" in find("#conclusion")[0].text
    rows = find("#paper-conclusions")[0].rect
    assert rows["y"] + rows["height"] <= 800


def test_claims_are_filtered_and_lead_to_their_evidence(browser, report):
    find = show(browser, report, 1280, 800)

    def shown():
        rows = find(".filtered [data-verdict]")
        return [row.get_attribute("id")[6:] for row in rows if row.is_displayed()]

    assert shown() == list(CLAIMS)
    find("#only-differs")[0].click()
    assert shown() == ["unsound", "wrong", "slip", "slip-again"]
    find("#only-simulated")[0].click()
    assert shown() == ["wrong"]
    find("#only-partly")[0].click()
    assert shown() == ["mixed"]
    find("#any-verdict")[0].click()
    assert shown() == ["sound", "alpha", "mixed", "vague", "wrong"]
    find("#claim-wrong .evidence")[0].click()
    assert find(":target")[0].get_attribute("id") == "tables-tc"
    for target in {link.get_dom_attribute("href") for link in find('a[href^="#"]')}:
        assert len(find(target)) == 1, target


def test_it_fits_a_phone_and_prints_its_reasons(browser, report):
    show(browser, report, 360, 740)
    metrics = browser.execute_cdp_cmd("Page.getLayoutMetrics", {})
    assert metrics["cssContentSize"]["width"] <= 360
    pdf = browser.execute_cdp_cmd("Page.printToPDF", {})["data"]
    assert base64.b64decode(pdf).startswith(b"%PDF")

    (reason,) = browser.find_elements("css selector", "#claim-alpha details code")
    visible = "return arguments[0].checkVisibility()"
    assert not browser.execute_script(visible, reason)
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
    assert browser.execute_script(visible, reason)
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})

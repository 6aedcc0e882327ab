"""The report: its conclusion follows the data, and a real browser shows it without scripts."""

import base64
import io
import shutil

import pytest

from schelling_fss.analysis.resampling import missing, with_interval
from schelling_fss.display import style
from schelling_fss.display.markup import picture
from schelling_fss.display.table import Table
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report import conclusion, pages

SCALING = {
    "sizes": [20, 320],
    "tc": with_interval(0.27, 0.26, 0.28, ""),
    "alpha": with_interval(-1.9, -2.1, -1.7, ""),
    "gamma_over_nu": with_interval(0.1, -0.1, 0.3, ""),
}
ROW = {
    **dict.fromkeys(("weak", "qualified", "matters", "headline"), "false"),
    **dict.fromkeys(("published", "measured", "low", "high"), "0.25"),
    **{"section": "4.2", "statement": "A claim on T_c. " * 6, "note": "The reason.", "same_as": ""},
    **{"verdict": "reproduced", "kind": "simulated", "stable": "true", "study": "scaling"},
    "evidence": "figures/fss",
}
CLAIMS = {
    "alpha": {"headline": "true"},
    "vague": {"weak": "true", "evidence": ""},
    "wrong": {"verdict": "differs", "matters": "true", "evidence": "tables/tc"},
    "slip": {"verdict": "differs", "kind": "arithmetic"},
    "slip-again": {"verdict": "differs", "kind": "arithmetic", "same_as": "slip"},
    "opinion": {"verdict": "not_testable", "kind": "interpretation", "study": "", "evidence": ""},
}


class Results(Inputs):
    def claims(self):
        return [ROW | {"id": name} | changes for name, changes in CLAIMS.items()]

    def fit(self, name):
        return SCALING


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    png = io.BytesIO()
    style.panels(2)[0].savefig(png, format="png")
    wide = Table({str(i): "A long heading" for i in range(12)}, [[SCALING["tc"]] * 12])
    item = {"name": "a product", "caption": "Its caption.", "command": "snakemake"}
    products = [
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


def test_the_conclusion_follows_the_data():
    def opening(verdict, **changes):
        return conclusion.on_scaling(SCALING | changes, [{"id": "alpha", "verdict": verdict}])[0]

    critical = with_interval(-0.25, -0.4, -0.1, "")
    assert "reproduces" in opening("reproduced") and "no sign of critical" in opening("reproduced")
    assert "does not reproduce" in opening("differs", alpha=critical)
    assert "more than plain averaging" in opening("differs", alpha=critical)
    assert "paper" not in opening("not_testable")
    assert "too small" in opening("reproduced", alpha=missing("", "one size"))


def test_a_slip_counts_once_and_arithmetic_stands_apart(report):
    html = report.read_text("utf-8")
    assert "Of 4 distinct claims that go beyond arithmetic" in html
    assert "2 reproduce (1 by a weak test), 1 differs and 1 cannot be tested" in html
    assert "1 of the differences bears" in html
    slips = html[html.index("Slips of arithmetic") : html.index('id="tally"')]
    assert slips.count("data-verdict") == 1
    assert "<script" not in html


def test_the_first_screen_holds_the_conclusion_and_a_figure(browser, report):
    find = show(browser, report, 1280, 800)
    assert "no sign of critical scaling" in find("#conclusion")[0].text
    figure = find("img")[0].rect
    assert figure["width"] > 700 and figure["y"] + figure["height"] <= 800


def test_claims_are_filtered_and_lead_to_their_evidence(browser, report):
    find = show(browser, report, 1280, 800)

    def shown():
        rows = find(".filtered [data-verdict]")
        return [row.get_attribute("id")[6:] for row in rows if row.is_displayed()]

    assert shown() == list(CLAIMS)
    find("#only-differs")[0].click()
    assert shown() == ["wrong", "slip", "slip-again"]
    find("#only-simulated")[0].click()
    assert shown() == ["wrong"]
    find("#any-verdict")[0].click()
    assert shown() == ["alpha", "vague", "wrong"]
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

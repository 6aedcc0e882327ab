"""The report: its conclusion follows the data, and a real browser shows it without scripts."""

import base64
import io

import pytest

from schelling_fss.display import style
from schelling_fss.display.markup import picture
from schelling_fss.display.table import Table
from schelling_fss.estimates import with_interval
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report import paper
from schelling_fss.report.tally import conclusions
from schelling_fss.report.verdicts import Claim, Reading

TC = with_interval(0.27, 0.26, 0.28, "")
ROW = {
    **dict.fromkeys(("weak", "matters", "headline"), "false"),
    **dict.fromkeys(("published", "measured", "low", "high"), "0.25"),
    **{"section": "4.2", "statement": "A claim on T_c. " * 6, "note": "The reason.", "same_as": ""},
    **{"verdict": "reproduced", "kind": "simulated", "stable": "true", "study": "scaling"},
    "evidence": "figures/fss",
    "reading": "",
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
    shown = {"picture": picture(png.getvalue())}
    products = {
        "conclusions": [item | shown | {"anchor": "figures-conclusions"}],
        "scaling": [
            item | shown | {"anchor": "figures-fss"},
            item | {"anchor": "tables-tc", "table": wide},
        ],
    }
    common = {"seed": 0, "resamples": 9, "cpu_time": "1 s", "runs": wide, "versions": {}}
    common["studies"] = [
        {"name": name, "title": name, "method": "", "products": items}
        for name, items in products.items()
    ]
    path = tmp_path_factory.mktemp("report") / "report.html"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(paper, "evidence", lambda inputs, built, part: common)
        patch.setattr(paper, "load_claims", stated)
        path.write_text(paper.page(Results([])), "utf-8")
    return path


@pytest.fixture
def browser(browser):
    browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
    return browser


@pytest.mark.parametrize(
    ("outcomes", "sentences"),
    [
        (
            "reproduced reproduced reproduced",
            ["The paper is right that A.", "The paper is right that B."],
        ),
        (
            "reproduced differs reproduced",
            ["The paper is wrong that A.", "The paper is right that B."],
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
        "behaviour, 3 are reproduced, 1 holds in part, 2 differ and 1 has no verdict. "
        "The test is weak for 1 of those reproduced. Of 1 closed-form results, 1 differs."
    ) in html
    slips = html[html.index("Slips of arithmetic") : html.index('id="tally"')]
    assert slips.count("data-verdict") == 1
    assert "<script" not in html


def test_the_conclusions_come_first_with_their_values_in_words(report):
    opening = report.read_text("utf-8").partition('id="artifacts"')[0]
    assert "The paper is right that it is smooth." in opening
    assert "The paper is wrong that all is." in opening
    assert '"published">it levels off<' in opening
    assert '"measured">it grows 0.250 [0.220, 0.270] times<' in opening


def test_the_first_screen_holds_the_answer_the_model_and_the_start_of_the_index(show, report):
    find = show(report, 1280, 800)
    assert "The paper is wrong that" in find("#conclusion")[0].text
    assert (
        find("#conclusion")[0].rect["y"]
        < find("#model")[0].rect["y"]
        < find(".index")[0].rect["y"]
        < 700
    )


def test_the_index_leads_to_a_table_with_its_verdict_claims_and_command(show, report):
    find = show(report, 1280, 800)
    entries = [entry.text.split("\n") for entry in find(".index li")]
    assert len(entries) == 23 and entries[3] == ["Table 1", "Tc for each size", "differs"]
    find(".index a")[0].click()
    (section,) = find(":target")
    for words in ("Table 1.", "It does not match the paper", "snakemake --cores 2 table_1"):
        assert words in section.text
    assert len(find(":target [data-verdict]")) == 1
    assert "It matches the paper in part" in find("#figure_4")[0].text


def test_claims_are_filtered_and_lead_to_their_evidence(browser, show, report):
    find = show(report, 1280, 800)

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


def test_it_fits_a_phone_and_prints_its_reasons(browser, show, report):
    show(report, 360, 740)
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

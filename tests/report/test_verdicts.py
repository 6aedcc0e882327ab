"""The rule that judges claims, and the text that reports them."""

import csv
import io
import re
from dataclasses import replace

import pytest

from schelling_fss.display.markup import subscripts
from schelling_fss.display.table import Table, latex
from schelling_fss.estimates import interval
from schelling_fss.fingerprints import digest
from schelling_fss.layout import RESOURCES, ROOT, read_yaml
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.report import claims, tally
from schelling_fss.report import claims as seeds
from schelling_fss.report.verdicts import KINDS, Claim, Reading, judge, load_claims
from schelling_fss.sweeps.config import load_settings

MEASURED = {
    "value": 0.3,
    "low": 0.29,
    "high": 0.31,
    "repeat_low": 0.28,
    "repeat_high": 0.316,
    "method": "m",
}
ABSENT = {"value": None, "low": None, "high": None, "method": "m", "reason": "too few"}


def claim(*tests, id="id", **details):
    readings = tuple(Reading("study/x", f"way {i}", **test) for i, test in enumerate(tests))
    return Claim(id, "1", "text", "study", "simulated", readings, **details)


@pytest.mark.parametrize(
    ("test", "verdict"),
    [
        ({"published": "0.281"}, "reproduced"),
        ({"published": "0.32"}, "reproduced"),  # 0.315 would have been printed so
        ({"published": "0.320"}, "differs"),
        ({"published": "3.2e-1"}, "reproduced"),
        ({"published": "0.40", "rounding": 0.2}, "reproduced"),
        ({"published": "0.350", "approximate": True}, "reproduced"),
        ({"published": "0.355", "approximate": True}, "differs"),
        ({"within": (0, 0.285)}, "reproduced"),
        ({"within": (0, 0)}, "differs"),
        ({"above": 0}, "reproduced"),
        ({"above": 0.295}, "not_testable"),
        ({"above": 0.295, "scale": 0.01}, "not_testable"),
        ({"above": 0.295, "scale": 0.02}, "differs"),
        ({"above": 0.31}, "differs"),
        ({"below": 0.311}, "reproduced"),
        ({"below": 0.305}, "not_testable"),
        ({"below": 0.285}, "differs"),
    ],
)
def test_rule(test, verdict):
    assert judge(claim(test), [MEASURED]).verdict == verdict
    without = judge(claim(test), [ABSENT])
    assert (without.verdict, without.note) == ("not_testable", "No estimate: too few.")


def test_a_claim_differs_only_if_every_reading_fails():
    fails, holds = {"published": "0.9"}, {"published": "0.3"}
    assert judge(claim(fails, fails), [MEASURED] * 2).verdict == "differs"
    assert judge(claim(fails, holds), [MEASURED, ABSENT]).verdict == "not_testable"
    found = judge(claim(fails, holds), [MEASURED] * 2)
    assert (found.verdict, found.reading) == ("partly", 1)
    assert "way 0, 0.300 [0.290, 0.310] against 0.9 (fails); way 1" in found.note
    assert judge(claim(holds, holds), [MEASURED] * 2).verdict == "reproduced"


def test_an_excluded_reading_is_shown_but_does_not_count():
    fails, holds = {"published": "0.9"}, {"published": "0.3"}
    excluded = {"excluded": "the paper says otherwise"}
    found = judge(claim(holds | excluded, fails), [MEASURED] * 2)
    assert (found.verdict, found.reading) == ("differs", 1)
    assert "Not counted, as the paper says otherwise: way 0" in found.note
    assert judge(claim(fails | excluded, holds), [MEASURED] * 2).verdict == "reproduced"
    assert judge(claim(holds | excluded), [MEASURED]).verdict == "not_testable"


@pytest.mark.parametrize(
    ("test", "repeats", "verdict"),
    [
        ({"published": "0.3"}, (0.1, 0.9), "reproduced"),
        ({"published": "0.3"}, (0.1, 1.1), "not_testable"),
        ({"published": "-0.3"}, (-1.1, -0.1), "not_testable"),
        ({"published": "2.0"}, (0.1, 1.1), "differs"),
        ({"published": "0.3", "scale": 0.1}, (0, 0.9), "reproduced"),
        ({"published": "0.3", "scale": 0.1}, (0, 1.1), "not_testable"),
    ],
)
def test_a_range_of_an_order_of_magnitude_confirms_nothing(test, repeats, verdict):
    measured = MEASURED | {"repeat_low": repeats[0], "repeat_high": repeats[1]}
    assert judge(claim(test), [measured]).verdict == verdict


@pytest.mark.parametrize(
    ("test", "repeats", "weak"),
    [
        ({"published": "0.3"}, (0.2, 0.5), False),
        ({"published": "0.3"}, (0.1, 0.5), True),
        ({"published": "-0.3"}, (-0.5, -0.1), True),
        ({"published": "0.3"}, (-0.3, 0.4), True),
        ({"published": "0.9"}, (0.1, 0.5), False),  # it failed, so it could
        ({"published": "0.0", "scale": 0.25}, (-0.1, 0.3), False),
        ({"within": (0, 0)}, (-0.1, 0.3), True),
        ({"within": (0, 0), "scale": 0.1}, (-0.1, 0.3), True),
        ({"within": (0, 1)}, (0.1, 0.5), False),
    ],
)
def test_a_range_that_would_pass_anything_is_weak(test, repeats, weak):
    found = judge(claim(test), [MEASURED | {"repeat_low": repeats[0], "repeat_high": repeats[1]}])
    assert found.weak == weak == ("A weak test" in found.note)


def test_the_table_counts_a_repeat_once_and_demotes_a_flip(monkeypatch):
    class Inputs:
        def fit(self, name, shape):
            return {"x": MEASURED}

    wrong = claim({"published": "0.9"}, id="first", matters=True, headline=True)
    right = claim({"published": "0.3"}, id="right", matters=True, headline=True, same_as="first")
    listed = [wrong, replace(wrong, id="second", same_as="first"), right]
    recorded = {"first": ["differs"] * 2, "right": ["reproduced", "differs"]}
    monkeypatch.setattr(claims, "load_claims", lambda: listed)
    monkeypatch.setattr(claims, "departures", lambda inputs: [])
    monkeypatch.setattr(claims, "recorded_verdicts", lambda: recorded)
    rows = list(csv.DictReader(io.StringIO(claims.table(Inputs()))))
    assert [[row[key] for key in ("same_as", "matters", "stable", "headline")] for row in rows] == [
        ["", "true", "true", "true"],
        ["first", "true", "", "true"],
        ["", "false", "false", "false"],
    ]
    assert +tally.by_kind(rows)["simulated"] == {"reproduced": 1, "differs": 1}
    shown = [rows[0][key] for key in ("published", "measured", "low", "high", "verdict")]
    assert shown == ["0.9", "0.3", "0.29", "0.31", "differs"]


def test_each_claim_is_well_formed():
    listed = load_claims()
    by_id = {each.id: each for each in listed}
    products = {f"{product.kind}/{product.name}" for product in catalogue().part("paper")}
    assert len(by_id) == len(listed) > 200
    for each in listed:
        assert each.kind in KINDS and each.evidence in {"", *products}, each.id
        assert bool(each.readings) != bool(each.untestable), each.id
        assert not each.same_as or not by_id[each.same_as].same_as, each.id
        for reading in each.readings:
            tests = (reading.published, reading.within, reading.above, reading.below)
            assert sum(test is not None for test in tests) == 1, each.id
            assert bool(reading.words) == (len(each.readings) > 1), each.id


def test_seeds_are_compared_and_recorded(tmp_path, monkeypatch):
    row = {"kind": "simulated", "same_as": "", "weak": "false"}
    tables = [
        [row | {"id": "firm", "verdict": "differs"}, row | {"id": "close", "verdict": verdict}]
        for verdict in ("reproduced", "partly")
    ]
    verdicts = seeds.side_by_side(tables)
    assert seeds.flips(verdicts) == {"close": ["reproduced", "partly"]}
    monkeypatch.setattr(seeds, "RECORD", tmp_path / "seeds.yaml")
    seeds.RECORD.write_text(seeds.record_text([7, 8], tables))
    assert (seeds.recorded_seeds(), seeds.recorded_verdicts()) == ([7, 8], verdicts)
    assert "1 reproduced, 1 differing" in read_yaml(seeds.RECORD)["tally"]


@pytest.mark.parametrize("page", ["README.md", "docs/findings/paper.md"])
def test_the_docs_quote_the_tally_of_the_report(page):
    text = " ".join((ROOT / page).read_text("utf-8").split())
    assert read_yaml(seeds.RECORD)["tally"] in text


def test_no_verdict_that_flips_is_a_headline_or_cited_as_a_finding():
    recorded = seeds.recorded_verdicts()
    listed = load_claims()
    assert {each.id for each in listed} <= set(recorded), "run `./run seeds`, and copy its record"
    assert seeds.recorded_seeds() == [load_settings({}).seed, 1, 2, 3, 4]
    flipping = set(seeds.flips(recorded))
    assert not flipping & {each.id for each in listed if each.headline or each.matters}

    text = (ROOT / "docs/findings/paper.md").read_text("utf-8")
    cited = {
        section.splitlines()[0]: set(re.findall(r"`([\w-]+)`", section)) & set(recorded)
        for section in text.split("\n## ")
    }
    assert cited.pop("Verdicts that depend on the seed") == flipping
    assert not flipping & set().union(*cited.values())
    assert {recorded[name][0] for name in cited["Slips"]} == {"differs"}


def test_the_shipped_config_is_the_papers_protocol():
    experiments = load_settings({}).experiments
    keys = {
        name: digest(experiments[name].described()) for name in catalogue().experiments("paper")
    }
    assert keys == read_yaml(RESOURCES / "protocol.yaml")["experiments"]


def test_text_stays_text():
    assert latex(r"50% of \x & $T_c") == r"50\% of \textbackslash{}x \& \$T\textsubscript{c}"
    assert subscripts("<b>T_c") == "&lt;b&gt;T<sub>c</sub>"


def test_a_table_explains_its_gaps_in_every_format():
    table = Table({"name": "a|b", "x": "X"}, [["p,q", MEASURED], ["r", ABSENT]])
    assert interval(MEASURED) == "0.300 [0.290, 0.310]"
    assert table.render("csv") == 'name,x,x_low,x_high,note\n"p,q",0.3,0.29,0.31,\nr,,,,too few\n'
    assert "| a\\|b | X |" in table.render("md")
    for kind in ("md", "tex"):
        assert "n/a (1)" in table.render(kind) and "(1) No estimate: too few." in table.render(kind)

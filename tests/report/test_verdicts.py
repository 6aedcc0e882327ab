"""The rule that judges claims, and the text that reports them."""

import csv
import io
import re
from dataclasses import replace

import pytest

from schelling_fss.display.latex import latex
from schelling_fss.display.markup import subscripts
from schelling_fss.display.table import Table
from schelling_fss.estimates import interval
from schelling_fss.layout import ROOT, read_yaml
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.inputs import Departures, Inputs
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
    readings = tuple(Reading("scaling/x", f"way {i}", **test) for i, test in enumerate(tests))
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


class Measured(Inputs):
    def fit(self, name, shape):
        return {"x": MEASURED}


def test_the_table_counts_a_repeat_once_and_demotes_a_flip(monkeypatch):
    wrong = claim({"published": "0.9"}, id="first", matters=True, headline=True)
    right = claim({"published": "0.3"}, id="right", matters=True, headline=True, same_as="first")
    listed = [wrong, replace(wrong, id="second", same_as="first"), right]
    recorded = {"first": ["differs"] * 2, "right": ["reproduced", "differs"]}
    monkeypatch.setattr(claims, "load_claims", lambda: listed)
    monkeypatch.setattr(claims, "recorded_verdicts", lambda: recorded)
    rows = list(csv.DictReader(io.StringIO(claims.table(Measured([])))))
    assert [[row[key] for key in ("same_as", "matters", "stable", "headline")] for row in rows] == [
        ["", "true", "true", "true"],
        ["first", "true", "", "true"],
        ["", "false", "false", "false"],
    ]
    assert +tally.by_kind(rows)["simulated"] == {"reproduced": 1, "differs": 1}
    shown = [rows[0][key] for key in ("published", "measured", "low", "high", "verdict")]
    assert shown == ["0.9", "0.3", "0.29", "0.31", "differs"]


@pytest.mark.parametrize(
    ("departures", "judged", "with_record"),
    [
        ({}, "tc steps moore dense p8", "tc steps moore dense p8"),
        ({"enlarged": {"main": 200}}, "tc steps moore dense p8", "steps moore dense p8"),
        ({"changed": ["main", "conclusion_dense"]}, "steps moore p8", "steps moore p8"),
        ({"few_resamples": True}, "p8", "p8"),
        ({"vary": {"densities": 0.7}}, "moore dense p8", ""),
        ({"vary": {"radii": 2}, "skipped": {"conclusion_dense": "why"}}, "moore p8", ""),
    ],
)
def test_a_departure_withholds_only_the_verdicts_that_rest_on_it(departures, judged, with_record):
    names = {"tc": "tc", "steps": "steps-030", "p8": "p8"}
    names |= {"moore": "moore-crossover", "dense": "dense-crossover"}
    text = claims.table(Measured([], departures=Departures(**departures)))
    rows = {row["id"]: row for row in csv.DictReader(io.StringIO(text))}
    shown = {name: rows[id] for name, id in names.items()}
    assert {n for n, row in shown.items() if not row["note"].startswith("No verdict")} == {
        *judged.split()
    }
    assert {n for n, row in shown.items() if row["stable"]} == {*with_record.split()}


def test_a_one_sided_test_refutes_nothing():
    one_sided = {"one_sided": "that happens anyway"}
    assert judge(claim({"below": 0.4} | one_sided), [MEASURED]).verdict == "reproduced"
    failed = judge(claim({"below": 0.2} | one_sided), [MEASURED])
    assert (failed.verdict, failed.note) == (
        "not_testable",
        "It fails the test, but that happens anyway.",
    )


@pytest.mark.parametrize(
    ("verdicts", "verdict", "sentence"),
    [
        ("reproduced", "reproduced", "It matches the paper: its one claim is reproduced."),
        (
            "differs differs not_testable",
            "differs",
            "It does not match the paper: of its 3 claims, 2 differ and 1 has no verdict.",
        ),
        (
            "reproduced differs",
            "partly",
            "It matches the paper in part: of its 2 claims, 1 is reproduced and 1 differs.",
        ),
        ("not_testable not_testable", "not_testable", "The reason."),
    ],
)
def test_a_figure_takes_its_verdict_from_its_claims(verdicts, verdict, sentence):
    rows = [{"verdict": each, "note": "The reason."} for each in verdicts.split()]
    assert tally.match(rows) == (verdict, sentence)
    withheld = {"verdict": "not_testable", "note": "No verdict: why."}
    assert tally.match([*rows, withheld]) == ("not_testable", "No verdict: why.")


def test_each_numbered_figure_and_table_has_a_claim():
    shown = {name for each in load_claims() for name in (each.evidence, *each.also)}
    artifacts = [artifact.product for artifact in catalogue().artifacts]
    assert len(artifacts) == 23 and {f"{each.kind}/{each.name}" for each in artifacts} <= shown


def test_each_claim_is_well_formed():
    listed = load_claims()
    by_id = {each.id: each for each in listed}
    products = {f"{product.kind}/{product.name}" for product in catalogue().part("paper")}
    assert len(by_id) == len(listed) > 200
    for each in listed:
        assert each.kind in KINDS and {each.evidence, *each.also} <= {"", *products}, each.id
        assert set(each.experiments) <= set(catalogue().experiments("paper")), each.id
        assert bool(each.readings) != bool(each.untestable), each.id
        assert not each.same_as or not by_id[each.same_as].same_as, each.id
        for reading in each.readings:
            tests = (reading.within or reading.published, reading.above, reading.below)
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
    assert "1 is reproduced and 1 differs" in read_yaml(seeds.RECORD)["tally"]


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


def test_text_stays_text():
    assert latex(r"50% of \relax & $T_c") == (
        r"50\% of \textbackslash{}relax \& \$\textit{T}\textsubscript{c}"
    )
    assert subscripts("<b>T_c") == "&lt;b&gt;T<sub>c</sub>"


def test_a_table_explains_its_gaps_in_every_format():
    table = Table({"name": "a|b", "x": "X"}, [["p,q", MEASURED], ["r", ABSENT]])
    assert interval(MEASURED) == "0.300 [0.290, 0.310]"
    assert table.render("csv") == 'name,x,x_low,x_high,note\n"p,q",0.3,0.29,0.31,\nr,,,,too few\n'
    assert "| a\\|b | X |" in table.render("md")
    for kind in ("md", "tex"):
        assert "n/a (1)" in table.render(kind) and "(1) No estimate: too few." in table.render(kind)


def test_latex_lines_up_the_decimal_points_and_gives_the_interval_as_its_two_reaches():
    wide = {"value": -12.5, "low": -13.0, "high": -11.5, "method": "m"}
    text = Table({"x": "Peak dS/dT"}, [[MEASURED], [wide]]).render("tex")
    assert r"{Peak \textit{dS}/\textit{dT}}" in text
    assert r"{\phantom{0$-$}0.300$^{+0.010}_{-0.010}$}" in text
    assert r"{$-$12.5$^{+1.0}_{-0.5}$}" in text and r"95\% interval" in text

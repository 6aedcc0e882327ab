"""The rule that judges claims, and the text that reports them."""

import pytest

from schelling_fss.display.formatting import interval, latex
from schelling_fss.display.markup import subscripts
from schelling_fss.display.table import Table
from schelling_fss.layout import RESOURCES, read_yaml
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.report.claims import load_claims, settings_key
from schelling_fss.report.verdicts import Claim, judge
from schelling_fss.settings.config import load_settings

MEASURED = {
    "value": 0.3,
    "low": 0.29,
    "high": 0.31,
    "repeat_low": 0.28,
    "repeat_high": 0.316,
    "method": "m",
}
ABSENT = {"value": None, "low": None, "high": None, "method": "m", "reason": "too few"}


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ({"published": "0.281"}, "reproduced"),
        ({"published": "0.32"}, "reproduced"),  # 0.315 would have been printed so
        ({"published": "0.320"}, "differs"),
        ({"published": "3.2e-1"}, "reproduced"),
        ({"published": "0.40", "rounding": 0.2}, "reproduced"),
        ({"within": (0, 0.285)}, "reproduced"),
        ({"within": (0, 0)}, "differs"),
        ({"above": 0}, "reproduced"),
        ({"above": 0.295}, "differs"),
        ({"below": 0.311}, "reproduced"),
        ({"below": 0.305}, "differs"),
    ],
)
def test_rule(claim, verdict):
    assert judge(Claim("id", "1", "text", **claim), MEASURED)[0] == verdict
    assert judge(Claim("id", "1", "text", **claim), ABSENT) == (
        "not_testable",
        "No estimate: too few.",
    )


def test_each_claim_has_one_test():
    claims = load_claims()
    assert len({claim.id for claim in claims}) == len(claims) >= 80
    for claim in claims:
        tests = (claim.published, claim.within, claim.above, claim.below, claim.untestable)
        assert sum(test is not None for test in tests) == 1, claim.id
        assert (claim.measure is None) == bool(claim.untestable), claim.id


def test_the_shipped_config_is_the_papers_protocol():
    experiments = load_settings({}).experiments
    keys = {
        name: settings_key(experiments[name].model_dump(mode="json"))
        for name in catalogue().experiments("paper")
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

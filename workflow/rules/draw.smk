rule figure:
    """One figure, as vector PDF and as PNG."""
    input:
        graph.inputs("figures"),
    output:
        result("figures/{name}.pdf"),
        report(
            result("figures/{name}.png"),
            caption="../report/caption.rst",
            category=graph.section("figures"),
            labels={"figure": "{name}"},
        ),
    log:
        result("logs/figure/{name}.log"),
    wildcard_constraints:
        name="|".join(catalogue().names("figures")),
    localrule: True
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        spec=graph.spec("figures"),
        caption=graph.caption("figures"),
    shell:
        PRODUCE


rule table:
    """One table, as CSV, LaTeX and Markdown."""
    input:
        graph.inputs("tables"),
    output:
        report(
            result("tables/{name}.csv"),
            caption="../report/caption.rst",
            category=graph.section("tables"),
            labels={"table": "{name}"},
        ),
        result("tables/{name}.tex"),
        result("tables/{name}.md"),
    log:
        result("logs/table/{name}.log"),
    wildcard_constraints:
        name="|".join(catalogue().names("tables")),
    localrule: True
    resources:
        mem_mb=200,
        runtime=5,
    params:
        spec=graph.spec("tables"),
        caption=graph.caption("tables"),
    shell:
        PRODUCE

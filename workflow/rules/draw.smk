rule figure:
    """One figure, as vector PDF and as PNG, from its study's fit or what study.yaml says it needs."""
    input:
        graph.declared_inputs("figures/{name}.pdf"),
    output:
        result("figures/{name}.pdf"),
        report(
            result("figures/{name}.png"),
            caption="../report/caption.rst",
            category=section("figures/{name}.pdf"),
            labels={"figure": "{name}"},
        ),
    log:
        result("logs/figure/{name}.log"),
    wildcard_constraints:
        name=named("figures"),
    priority: priority("figures/{name}.pdf")
    localrule: True
    resources:
        mem_mb=1000,
        runtime=5,
    params:
        caption=caption("figures/{name}.pdf"),
        function=function("figures/{name}.pdf"),
    shell:
        call("{params.function}")


rule table:
    """One table, as CSV, LaTeX and Markdown, from its study's fit or what study.yaml says it needs."""
    input:
        graph.declared_inputs("tables/{name}.csv"),
    output:
        report(
            result("tables/{name}.csv"),
            caption="../report/caption.rst",
            category=section("tables/{name}.csv"),
            labels={"table": "{name}"},
        ),
        result("tables/{name}.tex"),
        result("tables/{name}.md"),
    log:
        result("logs/table/{name}.log"),
    wildcard_constraints:
        name=named("tables"),
    localrule: True
    resources:
        mem_mb=200,
        runtime=5,
    params:
        caption=caption("tables/{name}.csv"),
        function=function("tables/{name}.csv"),
    shell:
        call("{params.function}")

rule claims:
    """Set each claim of the paper beside its measurement, and judge it."""
    input:
        graph.declared_inputs("claims.csv"),
    output:
        report(result("claims.csv"), caption="../report/claims.rst", category="Verdicts"),
    log:
        result("logs/claims.log"),
    localrule: True
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        call("report.claims:table")


rule numbers:
    """A LaTeX macro for each measured number."""
    input:
        graph.declared_inputs("numbers.tex"),
    output:
        result("numbers.tex"),
    log:
        result("logs/numbers.log"),
    localrule: True
    resources:
        mem_mb=200,
        runtime=5,
    shell:
        call("report.numbers:macros")


rule paper_report:
    """The whole reproduction on one page: the claims, and every fit, figure and table."""
    input:
        graph.declared_inputs("report.html"),
    output:
        result("report.html"),
    log:
        result("logs/report.log"),
    localrule: True
    resources:
        mem_mb=500,
        runtime=5,
    shell:
        call("report.paper:page")


rule page:
    """The studies of a target besides the paper, on one page."""
    input:
        graph.declared_inputs("{name}.html"),
    output:
        result("{name}.html"),
    log:
        result("logs/{name}.log"),
    wildcard_constraints:
        name="|".join(catalogue().titles),
    localrule: True
    resources:
        mem_mb=500,
        runtime=5,
    params:
        function=function("{name}.html"),
    shell:
        call("{params.function}")


rule study_page:
    """The verdict on any experiment, on one page."""
    input:
        graph.reads("fits/studies/{experiment}.json", to_make="studies/{experiment}.html"),
    output:
        result("studies/{experiment}.html"),
    log:
        result("logs/study/{experiment}.log"),
    wildcard_constraints:
        experiment=graph.experiments(),
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    shell:
        call("report.pages:experiment")

rule claims:
    """Set each claim of the paper beside its measurement, and judge it."""
    input:
        graph.inputs("claims", "paper"),
    output:
        report(result("claims.csv"), caption="../report/claims.rst", category="Verdicts"),
    log:
        result("logs/claims.log"),
    localrule: True
    resources:
        mem_mb=500,
        runtime=5,
    params:
        spec=graph.spec("claims", "paper"),
    shell:
        PRODUCE


rule numbers:
    """A LaTeX macro for each measured number."""
    input:
        graph.inputs("numbers", "paper"),
    output:
        result("numbers.tex"),
    log:
        result("logs/numbers.log"),
    localrule: True
    resources:
        mem_mb=200,
        runtime=5,
    params:
        spec=graph.spec("numbers", "paper"),
    shell:
        PRODUCE


rule paper_report:
    """The whole reproduction on one page."""
    input:
        graph.inputs("page", "paper"),
    output:
        result("report.html"),
    log:
        result("logs/report.log"),
    localrule: True
    resources:
        mem_mb=500,
        runtime=5,
    params:
        spec=graph.spec("page", "paper"),
    shell:
        PRODUCE


rule page:
    """The studies of a target besides the paper, on one page."""
    input:
        graph.inputs("page"),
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
        spec=graph.spec("page"),
    shell:
        PRODUCE


rule study_page:
    """The scaling diagnostics of any experiment on one page."""
    input:
        graph.inputs("study"),
    output:
        result("studies/{experiment}.html"),
    log:
        result("logs/study/{experiment}.log"),
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        spec=graph.spec("study"),
    shell:
        PRODUCE

rule aggregate:
    """Check an experiment's shards, join them, and take moments at each point."""
    input:
        graph.aggregate_inputs,
    output:
        result("trials/{experiment}.parquet"),
        result("ensembles/{experiment}.parquet"),
    log:
        result("logs/aggregate/{experiment}.log"),
    localrule: True
    resources:
        mem_mb=graph.table_memory,
        runtime=10,
    params:
        spec=graph.aggregate_spec,
    shell:
        f"{JOB} aggregating {FILES}"


rule fit:
    """The estimates of one study, with their intervals."""
    input:
        graph.inputs("fits"),
    output:
        result("fits/{name}.json"),
    log:
        result("logs/fit/{name}.log"),
    wildcard_constraints:
        name="|".join(catalogue().names("fits")),
    localrule: True
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        spec=graph.spec("fits"),
    shell:
        PRODUCE


rule diagnose:
    """The scaling diagnostics of any experiment."""
    input:
        graph.inputs("diagnostics"),
    output:
        result("fits/studies/{experiment}.json"),
    log:
        result("logs/diagnose/{experiment}.log"),
    localrule: True
    resources:
        mem_mb=graph.table_memory,
        runtime=30,
    params:
        spec=graph.spec("diagnostics"),
    shell:
        PRODUCE

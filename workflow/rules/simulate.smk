rule simulate:
    """Run a range of trials for a batch of points."""
    input:
        graph.first_pass,
    output:
        result(SHARD),
    log:
        result("logs/simulate/{folder}/{batch}-{first}-{last}.log"),
    wildcard_constraints:
        folder=NAME,
        batch=BATCH,
        first=r"\d+",
        last=r"\d+",
    priority: graph.shard_seconds  # the longest first, so that none is left to run alone
    threads: 1
    resources:
        **graph.requests(SHARD),
        cpu_seconds=graph.whole_shard_seconds,
    message:
        "Simulate {output}: estimated {resources.cpu_seconds} CPU seconds"
    shell:
        SIMULATE


# Two rules: the light one stays on a cluster's submitting node, and the heavy one is submitted.
for suffix, heavy in (("", False), ("_heavy", True)):

    rule:
        """Check an experiment's shards, join them, and take moments at each point."""
        name:
            f"aggregate{suffix}"
        input:
            graph.shards_of_experiment,
        output:
            result("trials/{experiment}.parquet"),
            result("ensembles/{experiment}.parquet"),
        log:
            result("logs/aggregate/{experiment}.log"),
        wildcard_constraints:
            experiment=graph.experiments(heavy, simulated=True),
        localrule: not heavy
        resources:
            **graph.requests("trials/{experiment}.parquet"),
        shell:
            call("pipeline.aggregating:run")


rule cost:
    """Print the estimated cost of each experiment."""
    localrule: True
    params:
        table=without_traceback(lambda wildcards: forecast(graph.jobs)),
    shell:
        "echo {params.table:q}"


rule prune:
    """Delete the shards that nothing rests on. A dry run lists them."""
    log:
        result(pruning.LOG),
    localrule: True
    params:
        listing=lambda wildcards: graph.to_prune(),
    message:
        "{params.listing}"
    shell:
        call("pipeline.pruning:run", "--output={log:q} --log={log:q}")

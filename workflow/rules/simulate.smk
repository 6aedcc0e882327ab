rule simulate:
    """Run a range of trials for a batch of points."""
    input:
        graph.inputs(SHARD),
    output:
        result(SHARD),
    log:
        result("logs/simulate/{folder}/{batch}-{first}-{last}.log"),
    wildcard_constraints:
        folder=NAME,
        batch=BATCH,
        first=r"\d+",
        last=r"\d+",
    priority: 1
    threads: 1
    resources:
        mem_mb=graph.megabytes(SHARD),
        runtime=graph.minutes(SHARD),
        cpu_seconds=graph.shard_seconds,
    message:
        "Simulate {output}: estimated {resources.cpu_seconds} CPU seconds"
    shell:
        JOB


rule cost:
    """Print the estimated cost of each experiment."""
    localrule: True
    params:
        table=plainly(lambda wildcards: forecast(graph.jobs)),
    shell:
        "echo {params.table:q}"


rule prune:
    """Delete the shards that the config does not use. A dry run lists them."""
    log:
        result(pruning.LOG),
    localrule: True
    params:
        listing=plainly(lambda wildcards: pruning.planned(graph.jobs)),
    message:
        "{params.listing}"
    shell:
        COMMAND + " --output={log:q} --log={log:q}"

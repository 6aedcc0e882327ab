rule simulate:
    """Run a range of trials for a batch of points. The path holds a hash of all that decides them."""
    input:
        graph.shard_source,
    output:
        result("shards/{experiment}/{batch}/{first}-{last}.parquet"),
    log:
        result("logs/simulate/{experiment}/{batch}-{first}-{last}.log"),
    wildcard_constraints:
        batch=r"L\d+-[0-9a-f]+",
        first=r"\d+",
        last=r"\d+",
    priority: 1
    threads: 1
    resources:
        mem_mb=graph.shard_memory,
        runtime=graph.shard_minutes,
        cpu_seconds=graph.shard_seconds,
    params:
        spec=graph.shard_spec,
    message:
        "Simulate {output}: estimated {resources.cpu_seconds} CPU seconds"
    shell:
        f"{JOB} simulating {FILES} --threads {{threads}} --input {{input:q}}"

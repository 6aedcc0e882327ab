# Each step is two rules. The light one stays on the submitting node, and the heavy one is submitted.
TRIALS = "trials/{experiment}.parquet"
FIT = "fits/{name}.json"
DIAGNOSIS = "fits/studies/{experiment}.json"

for suffix, heavy in (("", False), ("_heavy", True)):

    rule:
        """Check an experiment's shards, join them, and take moments at each point."""
        name:
            f"aggregate{suffix}"
        input:
            graph.inputs(TRIALS),
        output:
            result(TRIALS),
            result("ensembles/{experiment}.parquet"),
        log:
            result("logs/aggregate/{experiment}.log"),
        wildcard_constraints:
            experiment=graph.experiments(heavy, simulated=True),
        localrule: not heavy
        resources:
            mem_mb=graph.megabytes(TRIALS),
            runtime=graph.minutes(TRIALS),
        shell:
            JOB

    rule:
        """The estimates of one study, with their intervals."""
        name:
            f"fit{suffix}"
        input:
            graph.inputs(FIT),
        output:
            result(FIT),
        log:
            result("logs/fit/{name}.log"),
        wildcard_constraints:
            name=graph.fits(heavy),
        localrule: not heavy
        resources:
            mem_mb=graph.megabytes(FIT),
            runtime=graph.minutes(FIT),
        shell:
            JOB

    rule:
        """The verdict on any experiment, with its evidence."""
        name:
            f"diagnose{suffix}"
        input:
            graph.inputs(DIAGNOSIS),
        output:
            result(DIAGNOSIS),
        log:
            result("logs/diagnose/{experiment}.log"),
        wildcard_constraints:
            experiment=graph.experiments(heavy),
        localrule: not heavy
        resources:
            mem_mb=graph.megabytes(DIAGNOSIS),
            runtime=graph.minutes(DIAGNOSIS),
        shell:
            JOB

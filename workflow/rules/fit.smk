# A fit turns trials into estimates with intervals. Its code is studies/<name>/fit.py, and the
# study.yaml beside that states its method. A study without a rule here gets one from the loops.


rule fit_scaling:
    """Finite-size scaling of the Moore model: T_c, the exponents α, γ/ν and β, and the collapse."""
    input:
        graph.reads(
            "trials/main.parquet", "trials/repeats_of_main.parquet", to_make="fits/scaling.json"
        ),
    output:
        result("fits/scaling.json"),
    log:
        result("logs/fit/scaling.log"),
    localrule: graph.is_light("scaling")
    resources:
        **graph.requests("fits/scaling.json"),
    shell:
        call("studies.scaling.fit:fit")


rule fit_binder_drift:
    """Binder drift: do the cumulants of different sizes cross, and does T_c(L) settle?"""
    input:
        graph.reads(
            "trials/binder.parquet",
            "trials/repeats_of_binder.parquet",
            to_make="fits/binder_drift.json",
        ),
    output:
        result("fits/binder_drift.json"),
    log:
        result("logs/fit/binder_drift.log"),
    localrule: graph.is_light("binder_drift")
    resources:
        **graph.requests("fits/binder_drift.json"),
    shell:
        call("studies.binder_drift.fit:fit")


rule fit_variance:
    """The variance trajectory: how Var(S) at T_c falls with L in wide neighbourhoods."""
    input:
        graph.reads(
            "trials/variance.parquet",
            "trials/repeats_of_variance.parquet",
            to_make="fits/variance.json",
        ),
    output:
        result("fits/variance.json"),
    log:
        result("logs/fit/variance.log"),
    localrule: graph.is_light("variance")
    resources:
        **graph.requests("fits/variance.json"),
    shell:
        call("studies.variance.fit:fit")


rule fit_steps:
    """The erf decomposition: S(T) as a sum of steps at the fractions that a neighbourhood allows."""
    input:
        graph.reads("trials/main.parquet", "trials/noiseless.parquet", to_make="fits/steps.json"),
    output:
        result("fits/steps.json"),
    log:
        result("logs/fit/steps.log"),
    localrule: graph.is_light("steps")
    resources:
        **graph.requests("fits/steps.json"),
    shell:
        call("studies.steps.fit:fit")


rule fit_radii:
    """T_c(k): where S rises, and how sharply, for each number of neighbours k."""
    input:
        graph.reads(
            "trials/radius_coarse.parquet",
            "trials/radius_fine.parquet",
            "trials/paper_slope_grid.parquet",
            "trials/repeats_of_radius_coarse.parquet",
            "trials/repeats_of_radius_fine.parquet",
            to_make="fits/radii.json",
        ),
    output:
        result("fits/radii.json"),
    log:
        result("logs/fit/radii.log"),
    localrule: graph.is_light("radii")
    resources:
        **graph.requests("fits/radii.json"),
    shell:
        call("studies.radii.fit:fit")


rule fit_heterogeneous:
    """Heterogeneous tolerance: T_c for Beta thresholds of each concentration κ."""
    input:
        graph.reads("trials/heterogeneous.parquet", to_make="fits/heterogeneous.json"),
    output:
        result("fits/heterogeneous.json"),
    log:
        result("logs/fit/heterogeneous.log"),
    localrule: graph.is_light("heterogeneous")
    resources:
        **graph.requests("fits/heterogeneous.json"),
    shell:
        call("studies.heterogeneous.fit:fit")


WRITTEN_OUT = ("scaling", "binder_drift", "variance", "steps", "radii", "heterogeneous")

for study in (study for study in catalogue().studies["paper"] if study.name not in WRITTEN_OUT):

    rule:
        """The estimates of this study of the paper, with their intervals."""
        name:
            f"fit_{study.name}"
        input:
            graph.declared_inputs(f"fits/{study.name}.json"),
        output:
            result(f"fits/{study.name}.json"),
        log:
            result(f"logs/fit/{study.name}.log"),
        priority: priority(f"fits/{study.name}.json")
        localrule: graph.is_light(study.name)
        resources:
            **graph.requests(f"fits/{study.name}.json"),
        params:
            function=function(f"fits/{study.name}.json"),
        shell:
            call("{params.function}")


# Two rules each: the light one stays on a cluster's submitting node, and the heavy one is submitted.
for suffix, heavy in (("", False), ("_heavy", True)):

    rule:
        """The estimates of a study beyond the paper, or one step of a long fit."""
        name:
            f"fit{suffix}"
        input:
            graph.declared_inputs("fits/{name}.json"),
        output:
            result("fits/{name}.json"),
        log:
            result("logs/fit/{name}.log"),
        wildcard_constraints:
            name=graph.fits(heavy),
        localrule: not heavy
        resources:
            **graph.requests("fits/{name}.json"),
        params:
            function=function("fits/{name}.json"),
        shell:
            call("{params.function}")

    rule:
        """The verdict on any experiment, with its evidence."""
        name:
            f"diagnose{suffix}"
        input:
            graph.trials_or_data,
        output:
            result("fits/studies/{experiment}.json"),
        log:
            result("logs/diagnose/{experiment}.log"),
        wildcard_constraints:
            experiment=graph.experiments(heavy),
        localrule: not heavy
        resources:
            **graph.requests("fits/studies/{experiment}.json"),
        shell:
            call("report.experiments")

"""The SLURM profile, against stand-ins for SLURM's programs. `tests/slurm/run` has real ones."""

import os

import pytest
import yaml

from schelling_fss.layout import ROOT

TARGET = "results/trials/own.parquet"
# `sbatch` refuses or runs a job as the file `plan` says, a line a call; the job is never queued.
PROGRAMS = {
    "sbatch": """
        number=$(echo >>calls; wc -l <calls); fate=$(sed -n "${number}p" plan)
        case $fate in
        refuse*) echo "sbatch: error: ${fate#refuse }" >&2; exit 1 ;;
        run) for word; do :; done; SLURM_JOB_ID=$number sh -c "${word#--wrap=}" >&2 ;;
        *) echo "$fate" >accounting ;;
        esac
        echo "$number"
    """,
    "srun": 'while case $1 in -*) ;; *) false ;; esac; do shift; done; exec "$@"',
    # It lists a job of another run, and fails when it is asked for the second time.
    "squeue": "echo '99|RUNNING|None'; [ $(echo >>asked; wc -l <asked) != 2 ]",
    "sacct": "cat accounting",
    "sinfo": "echo 'only*'",
    "scontrol": "",
}


def submit(project, plan, **options):
    (project / "bin").mkdir()
    for name, script in PROGRAMS.items():
        (project / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
        (project / "bin" / name).chmod(0o755)
    (project / "plan").write_text("\n".join(plan) + "\n")
    project.configure(own={"sizes": 10, "tolerances": 0.3, "trials": 3})
    environment = os.environ | {"PATH": f"{project / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    flags = ("--workflow-profile", "slurm", "--seconds-between-status-checks", "1")
    return project.run(TARGET, *flags, launcher=True, env=environment, timeout=300, **options)


@pytest.fixture
def project(project):
    """The plugin does not quote the paths in the command that it submits."""
    project.root = project.root.rename(project.root.with_name("project"))
    return project


def test_a_run_outlasts_a_submit_limit_a_failed_query_and_a_cancelled_job(project):
    output = submit(project, ["refuse AssocMaxSubmitJobLimit", "CANCELLED by 0", "run"])
    assert "limit on submitted jobs" in output and "SLURM does not answer" in output
    assert "SLURM job 2 was cancelled" in output
    assert len(project.trials("own")) == 3


def test_a_refusal_is_shown_once_with_its_cause(project):
    output = submit(project, ["refuse invalid partition specified: none"] * 3, fails=True)
    assert output.count("invalid partition specified: none") == 1 and "--wrap" not in output


def test_the_profile_has_all_of_the_default_one_that_it_replaces():
    default, slurm = (
        yaml.safe_load((ROOT / "profiles" / name / "profile.yaml").read_bytes())
        for name in ("default", "slurm")
    )
    assert default.items() <= slurm.items()

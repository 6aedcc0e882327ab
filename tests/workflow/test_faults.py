"""Kills, failed writes, bad shards and bad configs, as a user meets them."""

import json
import os
import re
import resource
import signal
import subprocess
import time

import psutil

from schelling_fss import simulate

TARGET = "results/trials/own.parquet"


def assert_trials_are_right(project, rows):
    table = project.trials("own")
    assert len(table) == rows
    for (size, seed), stored in table.groupby(["size", "seed"]):
        fresh = simulate(size=size, tolerance=0.3, seed=seed, trials=len(stored))
        assert stored[fresh.columns].reset_index(drop=True).equals(fresh)


def test_a_killed_run_resumes(project):
    trials = {10: 2, 12: 4, 14: 6, 16: 8}  # they differ, so each size has a job
    project.configure(own={"sizes": [*trials], "tolerances": 0.3, "trials": trials})
    process = subprocess.Popen(
        project.command(TARGET, "--cores", "1"),
        cwd=project.root,
        start_new_session=True,
        stderr=subprocess.DEVNULL,
    )
    while len(project.shards()) < 3 and process.poll() is None:
        time.sleep(0.02)
    os.killpg(process.pid, signal.SIGKILL)
    assert process.wait() == -signal.SIGKILL
    finished = sorted(project.shards().items(), key=lambda item: item[1])[:2]

    project.run("--unlock")
    project.run(TARGET)
    assert dict(finished).items() <= project.shards().items()
    assert_trials_are_right(project, 20)


def test_a_failed_write_is_explained_and_resumes(project):
    def small_files_only():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    project.configure(own={"sizes": [10, 30], "tolerances": 0.3, "trials": {10: 5, 30: 20_000}})
    output = project.run(
        TARGET, "--keep-going", fails=True, forked=False, preexec_fn=small_files_only
    )
    assert "Could not write results/shards/own/L30" in output and "Traceback" not in output
    finished = project.shards()
    assert len(finished) == len(list(project.root.glob("results/shards/*/*/*"))) == 1

    project.run(TARGET)
    assert finished.items() <= project.shards().items()
    assert_trials_are_right(project, 20_005)


def test_a_truncated_shard_is_named_and_only_it_is_replaced(project):
    own = {"sizes": [10, 12], "tolerances": 0.3, "trials": {10: 4, 12: 6}}
    project.configure({"results": "-out"}, own=own)
    project.run("--", "-out/trials/own.parquet")
    shard, whole = sorted(project.root.glob("-out/shards/*/*/*"))
    shard.write_bytes(shard.read_bytes()[:200])
    (project / "-out/trials/own.parquet").unlink()
    written = whole.stat().st_mtime_ns
    output = project.run("--", "-out/trials/own.parquet")
    assert f"{shard.relative_to(project.root)} is truncated or damaged" in output
    assert whole.stat().st_mtime_ns == written
    (project / "-out").rename(project / "results")
    assert_trials_are_right(project, 10)


def test_a_config_error_is_one_line_before_any_job(project):
    output = project.run("all", "--config", "experiments={main: {trails: 5}}", fails=True)
    assert "Config error: experiments.main: unknown key 'trails'; did you mean 'trials'?" in output
    assert "Traceback" not in output and "common.smk" not in output
    assert not (project / "results").exists()


def test_a_bom_crlf_and_strings_from_the_command_line(project):
    text = "\ufeffexperiments:\r\n  own:\r\n    sizes: 10\r\n    tolerances: 3/10\r\n"
    (project / "own.yaml").write_bytes(text.encode())
    project.run(TARGET, "--config", "experiments={own: {trials: 7}}")
    assert_trials_are_right(project, 7)


def start_a_long_run(project, *arguments):
    """The launcher, once its shard is being simulated."""
    project.configure(own={"sizes": 500, "tolerances": 0.9, "max_steps": 10**7, "trials": 1})
    process = subprocess.Popen(
        project.command(TARGET, *arguments, launcher=True),
        cwd=project.root,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
        stderr=subprocess.PIPE,
        text=True,
    )
    while not any(project.root.glob("results/logs/simulate/own/*.task.json")):
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.05)
    return process


def test_a_second_working_folder_is_told_of_the_first_and_ctrl_c_is_no_failure(project, tmp_path):
    (tmp_path / "other").mkdir()
    elsewhere = ("--directory", tmp_path / "other", "--config", f"results={project / 'results'}")
    theory = "results/fits/theory.json"
    with start_a_long_run(project) as process:
        try:
            refusal = project.run(project / theory, *elsewhere, launcher=True, fails=True)
            project.run(project / theory, "--dry-run", *elsewhere)
            assert "Another run" in project.run("prune", fails=True)
            project.run(theory)  # Snakemake's own lock serves within one working folder
        finally:
            os.killpg(process.pid, signal.SIGINT)
        lines = process.stderr.read().splitlines()
    (line,) = refusal.splitlines()
    assert f"process {process.pid} on" in line and str(project.root) in line
    assert len(lines) == 2 and lines[1].startswith("Interrupted.")
    project.run(project / theory, *elsewhere)
    assert not any(project.root.glob("results/.run-*"))


def test_a_job_that_is_killed_is_said_to_be(project):
    with start_a_long_run(project) as process:
        psutil.Process(process.pid).children(recursive=True)[-1].kill()
        assert "It was killed" in process.stderr.read()


def test_a_log_that_cannot_be_written_is_named(project):
    project.configure(own={"sizes": 10, "tolerances": 0.3})
    project.edit("pipeline/__main__.py", "_LogFile(arguments.log", '_LogFile("/dev/full"')
    output = project.run(TARGET, launcher=True, fails=True)
    assert re.search(r"Could not write results/logs/simulate/.*: No space left", output)
    assert "Traceback" not in output


def test_a_study_under_a_shipped_name_needs_a_target(project):
    project.configure(small={"sizes": 10, "tolerances": 0.3})
    assert "give it another name" in project.run("--dry-run", fails=True)
    assert project.pending("results/trials/small.parquet") == {"simulate": 1, "aggregate": 1}


def test_results_hold_no_absolute_path_outside_their_logs(project, tmp_path):
    secret = tmp_path / "secret"
    for size in (8, 16):
        (secret / f"L{size}").mkdir(parents=True)
        rows = (f"{size},{x},{(x + trial) % 7}\n" for x in range(5) for trial in range(6))
        (secret / f"L{size}/out.csv").write_text("L,T,m\n" + "".join(rows))
    (secret / "start.txt").write_text("1212\n2120\n1012\n2121\n")
    start = {"initial": "start.txt", "trials": 5}
    experiments = {
        "own": start | {"tolerances": [0.2, 0.5]},
        "fine": start | {"around": "own", "tolerances": 0},
        "theirs": {"data": ["L8/out.csv", "L16/out.csv"]},
    }
    config = secret / "mine.yaml"
    config.write_text(json.dumps({"resamples": 50, "experiments": experiments}))
    project.run("--configfile", config)
    files = [file for file in project.root.glob("results/**/*.*") if file.is_file()]
    shared = [file for file in files if "logs" not in file.parts]
    assert len(shared) > 20 and not [file for file in shared if b"secret" in file.read_bytes()]
    assert "L8/out.csv, L16/out.csv" in (project / "results/studies/theirs.html").read_text("utf-8")

    before = project.trials("fine")
    project.run("results/trials/fine.parquet", "--forceall", "--configfile", config)
    assert project.trials("fine").equals(before)

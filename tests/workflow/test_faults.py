"""Kills, failed writes, bad shards and bad configs, as a user meets them."""

import os
import resource
import signal
import subprocess
import time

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
    output = project.run(TARGET, "--keep-going", fails=True, preexec_fn=small_files_only)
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

"""What `schelling-fss run` prints."""

import os

from schelling_fss.cli.working_folder import CHECKOUT

STUDY = "```yaml\nexperiments:\n\town: # Étude\n\t\tsizes: 10\n\t\ttolerances: [0.3, 0.9]\n```\n"
TARGET = "results/trials/own.parquet"


def test_a_small_study_takes_a_few_lines_and_ends_with_its_page(project):
    (project / "own.yaml").write_text(STUDY, "utf-16")
    arguments = ("--config", "experiments.own.trials=7", "experiments.own.max_steps=9")
    lines = project.run(*arguments, launcher=True).splitlines()
    assert len(lines) <= 5 and lines[-1] == "Open results/studies/own.html"
    assert lines[0].startswith("5 jobs, estimated at")
    assert any(" of 14 trials of 'own' hit the step cap" in line for line in lines)
    assert project.run(*arguments, launcher=True).splitlines()[-1] == lines[-1]
    assert "Job stats" in project.run(TARGET, "-f", "--full-output", *arguments, launcher=True)


def test_a_failure_shows_its_cause_and_its_log(project):
    (project / "rows.csv").write_text("L,T,m\n8,1,0.5\n8,2\n")
    project.configure(theirs={"data": "rows.csv"})
    output = project.run(launcher=True, fails=True)
    assert "line 3" in output and "Its log is results/logs/diagnose/theirs.log" in output
    assert "Open" not in output and len(output.splitlines()) < 12


def test_an_unknown_target_gets_a_hint(project):
    output = project.run("reach.yaml", launcher=True, fails=True)
    assert output.endswith("If it is a config, write --configfile reach.yaml.\n")


def test_paths_are_taken_from_where_the_user_stands(project, tmp_path):
    def run(*arguments, **options):
        """As the script `run` calls the launcher."""
        elsewhere = {"cwd": desk, "env": os.environ | {CHECKOUT: str(project.root)}}
        return project.run(*arguments, launcher=True, **elsewhere, **options).splitlines()[-1]

    desk = tmp_path / "desk"
    desk.mkdir()
    (desk / "Snakefile").write_text("raise SystemExit('another workflow')\n")
    (desk / "mine.yaml").write_text("experiments:\n  own: {sizes: 8, tolerances: 0.3}\n")
    assert run(TARGET, "--configfile", "mine.yaml") == f"Open {TARGET}"
    assert (desk / TARGET).exists() and not (project / "results").exists()

    mine = ("--configfile", desk / "mine.yaml")
    assert run(TARGET, *mine) == f"Open {project / TARGET}"
    typed = "out/trials/own.parquet"
    assert run(typed, *mine, "--config", "results=out") == f"Open {desk / typed}"

    assert "would delete shards of the checkout" in run("prune", fails=True)
    assert any(project.root.glob("results/shards/own/*/*.parquet"))


def test_a_run_that_stops_early_says_so_and_offers_no_page(project):
    project.configure(own={"sizes": 10, "tolerances": 0.3})
    for opening in ("Done in", "Nothing to be done."):
        lines = project.run("--until", "aggregate", launcher=True).splitlines()
        assert any(line.startswith(opening) for line in lines[-2:])
        assert "html" not in lines[-1]


def test_an_error_in_the_logger_loses_no_message(project):
    project.edit("cli/terminal.py", "self.held, self.jobs_left = None,", "1 / 0, ")
    project.configure(theirs={"data": "rows.csv"})
    (project / "rows.csv").write_text("L,T,m\n8,1,0.5\n8,2\n")
    output = project.run(launcher=True, fails=True)
    assert "Job stats" in output and "line 3" in output


def test_a_results_folder_may_be_named_like_a_number(project):
    dated = ("2026_01_05/fits/theory.json", "--dry-run", "--config", "results=2026_01_05")
    assert "fit_theory" in project.run(*dated, launcher=True)
    assert "write ./ before it" in project.run(*dated, fails=True)


def test_an_unfit_working_folder_or_profile_gets_one_line(project):
    (line,) = project.run("--workflow-profile", "slrum", launcher=True, fails=True).splitlines()
    assert "no profile slrum" in line
    (project / ".snakemake").rmdir()
    (project / ".snakemake").touch()  # root may write into any folder, but not into a file
    (line,) = project.run(launcher=True, fails=True).splitlines()
    assert "cannot be written" in line and "--directory" in line

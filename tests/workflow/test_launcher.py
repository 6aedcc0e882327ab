"""What `schelling-fss run` prints."""

STUDY = "```yaml\nexperiments:\n\town: # Étude\n\t\tsizes: 10\n\t\ttolerances: [0.3, 0.9]\n```\n"
TARGET = "results/trials/own.parquet"


def test_a_small_study_takes_a_few_lines_and_ends_with_its_page(project):
    (project / "own.yaml").write_text(STUDY, "utf-16")
    arguments = ("--config", "experiments.own.trials=7", "experiments.own.max_steps=9")
    lines = project.run(*arguments, launcher=True).splitlines()
    assert len(lines) <= 6 and lines[-1] == "Open results/studies/own.html"
    assert any("5 jobs, estimated at" in line for line in lines)
    assert any(" of 14 trials of 'own' hit the step cap" in line for line in lines)
    assert project.run(*arguments, launcher=True).splitlines()[-1] == lines[-1]
    assert "Job stats" in project.run(TARGET, "-f", "--full-output", *arguments, launcher=True)


def test_a_failure_shows_its_cause_and_its_log(project):
    (project / "rows.csv").write_text("L,T,m\n8,1,0.5\n8,2\n")
    project.configure(theirs={"data": "rows.csv"})
    output = project.run(launcher=True, fails=True)
    assert "line 3" in output and "Its log is results/logs/diagnose/theirs.log" in output
    assert "Open" not in output and len(output.splitlines()) < 12

"""Whatever was changed, deleted or restored, a run ends with the files of a clean build.

For more histories than CI has time for: HISTORIES=20 ./run test tests/workflow/test_any_history.py
"""

import os
import random
import shutil

import pytest

from schelling_fss.pipeline import store

TARGETS = ("tables/dissimilarity.csv", "trials/fine.parquet")
FINE = {"sizes": 12, "around": "dissimilarity", "tolerances": [-0.01, 0.01], "trials": 5}
CHOICES = {
    "seed": [1, 2],
    "shard_seconds": [30, 0.001],
    "tolerances": [[0.2, 0.3, 0.4], [0.2, 0.26, 0.3, 0.4], [0.24, 0.3, 0.4]],
    "trials": [5, 8],
    "floor": [True, False],
}
ROUNDS, ACTIONS = 4, 4


class History:
    def __init__(self, project, seed):
        self.project, self.random = project, random.Random(seed)
        self.settings = {key: values[0] for key, values in CHOICES.items()}
        self.backups, self.story = [], []

    def build(self, results="results"):
        first = {"sizes": 12, **self.settings}
        top = {key: first.pop(key) for key in ("seed", "shard_seconds")}
        self.project.configure(top | {"results": results}, dissimilarity=first, fine=FINE)
        self.project.run(*(f"{results}/{target}" for target in TARGETS))

    def back_up(self):
        self.backups.append(self.project / f"backup-{len(self.backups)}")
        for folder in ("results", ".snakemake"):
            shutil.copytree(self.project / folder, self.backups[-1] / folder)

    def change(self):
        key = self.random.choice(list(CHOICES))
        self.settings[key] = self.random.choice(
            [v for v in CHOICES[key] if v != self.settings[key]]
        )
        return key, self.settings[key]

    def pick(self, root, patterns=("results/*", "results/*/*", "results/*/*/*", ".snakemake")):
        paths = sorted(p for p in root.glob(self.random.choice(patterns)) if "logs" not in p.parts)
        return self.random.choice(paths).relative_to(root) if paths else "nothing"

    def delete(self):
        path = self.project / self.pick(self.project.root)
        shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)
        return path

    def restore(self):
        """With the old dates, or with new ones."""
        backup, copy = (
            self.random.choice(self.backups),
            self.random.choice([shutil.copy, shutil.copy2]),
        )
        path = self.pick(backup)
        if (backup / path).is_dir():
            shutil.copytree(
                backup / path, self.project / path, copy_function=copy, dirs_exist_ok=True
            )
        elif (backup / path).exists():
            (self.project / path).parent.mkdir(parents=True, exist_ok=True)
            copy(backup / path, self.project / path)
        return backup, path, copy.__name__

    def spoil(self):
        path = self.project / self.pick(self.project.root, ["results/*/*.*", "results/.r*/*/*"])
        path.write_text("spoilt")
        return path


def contents(results):
    """The timing in a Parquet header is all that may differ."""
    table, header = store.read(results / "trials/fine.parquet")
    return table, header | {"cpu_seconds": 0}, (results / "tables/dissimilarity.csv").read_bytes()


@pytest.mark.parametrize("seed", range(int(os.environ.get("HISTORIES", 1))))
def test_any_history_ends_as_a_clean_build(project, seed):
    history = History(project, seed)
    history.build()
    for _ in range(ROUNDS):
        history.back_up()
        actions = [history.change, history.delete, history.restore, history.spoil]
        for action in history.random.choices(actions, [3, 2, 3, 1], k=ACTIONS):
            history.story.append((action.__name__, action()))
        history.build()
    history.build("clean")
    assert contents(project / "results") == contents(project / "clean"), history.story
    for file in (project / "clean").glob("tables/*"):
        assert (
            file.read_bytes()
            == (project / "results" / file.relative_to(project / "clean")).read_bytes()
        )

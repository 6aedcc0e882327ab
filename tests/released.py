"""The results that each release wrote, and their configs after the changelog's upgrade step."""

from pathlib import Path

from schelling_fss.layout import read_yaml

RELEASES = [
    Path(__file__).parent / "pipeline" / name for name in ("format-1", "format-2", "release-1.2")
]


def experiments_of(release):
    experiments = read_yaml(release / "config.yaml")["experiments"]
    for entry in experiments.values():
        if "temperatures" not in entry and entry.get("rules") != "netlogo":
            entry["plateau_window"] = 20
    return experiments

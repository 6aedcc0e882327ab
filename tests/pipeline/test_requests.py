"""Which jobs stay on a cluster's login node, and what the others ask for."""

import re

from schelling_fss.pipeline.graph import Targets, table_megabytes
from schelling_fss.sweeps.config import load_settings
from schelling_fss.sweeps.costs import BASE_MEMORY_MB
from schelling_fss.sweeps.experiments import Data


def matching(pattern, *names):
    return [name for name in names if re.fullmatch(pattern, name)]


def test_only_light_jobs_stay_on_the_login_node():
    tiny = {"sizes": 4, "tolerances": 0.3}
    own = {"few": tiny, "many": tiny | {"trials": 200_000}, "theirs": {"data": "sweep.csv"}}
    config = {"experiments": own | {"dissimilarity": {"trials": 200_000}}}
    targets = Targets(config, load_settings(config))
    assert matching(targets.experiments(heavy=True), *own) == ["many"]
    assert matching(targets.experiments(heavy=False), *own) == ["few", "theirs"]
    assert matching(targets.experiments(simulated=True), *own) == ["few", "many"]

    fits = "theory", "dissimilarity", "dense_precursor"  # light, of many trials, and slow
    assert matching(targets.fits(heavy=True), *fits) == ["dissimilarity", "dense_precursor"]
    assert matching(targets.fits(heavy=False), *fits) == ["theory"]


def test_the_memory_for_a_users_files_grows_with_their_unpacked_size(tmp_path):
    def extra_megabytes(name):
        data = Data.model_validate({"data": str(tmp_path / name)})
        return table_megabytes(data, 1000) - BASE_MEMORY_MB

    for name in ("plain.csv", "packed.csv.gz"):
        (tmp_path / name).write_bytes(bytes(1_000_000))
    assert extra_megabytes("yet to be made.csv") == 0
    assert 10 < extra_megabytes("plain.csv") < extra_megabytes("packed.csv.gz") < 1000


def test_a_table_of_lattices_has_room_for_the_largest_size():
    own = {"sizes": [10, 1000], "tolerances": 0.3, "trials": 100, "record": "lattice"}
    experiment = load_settings({"experiments": {"own": own}}).sweeps["own"]
    assert table_megabytes(experiment, 50) - BASE_MEMORY_MB > 100 * 1000**2 / 1e6

"""How far a run has come, with each job weighted by its estimated cost."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from statistics import fmean

from schelling_fss.pipeline.ledger import Entry

TRUSTED_SHARE = 0.05  # the estimate of the pace counts as much as this share of the run
NEARLY = 0.9  # a job that overruns its estimate stays this far done


def planned_seconds(entries: list[Entry], counts: Mapping[str, int]) -> float:
    """The cost of a run of `counts` jobs of each rule. Those beyond the due ones were forced."""
    shards = sum(count for rule, count in counts.items() if rule.endswith("simulate"))
    total = 0.0
    for is_shard, count in ((True, shards), (False, counts.get("total", 0) - shards)):
        due = [e.seconds for e in entries if e.is_shard == is_shard and e.due]
        others = [e.seconds for e in entries if e.is_shard == is_shard and not e.due]
        total += fmean(due or [0]) * min(count, len(due))
        total += fmean(others or [0]) * min(max(count - len(due), 0), len(others))
    return total


@dataclass
class Progress:
    total: float  # estimated CPU seconds
    cores: int
    clock: Callable[[], float]
    done: float = 0.0
    running: dict[int, tuple[float, float]] = field(default_factory=dict)  # start and estimate

    def __post_init__(self) -> None:
        self.began = self.clock()

    def start(self, job: int, seconds: float) -> None:
        self.running[job] = self.clock(), seconds

    def finish(self, job: int) -> None:
        self.done += self.running.pop(job, (0, 0))[1]

    @property
    def share(self) -> float:
        now = self.clock()
        begun = sum(min(now - start, NEARLY * cost) for start, cost in list(self.running.values()))
        return min((self.done + begun) / self.total, 0.99)

    @property
    def seconds_left(self) -> float:
        """The time still needed at the pace so far; early on, mostly at the estimated pace."""
        share, elapsed = self.share, self.clock() - self.began
        whole = (elapsed + TRUSTED_SHARE * self.total / self.cores) / (share + TRUSTED_SHARE)
        return (1 - share) * whole

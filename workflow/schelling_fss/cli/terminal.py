"""What the launcher shows of Snakemake's log: cost, progress, warnings and failures.

The published logger plugins count jobs, which here differ in cost by a factor of a thousand.
"""

import logging
import re
import signal
import sys
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean

from snakemake_interface_logger_plugins.common import LogEvent

from schelling_fss.checks import hint
from schelling_fss.cli.working_folder import as_the_user_sees
from schelling_fss.pipeline import invocation
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.invocation import PlannedJob
from schelling_fss.sweeps.costs import duration

BAR = 30
REDRAW_SECONDS, LINE_SECONDS = 0.5, 60
MOST_WARNINGS = 3  # of one rule; beyond, the first stands for all
LOG_LINES = 12  # of a failed job
# What Snakemake adds to every failed job, after its cause has been shown.
_ECHOES = re.compile("CalledProcessError|Exiting because a job|At least one job did not")
_PREAMBLE = re.compile("Config file .* is extended|Assuming unrestricted|Building DAG")
_SIGNAL = re.compile(r"died with <Signals.\w+: (\d+)>|exit status (1[3-5]\d)")
_INTERRUPTED = "Interrupted. What was finished is kept, and the same command goes on from there."
_NO_RULE = re.compile(r"No rule to produce (.*) \(if you use")

TRUSTED_SHARE = 0.05  # the estimate of the pace counts as much as this share of the run
NEARLY = 0.9  # a job that overruns its estimate stays this far done

_TARGETS = ("all", "figures", "tables", "studies", "cost", "prune")
_COMMANDS = ("analyse", "animate", "benchmark", "draw", "init", "seeds")
_DATA = (".csv", ".tsv", ".txt", ".dat", ".gz", ".xlsx", ".parquet")


class Terminal:
    def __init__(self) -> None:
        self.progress: Progress | None = None
        self.cores = 1
        self.warnings: dict[str, list[str]] = {}  # by the rule of their job
        self.latest: list[str] = []  # the outputs of the job that started last
        self.logs: dict[int, list[str]] = {}  # of the jobs that have started and not succeeded
        self.rules: dict[int, str] = {}
        self.jobs_left = 0
        self.echoes: list[str] = []  # they say how a job's process ended
        self.said: set[str] = set()  # what is not worth saying for each of many jobs
        self.held: list[str] | None = []  # shown only if the command turns out not to be a build
        self.interactive = sys.stderr.isatty()
        self.closing = threading.Event()

    def show(self, record: logging.LogRecord) -> None:
        details, text = vars(record), record.getMessage()
        match details.get("event"):
            case LogEvent.RESOURCES_INFO:
                self.cores = details.get("cores") or details.get("nodes") or self.cores
            case LogEvent.RUN_INFO:
                self._begin(details["stats"])
            case LogEvent.JOB_INFO:
                self._start(details["jobid"], details["output"], details["rule_msg"])
                self.logs[details["jobid"]] = details["log"]
                self.rules[details["jobid"]] = details["rule_name"]
            case LogEvent.JOB_FINISHED:
                self._finish(details["job_id"])
            case LogEvent.JOB_ERROR:
                subject = next(iter(details["output"]), f"The rule {details['rule_name']}")
                self._fail(subject, details["rule_msg"], details["log"])
            case None if text.startswith("Trying to restart"):
                self._say_once("Jobs that fail are tried again.")
            case None if text.startswith("Terminating processes on user request"):
                self._say_once(_INTERRUPTED)
            case _ if record.levelno >= logging.WARNING:
                self.held = None if record.levelno >= logging.ERROR else self.held
                if target := _NO_RULE.search(text):
                    self._say(unknown_target(target[1]))
                elif _ECHOES.search(text):
                    self.echoes.append(text)
                else:
                    self._say_once(text)
            case None if text.startswith("Nothing to be done"):
                self._begin({})
            case None if self.held is not None and not _PREAMBLE.match(text):
                self.held.append(text)

    def _begin(self, counts: dict[str, int]) -> None:
        self.held, self.jobs_left = None, counts.get("total", 0)
        total = planned_seconds(list(invocation.JOBS.values()), counts)
        if not self.jobs_left:
            is_whole = not invocation.undone()
            self._say(f"Nothing to be done{': everything is up to date' if is_whole else ''}.")
            self._point_to(invocation.built_pages())
        elif total and not self.progress:
            self.cores = max(1, min(self.cores, counts["total"]))
            self._say(
                f"{counts['total']:,} jobs, estimated at {duration(total)} of CPU time: "
                f"about {duration(total / self.cores)} with {self.cores} at a time."
            )
            self.progress = Progress(total, self.cores, time.monotonic)
            threading.Thread(target=self._tick, daemon=True).start()

    def _start(self, job: int, outputs: list[str], message: str | None) -> None:
        entry = invocation.JOBS.get(outputs[0]) if outputs else None
        if entry and self.progress:
            self.progress.start(job, entry.seconds)
            self.latest = outputs
        elif message:
            self._say(message)

    def _finish(self, job: int) -> None:
        self.jobs_left -= 1
        if self.progress:
            self.progress.finish(job)
        for line in _lines(self.logs.pop(job, [])):
            if "Warning:" in line:
                self.warnings.setdefault(self.rules[job], []).append(line)

    def _warn(self) -> None:
        """Most of the paper's sweeps reach the step cap somewhere, which is worth two lines."""
        for rule, lines in self.warnings.items():
            if len(lines) > MOST_WARNINGS:
                more = f"The logs of the rule {rule} hold {len(lines) - 1} more warnings."
                lines[1:] = [more]
            self._say("\n".join(lines))
        self.warnings.clear()

    def _fail(self, subject: str, message: str | None, logs: list[str]) -> None:
        """`message` is the cluster's. Its first line is the cause, and the rest is general."""
        killed_by = self._signal(subject)
        if killed_by == signal.SIGINT or _INTERRUPTED in self.said:
            self._say_once(_INTERRUPTED)
            return
        cause = message.splitlines()[:1] if message else []
        if killed_by == signal.SIGKILL:
            cause = ["It was killed, as happens when the memory runs out."]
        elif killed_by:
            cause = [f"It was ended by signal {killed_by}: {signal.strsignal(killed_by)}."]
        logs = [log for log in logs if _lines([log])]
        lines = _lines(logs[:1])
        explained = [i for i, line in enumerate(lines) if line.startswith("Error: ")]
        cause += lines[min([*explained[-1:], max(0, len(lines) - LOG_LINES)]) :]
        places = [f"Its log is {as_the_user_sees(log)}" for log in logs]
        kind = re.sub(r"\d+", "", "\n".join(cause))  # a cluster fails many jobs alike, and again
        if message and kind in self.said:
            self._say_once("Further jobs fail in the same way.")
        else:
            self.said.add(kind)
            self._say("\n  ".join([f"{subject} failed.", *cause, *places]))

    def _signal(self, output: str) -> int | None:
        """The signal that ended the job of this output. A shell adds 128 to its number."""
        found = _SIGNAL.search(next((echo for echo in self.echoes[::-1] if output in echo), ""))
        return int(found[1] or found[2]) % 128 if found else None

    def _point_to(self, paths: list[str]) -> None:
        for path in paths:
            self._say(f"Open {as_the_user_sees(path)}")

    def _tick(self) -> None:
        while self.progress and not self.closing.wait(
            REDRAW_SECONDS if self.interactive else LINE_SECONDS
        ):
            share = self.progress.share
            line = f"{share:4.0%} done, about {duration(self.progress.seconds_left)} left"
            if self.interactive:
                self._write(f"\r\x1b[K[{'#' * round(BAR * share):-<{BAR}}] {line}")
            else:
                self._say(line)

    def _say(self, text: str) -> None:
        self._write(f"\r\x1b[K{text}\n" if self.interactive else f"{text}\n")

    def _say_once(self, text: str) -> None:
        if text not in self.said:
            self.said.add(text)
            self._say(text)

    def _write(self, text: str) -> None:
        sys.stderr.write(text)
        sys.stderr.flush()

    def close(self) -> None:
        self.closing.set()
        self._warn()
        if self.progress and self.jobs_left <= 0 and not self.logs:
            self._say(f"Done in {duration(time.monotonic() - self.progress.began)}.")
            self._point_to(invocation.built_pages() or self.latest[:1])
        elif self.progress and self.interactive:
            self._write("\r\x1b[K")
        for text in self.held or ():
            self._say(text)
        self.held = self.progress = None


def _lines(logs: list[str]) -> list[str]:
    """The lines of these logs, without the command that repeats the job or Snakemake's echo."""
    files = (Path(log) for log in logs)
    texts = (file.read_text("utf-8", "replace") for file in files if file.is_file())
    texts = (text.partition("\nRuleException:")[0] for text in texts)
    return [line for text in texts for line in text.splitlines() if not line.startswith("# ")]


def planned_seconds(entries: list[PlannedJob], counts: Mapping[str, int]) -> float:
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


def unknown_target(target: str) -> str:
    """A line with the likeliest thing that was meant."""
    path, opening = Path(target), f"There is no target {target}"
    products = [*catalogue().products("figures"), *catalogue().products("tables")]
    files = [f"results/{output}" for product in products for output in product.outputs]
    named = [file for file in files if path.name in (Path(file).name, Path(file).stem)]
    if target in _COMMANDS:
        return f"{opening}. It is a command, and comes first: `schelling-fss {target}`."
    if path.suffix.lower() in (".yaml", ".yml", ".json") and path.parent.name != "fits":
        return f"{opening}. If it is a config, write --configfile {target}."
    if named:
        return f"{opening}; did you mean {named[0]!r}, or the same in your results folder?"
    if path.suffix.lower() in _DATA and "results" not in path.parts:
        return f"{opening}. If it holds measurements, use `analyse {target} --output DIR`."
    if path.parent.name in ("studies", "trials", "ensembles"):
        return f"{opening}. If {path.stem} is an experiment of yours, add its --configfile."
    known = files if path.parent.name else [*_TARGETS, *catalogue().titles, *_COMMANDS]
    return f"{opening}{hint(target, known) or '.'} `run --help` lists the targets."

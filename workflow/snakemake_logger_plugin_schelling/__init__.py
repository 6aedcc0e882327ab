"""`snakemake --logger schelling`. Snakemake finds a logger by the name of its package.

It imports this module on every call, before a Snakefile can say which copy of schelling_fss is
meant. So nothing of that is imported until the logger is chosen.
"""

import sys
from logging import LogRecord

from snakemake_interface_logger_plugins.base import LogHandlerBase


class LogHandler(LogHandlerBase):
    writes_to_stream = has_filter = has_formatter = True
    writes_to_file = needs_rulegraph = False

    def __post_init__(self) -> None:
        from schelling_fss.cli.terminal import Terminal

        self.terminal = Terminal()

    def emit(self, record: LogRecord) -> None:
        try:
            self.terminal.show(record)
        except Exception:  # it would end the thread that logs, and all later messages with it
            print(record.getMessage(), file=sys.stderr)

    def close(self) -> None:
        self.terminal.close()
        super().close()

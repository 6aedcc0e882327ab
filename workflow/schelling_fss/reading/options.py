"""What a user can say about a table. The command, `analyse` and the config share these."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields


@dataclass(frozen=True)
class Options:
    """A column goes by its name or its number. None and an empty list leave it to be guessed."""

    size: str | None = None
    control: str | None = None
    order: str | None = None
    error: str | None = None
    run: str | None = None  # numbers the runs
    step: str | None = None  # counts the steps of a run
    by: Sequence[str] = ()  # further parameters, whose values get a section each
    pool: Sequence[str] = ()  # columns whose values are pooled as trials
    sizes: Sequence[float] = ()  # one for each file
    drop_missing: bool = False

    @property
    def roles(self) -> dict[str, str]:
        """The column of each of the four roles that was named."""
        named = {role: getattr(self, role) for role in ("size", "control", "order", "error")}
        return {role: name for role, name in named.items() if name is not None}

    @property
    def columns(self) -> list[str]:
        """All columns that were named."""
        counters = (name for name in (self.run, self.step) if name is not None)
        return [*self.roles.values(), *counters, *self.by, *self.pool]


def without_flags(message: str) -> str:
    """A message for those who use Python or a config: --drop-missing becomes `drop_missing`."""
    flags = "|".join(field.name.replace("_", "-") for field in fields(Options))
    return re.sub(rf"(?<=\s)--({flags})\b", lambda flag: f"`{flag[1].replace('-', '_')}`", message)

"""What a user can say about a table, and what we ask. The command, `analyse` and the config share
these. A message names an option as `pool`, and each of the three writes the whole call its own way.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

from schelling_fss.errors import UserError
from schelling_fss.estimates import Observable


@dataclass(frozen=True)
class Options:
    """A column goes by its name or its number. None and an empty list leave it to the table."""

    size: str | None = None
    sizes: Sequence[float] = ()  # one for each file
    control: str | None = None
    order: Sequence[str] = ()  # each gets a section
    error: Sequence[str] = ()  # one for each of `order`
    trials: int | str | None = None  # behind each share or count: their number, or its column
    run: str | None = None  # numbers the runs
    step: str | None = None  # counts the steps of a run
    by: Sequence[str] = ()  # further parameters, whose values get a section each
    pool: Sequence[str] = ()  # columns whose values are all of one model
    drop_missing: bool = False
    dimension: float = 2
    observable: Sequence[Observable] = ()  # one for each of `order`

    def __post_init__(self) -> None:
        if self.sizes and self.size is not None:
            raise UserError("Give either `size` for a column or `sizes` for the files, not both.")
        if self.error and self.trials:
            raise UserError("Give either `error` for a column or `trials` for a share, not both.")
        for name in ("error", "observable"):
            if len(getattr(self, name)) not in (0, len(self.order) or 1):
                raise UserError(f"Give one `{name}` for each `order`, or none.")

    @property
    def columns(self) -> list[str]:
        """All columns that were named."""
        single = [self.size, self.control, self.run, self.step]
        named = [*single, *self.order, *self.error, *self.by, *self.pool]
        return [name for name in (*named, self.trials) if isinstance(name, str)]

    def given(self) -> dict[str, Any]:
        """The options that were set. A list of one value gives way to that value."""
        values = {field.name: (getattr(self, field.name), field.default) for field in fields(self)}
        return {
            name: value[0] if isinstance(value, list | tuple) and len(value) == 1 else value
            for name, (value, default) in values.items()
            if value and value != default
        }


class Question(UserError):
    """Something that the table leaves open. `answer` holds the options that likeliest settle it."""

    def __init__(self, text: str, **answer: Any) -> None:
        super().__init__(text)
        self.answer = answer


class Refusal(UserError):
    """All that a table leaves open, below its first rows. With `options`, it can be read.

    The text ends so that the whole call can follow it.
    """

    def __init__(self, text: str, options: Options) -> None:
        super().__init__(f"{text}\n\nWith those answers, this reads the data:")
        self.options = options

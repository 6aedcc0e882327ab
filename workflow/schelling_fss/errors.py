"""The one exception that is meant for users."""

NEEDS_POSIX = (
    "The workflow needs a POSIX shell: on Windows, run it in WSL. "
    "The Python library and `schelling-fss analyse` work without."
)


class UserError(Exception):
    """Something the user can put right. It is shown as a message, without a traceback."""

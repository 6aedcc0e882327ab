"""The one exception that is meant for users."""


class UserError(Exception):
    """Something the user can put right. It is shown as a message, without a traceback."""

"""The one error that a user can cause."""


class InputError(ValueError):
    """The input is refused. The message names the cause and what to supply."""

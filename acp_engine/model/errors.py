"""The errors that a user is meant to read."""

from collections.abc import Iterable


class InputError(ValueError):
    """Input that cannot be used. Each message names the place and the cure."""

    def __init__(self, messages: str | Iterable[str]) -> None:
        self.messages = (messages,) if isinstance(messages, str) else tuple(messages)
        super().__init__("\n".join(self.messages))


class SolverError(RuntimeError):
    """A solver gave no answer, or one that failed the audit. Nothing of it may be shown."""

"""Errors whose message is written for the user: the cause, then the fix."""

from typing import Self


class UserError(Exception):
    """Something the user can put right. Every front end shows the message and no traceback."""

    exit_status = 2
    on_screen: str | None = None  # for the app, where the message advises a flag or a command

    def or_on_screen(self, words: str) -> Self:
        self.on_screen = words
        return self

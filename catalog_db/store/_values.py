"""Checks values on their way into the store."""

import json

from .errors import StoreError


def checked_text(text: object, what: str) -> str:
    if not isinstance(text, str):
        raise StoreError(f"{what} must be text, not {type(text).__name__}.")
    try:
        text.encode()
    except UnicodeEncodeError:  # bytes that the terminal or the file system could not decode
        raise StoreError(
            f"{what} has a character that is not valid Unicode. Type it again, or use UTF-8."
        ) from None
    return text


def to_json(value: object, what: str) -> str:
    try:
        return json.dumps(value, allow_nan=False, separators=(",", ":"))
    except (TypeError, ValueError, RecursionError) as error:
        raise StoreError(
            f"{what} cannot be saved ({error}). "
            "Use only text, finite numbers, true, false, null, lists and objects."
        ) from error


def from_json(stored: object) -> object:
    """Raises ValueError for anything that is not JSON text."""
    if not isinstance(stored, str):
        raise ValueError("not text")
    try:
        return json.loads(stored)
    except RecursionError as error:
        raise ValueError("nested too deeply") from error

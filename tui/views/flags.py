"""Messages advise with the command line's flags. In the app, the advice names what is on screen."""

import re

from ...tools.values.sentences import render, worded

_FILE_OPTION = r" \(--(?:encoding|decimal|worksheet)\)"
_IN_THE_APP = (
    (r"Give yours another name, as in --name (\S+)\.", r"Give yours a new name, such as \1."),
    (
        r"Give another with --name, or replace that one with --name (\S+) --replace\.",
        r"Give it a new name; or the name \1, to replace that one.",
    ),
    (r" Add --replace to replace it, or give another name with --name\.", ""),
    (r" To read loose descriptions, add --machine-from .*", ""),
    (r" `shaftmate (?:saved|project|catalog) (?:list|show)` (?:shows|lists) .*", ""),
    (r"Read it with `shaftmate saved import`", "Import it under F6 Saved"),
    (r"Make one with `shaftmate project export`", "E in a project writes one"),
    (r"Make one with `shaftmate saved export`", "E under F6 Saved writes such a file"),
    (r"`select` sizes it", "it can be sized"),
    (r"`replace` or `select` sizes", "its substitutes (b) or F3 Guided give"),
    (r" \(--encoding\)", " (save the file as UTF-8)"),
    (r" \(--decimal\)", " (use one decimal mark throughout the file)"),
    (r" \(--[a-z-]+\)", ""),
)


def without_flags(text: str, file_option: str | None = None) -> str:
    """`file_option` stands for a flag that says how to read a file, where the screen can set it.

    >>> without_flags("Worksheet 'A' was read. (--worksheet)", " O changes that.")
    "Worksheet 'A' was read. O changes that."
    """

    def reworded(words: str) -> str:
        if file_option is not None:
            words = re.sub(_FILE_OPTION, file_option, words)
        for pattern, instead in _IN_THE_APP:
            words = re.sub(pattern, instead, words)
        return words

    if "--" not in text and "`" not in text:
        return text
    return worded(reworded(text), lambda units: reworded(render(text, units)))

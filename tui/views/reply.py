"""A reply of the assistant: what it understood, each tool's result, and then its words."""

from rich.console import Group, RenderableType
from rich.text import Text

from ...tools.assistant.reply import Reply
from . import view
from .page import Page, pairs, safe

MODEL_MARK = "The model's words, not checked. Trust the tool results over them."


def reply_view(reply: Reply, page: Page) -> RenderableType:
    """The words come last, where the eye is when a long result has scrolled by."""
    blocks: list[RenderableType] = []
    if reply.notice:
        blocks.append(safe(f"Notice: {reply.notice}", "yellow"))
    blocks += [
        view(call.tool, call.result, page)
        for call in reply.calls
        if page.everything or not call.brief
    ]
    rows = [("Understood", page.prose("; ".join(reply.understood)))] if reply.understood else []
    rows += [("Command", safe(call.command, "dim")) for call in reply.calls]
    if rows:
        blocks.append(pairs(rows))
    if reply.reply:
        blocks.append(_words(reply, page))
    return Group(*[part for block in blocks for part in (Text(), block)][1:])


def _words(reply: Reply, page: Page) -> RenderableType:
    if reply.from_model:
        return Group(safe(MODEL_MARK, "bold magenta"), safe(reply.reply, "italic"))
    return Group(
        *(
            page.bullets([line[2:]])
            if line.startswith("• ")
            else page.prose(line, "bold" if line == reply.question else "")
            for line in reply.reply.splitlines()
        )
    )

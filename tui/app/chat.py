"""A conversation with the assistant."""

import asyncio
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from typing import ClassVar

from rich.console import Group, RenderableType
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Input, Static

from ...catalog_db.errors import UserError
from ...tools.assistant.reply import Assistant, Reply, check_message
from ...tools.assistant.start import start_conversation
from ...tools.guide.progress import as_answers
from ..views.page import Page, safe
from ..views.reply import reply_view
from .common import Keys, View, failure, key
from .guided_panels import answers_in_words
from .messages import Guide
from .paper import Paper

_EXAMPLES = (
    "0.75 kW pump at 1450 rpm, shafts 19 and 16",
    "max speed of an MM-16K?",
    "is AL-090 ok for 1.5 kW at 1450 rpm?",
    "what can replace an AL-075?",
)


class ChatView(View):
    HELP = "Ask in plain words. It remembers the drive, and every figure comes from a tool."
    BINDINGS: ClassVar[Keys] = [
        key("enter", "send", "send", "Send the message", priority=True),
        key("ctrl+t", "carry", "to guided", "Carry this drive into the guided selection"),
        Binding("up", "scroll_by(-1)", "scroll", key_display="↑↓", priority=True),
        Binding("down", "scroll_by(1)", show=False),
        Binding("pageup", "scroll_by(-10)", show=False),
        Binding("pagedown", "scroll_by(10)", show=False),
        key("ctrl+n", "start_over", "new", "Start a new conversation"),
        key("ctrl+g", "app.go_to_part", "parts", "Open a part named in the conversation"),
    ]

    def __init__(self, id: str) -> None:
        super().__init__(id=id)
        self._paper = Paper("Conversation")
        self._drive = Static(id="drive")
        self._box = Input(
            placeholder="Describe a drive, or ask about a part", select_on_focus=False
        )
        self._assistant: Assistant | None = None
        self._duty: dict[str, str] = {}
        self._turn = asyncio.Lock()

    def compose(self) -> ComposeResult:
        yield self._paper
        yield self._drive
        yield self._box

    def on_mount(self) -> None:
        self.action_start_over()

    def drive(self) -> Mapping[str, str]:
        return self._duty

    async def enter(self) -> None:
        self.screen.set_focus(self._box)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "start_over":
            return not self._turn.locked()
        return action != "carry" or bool(self._duty)

    def action_send(self) -> None:
        text = self._box.value
        try:
            check_message(text)
        except UserError as error:
            self.notify(str(error), severity="warning", timeout=6)
            return
        self._box.clear()
        self.run_worker(self._answer(text))

    async def _answer(self, text: str) -> None:
        async with self._turn:
            self._paper.add(lambda _: Group(Text(), safe(f"› {text}", "bold yellow"), Text()))
            self._box.border_title = "Thinking…"
            try:
                reply = await _in_background(lambda: self._say(text))
            except Exception as error:  # an error in a worker would end the app
                words = failure(error)
                self._paper.add(lambda _: safe(f"✗ {words}", "red"))
            else:
                self._paper.add(lambda page: reply_view(reply, page))
            self._show_drive()

    def _say(self, text: str) -> Reply:
        self._assistant = self._assistant or start_conversation()
        return self._assistant.say(text)

    def _show_drive(self) -> None:
        self._duty = as_answers(self._assistant.duty) if self._assistant else {}
        self._drive.display = bool(self._duty)
        self._drive.update(safe(f"Drive so far: {answers_in_words(self._duty)}"))
        self._box.border_title = "Message"
        self.refresh_bindings()

    def action_scroll_by(self, rows: int) -> None:
        self._paper.scroll_relative(y=rows, animate=False)

    def action_start_over(self) -> None:
        self._assistant = None
        self._paper.show(_welcome)
        self._show_drive()

    async def action_carry(self) -> None:
        self.post_message(Guide(self._duty, "torque"))


def _welcome(page: Page) -> RenderableType:
    return Group(
        Text("Ask in plain words, for example:"), page.bullets(map(Text, _EXAMPLES), "dim")
    )


async def _in_background(work: Callable[[], Reply]) -> Reply:
    """On a thread that does not hold up quitting, as a slow language model would."""
    done: Future[Reply] = Future()
    done.set_running_or_notify_cancel()

    def run() -> None:
        try:
            done.set_result(work())
        except Exception as error:
            done.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return await asyncio.wrap_future(done)

"""Screens that open over a view: their base, a choice from a list, and a request for a name."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static

from ...catalog_db.store.errors import NameTakenError
from ..views.page import safe
from .bars import KeyBar
from .common import Keys, failure
from .messages import Renew
from .session import session

# The words of each choice, and what to do if it is picked.
Choices = Mapping[str, Callable[[], Any]]


class Dialog(ModalScreen[None]):
    HELP: ClassVar[str] = ""
    BINDINGS: ClassVar[Keys] = [
        Binding("escape", "close", "close"),
        Binding("question_mark", "app.help", show=False),
        Binding("g", "app.go_to_part", show=False),
        Binding("ctrl+c", "app.quit", show=False),
    ]

    def action_close(self) -> None:
        if self.is_active:
            self.dismiss()


class Pick(Dialog):
    BINDINGS: ClassVar[Keys] = [Binding("enter", "pick", "choose", priority=True)]

    def __init__(self, title: str, choices: Choices, words: str = "") -> None:
        super().__init__(classes="small")
        self._title, self._choices, self._words = title, choices, words

    def compose(self) -> ComposeResult:
        with Vertical(classes="box") as box:
            box.border_title = safe(self._title)
            if self._words:
                yield Static(safe(self._words), classes="words")
            yield OptionList(*map(safe, self._choices), compact=True)
        yield KeyBar()

    def on_option_list_option_selected(self) -> None:
        self.action_pick()

    def action_pick(self) -> None:
        chosen = list(self._choices.values())[self.query_one(OptionList).highlighted or 0]
        self.action_close()
        self.app.call_later(chosen)


class Prompt(Dialog):
    """Asks for a name or a path, and stays open until `act` has succeeded with it.

    `act(text, replace)` runs on the store's thread and returns what to tell the user. If it raises
    NameTakenError and `may_replace` is set, the user is asked whether to replace what is there.
    """

    BINDINGS: ClassVar[Keys] = [Binding("enter", "submit", "OK", priority=True)]

    def __init__(
        self,
        title: str,
        words: str,
        text: str,
        act: Callable[[str, bool], str],
        *,
        may_replace: bool = False,
    ) -> None:
        super().__init__(classes="small")
        self._title, self._words, self._act, self._may_replace = title, words, act, may_replace
        self._box = Input(text, compact=True)
        self._error = Static(classes="error")
        self._busy = False

    def compose(self) -> ComposeResult:
        with Vertical(classes="box") as box:
            box.border_title = safe(self._title)
            yield Static(safe(self._words), classes="words")
            yield self._box
            yield self._error
        yield KeyBar()

    def action_submit(self, replace: bool = False) -> None:
        if not self._busy:
            self._busy = True
            self._error.update(safe("Working…", "dim"))
            self.app.run_worker(self._attempt(self._box.value.strip(), replace))

    async def _attempt(self, text: str, replace: bool) -> None:
        app = self.app
        try:
            done = await session(app).keeper.run(lambda: self._act(text, replace))
        except Exception as error:  # an error in a worker would end the app
            words = failure(error)
            self._error.update(safe(f"✗ {words}", "red"))
            if not self.is_active:
                app.notify(words, severity="error")
            elif isinstance(error, NameTakenError) and self._may_replace:
                choices = {"Keep it": lambda: None, "Replace it": lambda: self.action_submit(True)}
                app.push_screen(Pick("Replace it?", choices, words))
        else:
            self.action_close()
            app.notify(done)
            app.post_message(Renew())
        finally:
            self._busy = False

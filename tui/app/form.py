"""A form made from a request's inputs. What it holds is only what was typed or picked."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Input, Static

from ...tools.values.inputs import Request
from ..views.page import safe
from .common import Keys
from .fields import Chooser, Field

# Enter passes over an input when the one that it stands in for has an answer.
_INSTEAD_OF = {"torque_nm": "power_kw"}


class Form(Vertical):
    BINDINGS: ClassVar[Keys] = [
        Binding("enter", "accept", "next", priority=True),
        Binding("up", "move(-1)", "back", priority=True),
        Binding("down", "move(1)", show=False),
    ]

    class Changed(Message):
        """An answer was changed."""

    class Moved(Message):
        """The cursor went to another question."""

    class Left(Message):
        """The cursor went past the last question, or before the first."""

        def __init__(self, forward: bool) -> None:
            super().__init__()
            self.forward = forward

    def __init__(self, request: type[Request]) -> None:
        super().__init__()
        self.answers: dict[str, str] = {}
        self.current: str | None = None
        self._request = request
        self._fields: dict[str, Field] = {}
        self._main: Sequence[str] = ()
        self._asked: list[str] = []
        self._errors: Mapping[str, str] = {}
        self._divider = Static("  ↓ if it applies", classes="divider")
        self._rows = Vertical(self._divider, classes="rows")
        self._help = Static(classes="help")

    def compose(self) -> ComposeResult:
        yield self._rows
        yield self._help

    async def ask(self, main: Sequence[str], more: Sequence[str] = ()) -> None:
        """Show these questions. Enter walks through `main`; the arrows reach `more`."""
        if (self._main, self._asked) == (main, [*main, *more]):
            return
        self._main, self._asked = main, [*main, *more]
        new = {name: Field(self._request, name) for name in self._asked if name not in self._fields}
        self._fields |= new
        await self._rows.mount_all(new.values())
        for name, field in new.items():
            field.fill(self.answers.get(name, ""))
        for name, field in self._fields.items():
            field.display = name in self._asked
        self._divider.display = bool(main and more)
        order: list[Widget] = [self._fields[name] for name in self._asked]
        order.insert(len(main), self._divider)
        self._rows.sort_children(key=lambda row: order.index(row) if row in order else len(order))

    def fill(self, answers: Mapping[str, str]) -> None:
        self.answers = dict(answers)
        for name, field in self._fields.items():
            field.fill(self.answers.get(name, ""))
            field.complain(None)

    def assume(self, values: Mapping[str, Any]) -> None:
        for name, field in self._fields.items():
            field.assume(None if name in self.answers else values.get(name))

    def set_errors(self, errors: Mapping[str, str]) -> None:
        """Nobody is told off for what is half typed or not reached yet: see `insist`."""
        self._errors = errors
        for name, field in self._fields.items():
            due = field.error or (name in self.answers and not field.control.has_focus)
            field.complain(errors.get(name) if due else None)

    def insist(self) -> bool:
        """Go to the first question here that has an error, and show it. False if none has."""
        wrong = next((name for name in self._asked if name in self._errors), None)
        if wrong:
            self._fields[wrong].complain(self._errors[wrong])
            self.go_to(wrong)
        return bool(wrong)

    def go_to(self, name: str | None = None) -> None:
        self.current = name if name in self._asked else self._asked[0]
        field = self._fields[self.current or ""]
        self.screen.set_focus(field.control, scroll_visible=False)
        self.call_after_refresh(field.scroll_visible, animate=False)

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        field = event.widget.parent
        if isinstance(field, Field) and self.screen.focused is event.widget:
            self.current = field.input_name
            self._show_focus()
            self.set_errors(self._errors)
            self.post_message(self.Moved())

    def on_descendant_blur(self) -> None:
        self._show_focus()

    def _show_focus(self) -> None:
        self.set_class(self.has_focus_within, "focused")
        for field in self._fields.values():
            field.point(self.screen.focused is field.control)
        here = [field for field in self._fields.values() if self.screen.focused is field.control]
        self._help.update(safe(here[0].spec.help if here else ""), layout=False)

    def on_input_changed(self, event: Input.Changed) -> None:
        self._read(event)

    def on_chooser_changed(self, event: Chooser.Changed) -> None:
        self._read(event)

    def _read(self, event: Message) -> None:
        event.stop()
        typed = {name: field.control.value for name, field in self._fields.items()}
        answers = {name: text for name, text in (self.answers | typed).items() if text.strip()}
        for name in self._asked:
            self._fields[name].show_reading()
        if answers != self.answers:
            self.answers = answers
            self.post_message(self.Changed())

    def action_accept(self) -> None:
        name = self.current or self._asked[0]
        if name in self._errors and name in self.answers:
            self._fields[name].complain(self._errors[name])
            return
        later = self._asked[self._asked.index(name) + 1 :] if name in self._asked else []
        wanted = [
            each
            for each in later
            if each in self._main
            and (each in self.answers or _INSTEAD_OF.get(each) not in self.answers)
        ]
        if wanted:
            self.go_to(wanted[0])
        elif not self.insist():
            self.post_message(self.Left(forward=True))

    def action_move(self, by: int) -> None:
        at = (self._asked.index(self.current) if self.current in self._asked else 0) + by
        if 0 <= at < len(self._asked):
            self.go_to(self._asked[at])
        elif by < 0 or not self.insist():
            self.post_message(self.Left(forward=by > 0))

"""One question of a form: its label, the box or the choices, its unit and its error."""

from contextlib import suppress
from typing import Any, ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container
from textual.content import Content
from textual.message import Message
from textual.suggester import Suggester
from textual.widgets import Input, Static

from ...tools.guide.progress import as_answers
from ...tools.parts.completion import completions
from ...tools.values import inputs
from ...tools.values.wording import exact, sentence, with_unit
from ..views.page import safe
from .bars import Bar, clickable
from .common import Keys


def _as_text(value: Any) -> str:
    return as_answers({"": value}).get("", "")


class KnownValues(Suggester):
    """Completes a series, part, machine or frame; the right arrow accepts."""

    def __init__(self, name: str, spec: inputs.Input) -> None:
        super().__init__(use_cache=False, case_sensitive=True)
        self._name, self._spec = name, spec

    async def get_suggestion(self, value: str) -> str | None:
        found = completions(self._name, self._spec, value)
        return min(found, key=len) if found else None


class Chooser(Bar, can_focus=True):
    """A few words in a row. Until one is picked the value is empty, and the default is assumed."""

    BINDINGS: ClassVar[Keys] = [
        Binding("right,space", "turn(1)", "choose", key_display="←→"),
        Binding("left", "turn(-1)", show=False),
        Binding("backspace,delete", "pick('')", show=False),
    ]

    class Changed(Message):
        pass

    def __init__(self, words: dict[str, str]) -> None:
        super().__init__()
        self._words = words  # by value
        self.value = ""
        self.assumed = ""

    def render(self) -> Content:
        current = self.value or self.assumed
        cells = []
        for value, word in self._words.items():
            if value != current:
                cell = Content.styled(word, "$quiet")
            elif self.value:
                cell = Content.styled(f"[{word}]", "bold $foreground on $chosen")
            else:
                cell = Content.styled(f"({word})", "$foreground on $surface")
            cells.append(clickable(cell, f"pick({value!r})"))
        return Content(" ").join(cells)

    def check_consume_key(self, key: str, character: str | None) -> bool:
        return bool(character and character.isalnum())

    def on_key(self, event: events.Key) -> None:
        """A letter picks the next word that starts with it."""
        if not (event.character and event.character.isalnum()):
            return
        event.stop()
        letter = event.character.lower()
        if fits := [value for value, word in self._words.items() if word.startswith(letter)]:
            after = fits.index(self.value) + 1 if self.value in fits else 0
            self.action_pick(fits[after % len(fits)])

    def action_turn(self, by: int) -> None:
        values = list(self._words)
        current = self.value or self.assumed
        at = values.index(current) if current in values else 0
        self.action_pick(values[(at + by) % len(values)])

    def action_pick(self, value: str) -> None:
        self.value = value
        self.refresh(layout=True)
        self.post_message(self.Changed())


class Field(Container):
    def __init__(self, request: type[inputs.Request], name: str) -> None:
        super().__init__(name=name)
        self.input_name = name
        self.spec = spec = request.inputs()[name]
        self._request = request
        info = request.model_fields[name]
        self._default = None if info.is_required() else info.default
        self._blank = "needed" if info.is_required() else "–"
        self.control: Input | Chooser
        if isinstance(spec, inputs.Switch):
            self.control = Chooser({"": "no", "yes": "yes"})
        elif isinstance(spec, inputs.Choice):
            none = {} if self._default else {"": "none"}
            self.control = Chooser(none | {choice: choice for choice in spec.choices})
        else:
            self.control = Input(compact=True, suggester=KnownValues(name, spec))
        self.set_class(isinstance(spec, inputs.Quantity), "number")
        self._label = Static(safe(f"  {spec.label}"), classes="label")
        self._unit = Static(safe(spec.unit), classes="unit")
        self._error = Static(classes="error")
        self.error: str | None = None
        self.assume(None)

    def compose(self) -> ComposeResult:
        yield self._label
        yield self.control
        if self.has_class("number"):
            yield self._unit
        yield self._error

    def on_click(self) -> None:
        self.screen.set_focus(self.control)

    def point(self, here: bool) -> None:
        """A mark as well as a colour shows where the cursor is."""
        if here != self._label.has_class("here"):
            self._label.set_class(here, "here")
            self._label.update(safe(("▸ " if here else "  ") + self.spec.label), layout=False)

    def fill(self, text: str) -> None:
        if isinstance(self.control, Chooser):
            with suppress(inputs.InputError):  # the form shows the error
                text = _as_text(self._request.read_input(self.input_name, text))
            self.control.refresh()
        self.control.value = text

    def assume(self, value: Any) -> None:
        """Show what counts while there is no answer: the default, or what other answers give."""
        text = _as_text(self._default if value is None else value)
        if isinstance(self.control, Chooser):
            self.control.assumed = "" if isinstance(self.spec, inputs.Switch) else text
            self.control.refresh()
        else:
            blank = "all that suit" if isinstance(self.spec, inputs.Names) else self._blank
            self.control.placeholder = f"({text})" if text else blank

    def show_reading(self) -> None:
        """Beside a value typed with its own unit, what it comes to."""
        words = self.spec.unit
        if self.has_class("number") and self.control.value.strip("0123456789.- "):
            try:
                value = self._request.read_input(self.input_name, self.control.value)
                words = f"= {with_unit(exact(float(f'{value:.5g}')), words)}"
            except inputs.InputError:
                pass  # half typed
        self._unit.update(safe(words), layout=False)

    def complain(self, error: str | None) -> None:
        if error != self.error:
            self.error = error
            words = sentence((error or "").removeprefix(f"{self.spec.label}: "))
            self._error.update(safe(f"✗ {words}"))
            self.set_class(bool(error), "wrong")

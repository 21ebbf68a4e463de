"""Any tool of the registry: a form made from its inputs, and its result as they are typed."""

from collections.abc import Mapping
from typing import Any, ClassVar

from rich.console import RenderableType
from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Container

from ...catalog_db.errors import UserError
from ...tools.drives.duty import Duty
from ...tools.guide.progress import as_answers
from ...tools.guide.steps import STEPS
from ...tools.registry import TOOLS
from ...tools.values.inputs import InputError, Request
from ...tools.values.wording import sentence
from ..views import view
from ..views.page import Page, safe, status
from .bars import KeyBar
from .common import Keys, failure, key
from .dialogs import Dialog
from .files import offer_report
from .form import Form
from .messages import Copy
from .paper import Paper

# Of a duty's many inputs, these come first.
_USUAL = ("power_kw", "speed_rpm", "torque_nm", "driver_shaft_mm", "driven_shaft_mm")
_FIRST = {"motor": ("poles", "hz")}
# Like for like needs no duty, so the result is there to read at once.
_READ_FIRST = ("replace", "fitting", "list")


def _questions(tool: str, request: type[Request]) -> tuple[list[str], list[str]]:
    """Those that Enter walks through, and the rest in the order of the procedure."""
    inputs = request.inputs()
    if not issubclass(request, Duty):
        return list(inputs), []
    main = [name for name, spec in inputs.items() if spec.positional]
    main += _FIRST.get(tool, _USUAL)
    own = [name for name in inputs if name not in Duty.inputs()]
    in_steps = [name for step in (*STEPS[1:], STEPS[0]) for name in step.inputs]
    return main, [name for name in dict.fromkeys([*own, *in_steps, *inputs]) if name not in main]


class ToolScreen(Dialog):
    HELP = "The result follows as you type. ↓ reaches every input; Enter goes on to the result."
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[Keys] = [
        key("ctrl+r", "read", "result", "Go to the result"),
        key("e", "edit", "edit", "Change the inputs"),
        key("r", "report", "report", "Write a calculation sheet"),
        key("y", "copy", "copy", "Copy the result as text"),
        key("Y", "copy_command", "command", "Copy the command line that gives this result"),
        key("ctrl+n", "clear", "clear", "Clear every input but the part"),
    ]

    def __init__(self, tool: str, given: Mapping[str, Any]) -> None:
        super().__init__()
        self._tool = TOOLS[tool]
        self._given = as_answers(given)
        self._form = Form(self._tool.request_type)
        self._paper = Paper("Result")
        self._result: Any = None

    def compose(self) -> ComposeResult:
        self._form.border_title = f"{self._tool.name.title()}: inputs"
        yield Container(self._form, self._paper, id="desk")
        yield KeyBar()

    async def on_mount(self) -> None:
        main, more = _questions(self._tool.name, self._tool.request_type)
        self._form.fill(self._given)
        await self._form.ask(main, more)
        self._form.go_to(next((name for name in main if name not in self._given), None))
        self._run()
        if self._result is not None and self._tool.name in _READ_FIRST:
            self.action_read()

    def on_form_changed(self) -> None:
        self._run()

    def _run(self) -> None:
        tool, answers, errors = self._tool, self._form.answers, {}
        for name, text in answers.items():
            try:
                tool.request_type.read_input(name, text)
            except InputError as error:
                errors[name] = str(error)
        self._result = None
        try:
            result = self._result = tool.call(answers)
        except UserError as error:
            fields = error.fields if isinstance(error, InputError) else ("part",)
            errors |= dict.fromkeys(fields[:1], str(error))
            self._paper.say(f"{tool.summary}\n\n{sentence(str(error))}", "")
        except Exception as error:  # what was typed is worth more than a traceback
            self._paper.say(failure(error), "red")
        else:
            self._paper.show(lambda page: self._view(result, page))
            if isinstance(duty := getattr(result, "duty", None), Duty):
                self._form.assume(dict(duty))
        self._paper.entitle(f"{tool.name.title()} {answers.get('part', '')}".strip())
        self._form.set_errors(errors)
        self.refresh_bindings()

    def _view(self, result: Any, page: Page) -> RenderableType:
        if self._tool.name != "report":
            return view(self._tool.name, result, page)
        ready = ("\n\nThe sheet is ready: Enter, then r, writes it to a file.", "cyan")
        return Text.assemble(status(result.verdict), "  ", safe(result.summary), ready)

    def on_form_left(self, event: Form.Left) -> None:
        if event.forward:
            self.action_read()

    def on_form_moved(self) -> None:
        self.set_class(self._paper.has_focus, "reading")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("read", "clear", "edit"):
            return (self.focused is self._paper) == (action == "edit")
        if action == "report":
            return self._result is not None and self._tool.name in ("check", "report")
        return self._result is not None or not action.startswith("copy")

    def action_read(self) -> None:
        if not self._form.insist():
            self.set_focus(self._paper)
            self.add_class("reading")

    def action_edit(self) -> None:
        self.remove_class("reading")
        self._form.go_to(self._form.current)

    def action_clear(self) -> None:
        self._form.fill({name: text for name, text in self._form.answers.items() if name == "part"})
        self._run()

    def action_report(self) -> None:
        offer_report(self.app, dict(self._form.answers), self._result.model or "selection")

    def action_copy(self) -> None:
        self.post_message(Copy(self._paper.text))

    def action_copy_command(self) -> None:
        self.post_message(Copy(self._tool.command(self._form.answers)))

"""The guided selection: one step's questions, its working, and the candidates as they narrow."""

from collections.abc import Mapping
from functools import partial
from typing import Any, ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container, Vertical
from textual.content import Content

from ...tools.drives.duty import Duty
from ...tools.guide.progress import Progress, as_answers, progress
from ...tools.guide.steps import STEPS, Step
from ..views.chart import chart
from .bars import Bar, clickable
from .common import Keys, View, key
from .dialogs import Choices, Pick
from .form import Form
from .guided_panels import answers_in_words, so_far_view, step_view
from .paper import Paper
from .result import ResultPane
from .session import session
from .startup import DRAFT

_KEYS = [step.key for step in STEPS]
_RESULT = len(STEPS) - 1


class StepBar(Bar):
    at = 0

    def render(self) -> Content:
        cells = []
        for place, step in enumerate(STEPS):
            if place == self.at:
                cell = Content.styled(f"● {step.title}", "bold $accent")
            elif place < self.at:
                cell = Content.assemble(("✓ ", "$success"), step.title)
            else:
                cell = Content.styled(f"○ {step.title}", "$quiet")
            cells.append(clickable(cell, f"go({place})"))
        spare = (self.size.width - sum(cell.cell_length for cell in cells)) // _RESULT
        if spare < 1:  # only the step in hand keeps its mark
            cells = [cell if place == self.at else cell[2:] for place, cell in enumerate(cells)]
        gap = f" {'─' * min(spare - 2, 6)} " if spare > 1 else " "
        return Content.styled(gap, "$rule").join(cells)

    async def action_go(self, place: int) -> None:
        await self.query_ancestor(GuidedView).go(place)


class GuidedView(View):
    HELP = (
        "Enter accepts an answer, or the default in brackets, and goes on; ↑ and ↓ reach every"
        " question, and going back keeps the answers. A value may carry its unit: 1/2hp, 5/8in,"
        " 104F. An unfinished selection is kept, and offered again next time."
    )
    BINDINGS: ClassVar[Keys] = [
        key("ctrl+r", "result", "result", "Go straight to the result"),
        key("ctrl+n", "start_over", "new", "Start a new selection"),
        key("pageup", "turn(-1)", "step back", "Go to the step before", show=False),
        key("pagedown", "turn(1)", "step on", "Go to the next step", show=False),
        Binding("escape", "stop_editing", "done"),
    ]

    def __init__(self, id: str, lent: bool = False) -> None:
        """One that is `lent` to another view changes that view's drive, and keeps no draft."""
        super().__init__(id=id)
        self._lent = lent
        self.form = Form(Duty)
        self.at = 0
        self.progress: Progress = progress({})
        self._steps = StepBar()
        self._working = Paper(id="working")
        self._so_far = Paper("So far", id="so-far")
        self._result = ResultPane()

    def compose(self) -> ComposeResult:
        yield self._steps
        with Container(id="desk"):
            yield Vertical(self.form, self._working, id="asking")
            yield self._so_far
            yield self._result

    def on_resize(self) -> None:
        self.set_class(self.tight, "tight")

    @property
    def step(self) -> Step:
        return self.progress.steps[self.at]

    @property
    def _finished(self) -> bool:
        return self.at == _RESULT and bool(self.progress.result and self.progress.leader)

    @staticmethod
    def prepare() -> None:
        progress({})  # reads every size

    def drive(self) -> Mapping[str, str]:
        return self.form.answers

    async def enter(self) -> None:
        self._focus(self.form.current)
        answers, step = _read_draft(session(self).draft)
        if answers:
            self.app.clear_notifications()
            choices = {
                "Resume it": partial(self._start, answers, step),
                "Discard it and start a new one": partial(self._start, {}, _KEYS[0]),
            }
            self.app.push_screen(Pick("Unfinished selection", choices, answers_in_words(answers)))

    async def take_over(self, given: Mapping[str, Any], step: str, name: str = "") -> None:
        """Start from these inputs, after asking if that would lose an unfinished selection."""
        start = partial(self._start, as_answers(given), step)
        if self._lent:
            await start()
            return
        unfinished = _read_draft(session(self).draft)[0] or self.form.answers
        if not unfinished or self._finished or unfinished == as_answers(given):
            await start()
            return
        self._focus(self.form.current)
        choices: Choices = {"Discard it and go on": start, "Keep it": self.enter}
        words = f"This would replace: {answers_in_words(unfinished)}"
        self.app.push_screen(Pick("Unfinished selection", choices, words))

    async def _start(self, answers: Mapping[str, str], step: str) -> None:
        if not self._lent:
            session(self).draft = None
        self.form.fill(answers)
        self.progress = progress(answers)
        await self.go(_KEYS.index(step))

    async def go(self, place: int, question: str | None = None) -> None:
        """To a step; but the result waits until every answer can be used."""
        wrong = [
            at
            for at, step in enumerate(self.progress.steps[:_RESULT])
            if self.progress.errors.keys() & step.inputs
        ]
        held = place == _RESULT and bool(wrong)
        self.at = wrong[0] if held else place
        self.remove_class("editing", "charting")
        self.form.current = None
        await self.renew()
        self._result.scroll_home(animate=False)
        if not (held and self.form.insist()):
            self._focus(question)
        self._keep_draft()

    def _focus(self, question: str | None) -> None:
        if self.at == _RESULT:
            self.screen.set_focus(self._result)
        else:
            self.form.go_to(question)

    async def renew(self) -> None:
        self.progress = now = progress(self.form.answers)
        step = self.step
        # A question that no longer applies stays while the cursor is in it.
        current = self.form.current
        stays = self.form.has_focus_within and current not in step.inputs
        await self.form.ask(step.main, (*step.more, *([current] if stays and current else [])))
        self.form.border_title = step.question
        self.form.assume(dict(now.duty) if now.so_far else dict(now.duty) | {"torque_nm": None})
        self.form.set_errors(now.errors)
        self.set_class(self.at == _RESULT, "at-result")
        self._steps.at = self.at
        self._steps.refresh()
        self._draw_working()
        if self.at == _RESULT:
            self._result.show_progress(now)
        else:
            answers = dict(self.form.answers)
            self._so_far.show(lambda page: so_far_view(now, answers, page, self._so_far.size))
        self.refresh_bindings()

    def _draw_working(self) -> None:
        now, step, pane = self.progress, self.step, self._working
        if self.at != _RESULT:
            pane.entitle("Series" if step.key == "drive" else "Working")
            pane.show(lambda page: step_view(now, step, self.form.current, page, pane.size))
            return
        pane.entitle("Torque against speed")
        if selection := now.result:
            pane.show(lambda page: chart(selection, page, pane.size.height))
        else:
            pane.say("No chart until every answer can be used.")

    def _keep_draft(self) -> None:
        if self._lent or (session(self).draft and not self.form.answers):
            return  # the earlier one has been neither resumed nor discarded
        session(self).draft = None
        draft = {"answers": dict(self.form.answers), "step": self.step.key}
        unfinished = self.form.answers and not self._finished
        session(self).keeper.remember(DRAFT, draft if unfinished else None)

    async def on_form_changed(self) -> None:
        await self.renew()
        self._keep_draft()

    def on_form_moved(self) -> None:
        if self.step.key == "factors":
            self._draw_working()

    async def on_form_left(self, event: Form.Left) -> None:
        if self.at == _RESULT:
            self.show_beside_result(None)
        elif event.forward:
            await self.go(self.at + 1)
        elif self.at:
            await self.go(self.at - 1, self.progress.steps[self.at - 1].main[-1])

    def show_beside_result(self, pane: str | None) -> None:
        """A narrow screen has room for the answers or the chart, but not for both."""
        self.set_class(pane == "answers", "editing")
        self.set_class(pane == "chart" and not self.has_class("charting"), "charting")
        if pane == "answers":
            self._result.scroll_home(animate=False)  # where the effect of a change shows
            self.form.go_to(self.form.current)
        else:
            self.screen.set_focus(self._result)

    def on_result_pane_wants(self, event: ResultPane.Wants) -> None:
        self.show_beside_result(event.pane)

    async def on_result_pane_back(self) -> None:
        await self.go(_RESULT - 1)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "stop_editing":
            return self.at == _RESULT and self.form.has_focus_within
        if action == "start_over":
            return not self._lent
        return action != "result" or not self._result.has_focus

    def action_stop_editing(self) -> None:
        self.show_beside_result(None)

    async def action_result(self) -> None:
        await self.go(_RESULT)

    async def action_turn(self, by: int) -> None:
        if 0 <= self.at + by <= _RESULT:
            await self.go(self.at + by)

    async def action_start_over(self) -> None:
        await self.take_over({}, _KEYS[0])


def _read_draft(draft: Any) -> tuple[dict[str, str], str]:
    """Whatever of it this version can use."""
    if not (isinstance(draft, dict) and isinstance(draft.get("answers"), dict)):
        return {}, _KEYS[0]
    answers = {
        name: text
        for name, text in draft["answers"].items()
        if name in Duty.inputs() and isinstance(text, str)
    }
    return answers, draft["step"] if draft.get("step") in _KEYS else _KEYS[0]

"""The last step of the guided selection, and what can be done with it."""

from dataclasses import replace
from functools import partial
from typing import ClassVar

from rich.console import Group
from textual.message import Message

from ...tools.compare import MOST_PARTS
from ...tools.guide.progress import Progress
from ...tools.registry import TOOLS
from ...tools.select import SORT
from ...tools.sizing.results import Selection
from ...tools.values.wording import sentence
from ..views.page import safe
from ..views.selection import named, select_view
from .common import Keys, key
from .dialogs import Pick, Prompt
from .files import offer_report
from .messages import Copy, OpenPart, ShowView
from .paper import Paper
from .session import session


class ResultPane(Paper):
    HELP = "The result follows as you edit an answer. Each bar shows how much of a limit is used."
    BINDINGS: ClassVar[Keys] = [
        key("e", "want('answers')", "edit", "Edit any answer in place"),
        key("s", "save", "save", "Save this selection under a name"),
        key("r", "report", "report", "Write a calculation sheet"),
        key("y", "copy", "copy", "Copy the order code"),
        key("t", "want('chart')", "chart", "Show or hide the chart of torque against speed"),
        key("d", "datasheet", "datasheet", "Open the recommended part's datasheet"),
        key("a", "unfold", "all", "Show every candidate, each with its working"),
        key("o", "sort", "sort", "Sort the candidates"),
        key("c", "compare", "compare", "Compare the candidates side by side"),
        key("Y", "copy_all", "copy all", "Copy the whole result as text", show=False),
        key("backspace", "back", "back", "Go back to the steps", show=False),
    ]

    class Wants(Message):
        def __init__(self, pane: str) -> None:
            super().__init__()
            self.pane = pane

    class Back(Message):
        pass

    def __init__(self) -> None:
        super().__init__("Result")
        self.selection: Selection | None = None
        self._everything = False
        self._sort: str | None = None

    def show_progress(self, now: Progress) -> None:
        self.selection = now.result
        if self.selection is None:
            errors = [safe(f"✗ {sentence(error)}", "red") for error in now.errors.values()]
            self.show(lambda _: Group(*errors))
        else:
            self._draw_selection()

    def _draw_selection(self) -> None:
        assert self.selection
        shown = self.selection
        if self._sort:
            shown = TOOLS["select"].call(shown.given | {"sort": self._sort})
        self.show(
            lambda page: select_view(shown, replace(page, everything=self._everything)),
            keep_place=True,
        )

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "want":
            return parameters == ("answers",) or self.screen.has_class("-narrow")
        if action in ("copy", "datasheet", "sort", "unfold", "compare"):
            found = len(self.selection.candidates) if self.selection else 0
            return found > (0 if action in ("copy", "datasheet") else 1)
        return self.selection is not None or action not in ("save", "report", "copy_all")

    def action_want(self, pane: str) -> None:
        self.post_message(self.Wants(pane))

    def action_back(self) -> None:
        self.post_message(self.Back())

    def action_save(self) -> None:
        from ...tools import saved

        selection = self.selection
        assert selection

        def save(name: str, replace: bool) -> str:
            saved.save(name, selection, replace=replace)
            return f"Saved as “{name}”. F6 lists the saved selections."

        words = "A name for this selection, such as Pump 3."
        self.app.push_screen(Prompt("Save", words, "", save, may_replace=True))

    def action_report(self) -> None:
        assert self.selection
        offer_report(self.app, self.selection.given, self.selection.recommended or "selection")

    def action_copy(self) -> None:
        best = self.selection and self.selection.best()
        assert best
        self.post_message(Copy(best.order_code or best.model))

    def action_copy_all(self) -> None:
        self.post_message(Copy(self.text))

    def action_datasheet(self) -> None:
        best = self.selection and self.selection.best()
        assert best
        self.post_message(OpenPart(named(best, session(self).page).plain))

    def action_unfold(self) -> None:
        self._everything = not self._everything
        self._draw_selection()
        self.notify("Showing every candidate." if self._everything else "Showing the best only.")

    def action_sort(self) -> None:
        def sort(by: str | None) -> None:
            self._sort = by
            self._draw_selection()
            lines = self.text.splitlines()
            at = next((y for y, line in enumerate(lines) if line.startswith("Candidates")), 0)
            self.scroll_to(y=at, animate=False)

        choices = {by or "recommended first": partial(sort, by) for by in (None, *SORT.choices)}
        self.app.push_screen(Pick(SORT.label, choices))

    async def action_compare(self) -> None:
        assert self.selection
        candidates = self.selection.candidates
        unfolded = [each for each in candidates if not each.folded]
        chosen = unfolded if len(unfolded) > 1 and not self._everything else candidates
        session(self).compared[:] = [each.ref for each in chosen[:MOST_PARTS]]
        self.post_message(ShowView("compare"))

"""Steps that others follow: asking for some text, and sizing behind a progress bar."""

import asyncio
import threading
from collections.abc import Awaitable, Callable, Iterator, Mapping
from inspect import isawaitable
from typing import Any, ClassVar, Generic, TypeVar

from textual.app import App, ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.widgets import Static

from ....tools.projects.sizing import Coupling, Sizing
from ...views.page import safe
from ..bars import KeyBar
from ..common import Keys, failure
from ..dialogs import Ask, Dialog
from ..messages import Renew
from ..session import session

T = TypeVar("T")
Boxes = Mapping[str, tuple[str, str]]


def start(app: App[Any], step: Callable[[], Awaitable[Any] | None]) -> None:
    """Runs the next step before any further key. Its error is shown, and ends nothing else."""
    keys_held = session(app).keys.held()
    keys_held.__enter__()

    async def guarded() -> None:
        try:
            if isawaitable(running := step()):
                await running
        except Exception as error:
            complain(app, error)
        finally:
            keys_held.__exit__(None, None, None)

    app.run_worker(guarded())


def complain(app: App[Any], error: Exception) -> None:
    app.notify(session(app).page.prose(failure(error)).plain, severity="error")


def ask(
    app: App[Any],
    title: str,
    words: str,
    boxes: Boxes,
    work: Callable[[dict[str, str], bool], T],
    then: Callable[[T], Awaitable[Any] | None],
    *,
    may_replace: bool = False,
) -> None:
    """As `Ask` does; and once it has closed, `then` gets what `work` returned."""
    results: list[T] = []

    def act(values: dict[str, str], replace: bool) -> str:
        results.append(work(values, replace))
        return ""

    def closed(_: None) -> None:
        if results:
            start(app, lambda: then(results[0]))

    app.push_screen(Ask(title, words, boxes, act, may_replace=may_replace), closed)


class _Stopped(Exception):
    pass


class SizingScreen(Dialog, Generic[T]):
    """Runs `work` on the couplings as they are sized, on a thread, then hands `then` its result."""

    BINDINGS: ClassVar[Keys] = [Binding("escape", "stop", "stop")]

    def __init__(
        self,
        title: str,
        sizing: Sizing,
        work: Callable[[Iterator[Coupling]], T],
        then: Callable[[T], Awaitable[Any] | None],
    ) -> None:
        super().__init__(classes="small")
        self._title, self._sizing, self._work, self._then = title, sizing, work, then
        self._stop = threading.Event()
        self.done = 0
        self._words = Static(classes="words")
        # Not Textual's ProgressBar, whose style for its `Bar` would narrow the app's own bars.
        self._bar = Static()

    def compose(self) -> ComposeResult:
        with Vertical(classes="box") as box:
            box.border_title = safe(self._title)
            yield self._words
            yield self._bar
        yield KeyBar()

    def on_mount(self) -> None:
        self._show()
        self.set_interval(0.1, self._show)
        self.app.run_worker(self._run())

    def on_unmount(self) -> None:
        self._stop.set()  # on quitting, or going to another view

    def action_stop(self) -> None:
        self._stop.set()

    def _show(self) -> None:
        total = self._sizing.total
        words = f"Sized {self.done:,} of {total:,} couplings."
        state = "Finishing…" if self.done == total else "Esc stops."
        self._words.update(safe(f"{words} {'Stopping…' if self._stop.is_set() else state}"))
        width = self._bar.size.width
        filled = width * self.done // (total or 1)
        self._bar.update(safe("█" * filled, "cyan") + safe("░" * (width - filled), "dim"))

    def _couplings(self) -> Iterator[Coupling]:
        for coupling in self._sizing:
            self.done += 1
            if self._stop.is_set():
                raise _Stopped
            yield coupling

    def _on_thread(self) -> T:
        try:
            return self._work(self._couplings())
        finally:
            self._sizing.keep()

    async def _run(self) -> None:
        app = self.app
        try:
            result = await asyncio.to_thread(self._on_thread)
        except _Stopped:
            app.notify(f"Stopped after {self.done:,}. Those are kept; no file was written.")
        except Exception as error:  # an error in a worker would end the app
            complain(app, error)
        else:
            start(app, lambda: self._then(result))
        finally:
            self._stop.set()
        # The help or the palette may have been opened over it.
        while app.is_running and self in app.screen_stack:
            app.pop_screen()
        app.post_message(Renew())

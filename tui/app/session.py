"""What the views share. The app makes one and hands it down; a widget asks for `session(self)`."""

import asyncio
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

from textual.dom import DOMNode

from .keeper import Keeper
from .keys_in_order import KeysInOrder

if TYPE_CHECKING:
    from ...tools.values.unit_systems import UnitSystem
    from ..views.page import Page

_UNNOTICED_S = 0.2
T = TypeVar("T")


class Session:
    def __init__(self, keeper: Keeper, keys: KeysInOrder, show_work: Callable[[], Any]) -> None:
        self.keeper, self.keys, self._show_work = keeper, keys, show_work
        self.units: UnitSystem = "si"
        self.current = "search"  # the view in front
        self.working = False
        self.compared: list[str] = []
        self.draft: Any = None  # the unfinished selection of an earlier run

    @property
    def page(self) -> "Page":
        from ..views.page import Page

        return Page(self.units, links=True)

    async def wait_for(self, work: Callable[[], T]) -> T:
        """For what takes seconds with a very large catalog: the menu says so, and keys wait."""
        with self.keys.held():
            done = asyncio.ensure_future(asyncio.to_thread(work))
            try:
                await asyncio.wait([done], timeout=_UNNOTICED_S)
                self.working = not done.done()
                self._show_work()
                return await done
            finally:
                self.working = False
                self._show_work()


def session(node: DOMNode) -> Session:
    shared: Session = vars(node.app)["session"]
    return shared

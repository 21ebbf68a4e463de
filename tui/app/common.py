"""What every widget of the app builds on."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, ClassVar, cast

from textual.binding import Binding, BindingType
from textual.containers import Container
from textual.dom import DOMNode

from ...catalog_db.errors import UserError

if TYPE_CHECKING:
    from .main import Shaftmate

Keys = list[BindingType]
_SIDE_BY_SIDE_COLUMNS = 80

# Each view's class, in the module of its key. They are listed in the order of the menu.
VIEWS = {
    "search": "SearchView",
    "guided": "GuidedView",
    "motor": "MotorView",
    "compare": "CompareView",
    "saved": "SavedView",
    "chat": "ChatView",
}


def key(
    keys: str, action: str, word: str, meaning: str, *, show: bool = True, priority: bool = False
) -> Binding:
    """`word` goes in the footer; `meaning` in the help and the command palette."""
    return Binding(keys, action, word, show, priority=priority, tooltip=meaning, id=action)


def failure(error: Exception) -> str:
    return str(error) if isinstance(error, UserError) else f"That failed: {error!r}"


def shell(node: DOMNode) -> "Shaftmate":
    return cast("Shaftmate", node.app)


class View(Container):
    """One entry of the menu."""

    HELP: ClassVar[str] = ""

    @property
    def tight(self) -> bool:
        """Too narrow for two panes side by side."""
        return self.screen.size.width < _SIDE_BY_SIDE_COLUMNS

    @staticmethod
    def prepare() -> None:
        """Slow work to do on another thread before it is first built."""

    async def enter(self) -> None:
        """Take the focus, having been chosen from the menu."""

    async def renew(self) -> None:
        """The units, the catalogs or the saved selections may have changed."""

    def drive(self) -> Mapping[str, str]:
        """The drive in hand, for checking a part that was opened from here."""
        return {}

    def parts(self) -> list[str]:
        """Parts that it names outside a Paper."""
        return []

"""One screen of the game."""

from typing import TYPE_CHECKING, NamedTuple

from .actions import Action
from .box import XY
from .music import Track

if TYPE_CHECKING:
    from .app import App
    from .canvas import Canvas


class Pointer(NamedTuple):
    position: XY
    clicked: bool = False
    held: bool = False


class Scene:
    """Only the scene on top of the stack is updated and gets input."""

    overlay = False  # Whether the scene below shows through, frozen and dimmed.
    music: Track | None = None  # None keeps what is playing.
    keys = "menu"  # The group of actions that the help lists.

    def __init__(self, app: "App") -> None:
        self.app = app

    @property
    def animating(self) -> bool:
        """While this is false the scene is drawn only after input, and the game sleeps."""
        return True

    def enter(self) -> None:
        """The scene has come to the top, for the first time or again."""

    def leave(self) -> None:
        """The scene is being removed, or the game is closing."""

    def update(self, dt: float) -> None:
        """`dt` seconds have passed."""

    def draw(self, canvas: "Canvas") -> None:
        """Covers the whole canvas, unless the scene is an overlay."""

    def on_action(self, action: Action) -> None:
        """A control of the action was pressed."""

    def on_pointer(self, pointer: Pointer) -> None:
        """The mouse moved or clicked."""

    def on_control(self, control: str) -> bool:
        """Sees a press before it becomes actions. Returning true swallows it."""
        return False

    def on_text(self, text: str) -> None:
        """The player typed."""

    def on_blur(self) -> None:
        """The window lost the focus, or a gamepad was unplugged."""

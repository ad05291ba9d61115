"""The window: opening it, full screen, and the clipboard."""

import os

import pygame

from levelgen import LevelgenError

from . import sprites
from .canvas import Canvas, regular
from .preferences import Preferences
from .quiet import quiet_drivers
from .theme import DEEP, GLASS, GOLD

LEAST_SIZE = (640, 480)
_UNSEEN_DRIVERS = ("offscreen", "dummy", "evdev")
NO_DISPLAY = (
    "there is no display to open a window on; start it from a desktop (over SSH: ssh -X), "
    "or watch without one: levelgen-play run --autoplay --headless"
)


class Window:
    def __init__(self, preferences: Preferences) -> None:
        self._preferences = preferences
        os.environ.setdefault("SDL_WINDOWS_DPI_AWARENESS", "permonitorv2")  # Or Windows blurs a 4K screen.
        try:
            with quiet_drivers():
                pygame.display.init()
            # Without a display, SDL falls back on a driver that shows nothing.
            if pygame.display.get_driver() in _UNSEEN_DRIVERS and not os.environ.get("SDL_VIDEODRIVER"):
                raise pygame.error
            pygame.font.init()
            pygame.display.set_caption("levelgen")
            pygame.display.set_icon(_icon())
            self._open()
        except pygame.error:
            pygame.quit()
            raise LevelgenError(NO_DISPLAY) from None
        self._canvas = self._fresh_canvas()

    @property
    def canvas(self) -> Canvas:
        surface = pygame.display.get_surface()
        assert surface is not None
        if surface is not self._screen or surface.get_size() != self._canvas.key:
            self._canvas = self._fresh_canvas()
        return self._canvas

    def show(self) -> None:
        if self._canvas.surface is not self._screen:
            self._screen.blit(self._canvas.surface, (0, 0))
        pygame.display.flip()

    def set_fullscreen(self, is_on: bool) -> None:
        self._preferences.fullscreen = is_on
        self._open()
        self._canvas = self._fresh_canvas()

    def _open(self) -> None:
        desktop = pygame.display.get_desktop_sizes()[0]
        if self._preferences.fullscreen:
            pygame.display.set_mode(desktop, pygame.FULLSCREEN)
            return
        size = [max(pair) for pair in zip(self._preferences.window, LEAST_SIZE, strict=True)]
        if pygame.display.get_driver() not in _UNSEEN_DRIVERS:
            size = [min(pair) for pair in zip(size, desktop, strict=True)]
        if list(pygame.display.set_mode(size, pygame.RESIZABLE).get_size()) != size:
            pygame.display.set_mode(size, pygame.RESIZABLE)  # In pygame 2.6 the first only left full screen.

    def _fresh_canvas(self) -> Canvas:
        screen = pygame.display.get_surface()
        assert screen is not None
        self._screen: pygame.Surface = screen
        width, height = screen.get_size()
        if not self._preferences.fullscreen:
            self._preferences.window = width, height
        # Drawing needs 32-bit pixels, which a remote desktop may not have.
        canvas = Canvas(screen if screen.get_bitsize() == 32 else pygame.Surface((width, height), 0, 32))
        sprites.reset(canvas.scale)
        return canvas


def copy_text(text: str) -> bool:
    """Whether the text reached the clipboard."""
    try:
        if hasattr(pygame.scrap, "put_text"):
            pygame.scrap.put_text(text)
        else:
            pygame.scrap.init()
            pygame.scrap.put(_clipboard_type(), text.encode())
    except (pygame.error, NotImplementedError):
        return False
    return True


def pasted_text() -> str:
    try:
        if hasattr(pygame.scrap, "get_text"):
            return pygame.scrap.get_text()
        pygame.scrap.init()
        return (pygame.scrap.get(_clipboard_type()) or b"").decode(errors="ignore").strip("\0")
    except (pygame.error, NotImplementedError):
        return ""


def _clipboard_type() -> str:
    return pygame.SCRAP_TEXT if os.name == "nt" else "text/plain;charset=utf-8"


def _icon() -> pygame.Surface:
    icon = Canvas(pygame.Surface((64, 64), pygame.SRCALPHA), 1)
    icon.polygon(regular((32, 32), 31, 6), DEEP)
    icon.line((32, 4), (32, 60), GLASS, 3)
    icon.circle((18, 32), 9, GOLD)
    icon.circle((46, 32), 9, GOLD, 3)
    return icon.surface

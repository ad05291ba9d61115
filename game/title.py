"""The title screen."""

from .shell.app import App
from .shell.menu import Button, MenuScene
from .shell.settings_scene import SettingsScene


class TitleScene(MenuScene):
    def __init__(self, app: App) -> None:
        items = [Button("Settings", lambda: app.push(SettingsScene(app))), Button("Quit", app.quit)]
        super().__init__(app, "levelgen", items)

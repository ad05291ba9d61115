"""The end of a run: the route on the map, the seed, and a few figures."""

from ...shell.actions import Action
from ...shell.box import Box
from ...shell.canvas import Canvas
from ...shell.menu import Button, Menu
from ...shell.scene import Pointer, Scene
from ...shell.theme import GOLD, MUTED, ROSE, TEXT
from ...shell.widgets import heading, panel
from ..headless import clock_time
from ..view import badges, noises
from ..view.chart import Chart
from .pause import start_over
from .session import Session

_DEAF_SECONDS = 0.6


class EndScene(Scene):
    music = noises.CALM

    def __init__(self, session: Session) -> None:
        super().__init__(session.app)
        self._session = session
        self._chart: Chart | None = None
        self._age = 0.0
        items = [
            Button("New run", self._new_run),
            Button("Same world again", lambda: start_over(session)),
            Button("Title", self.app.home),
        ]
        self.menu = Menu(self.app, items)

    def _new_run(self) -> None:
        from .launch import setup  # It leads here, so it cannot be imported first.

        self.app.home(setup(self.app))

    @property
    def animating(self) -> bool:
        return (
            self.menu.animating or self._age < _DEAF_SECONDS or not (self._chart and self._chart.is_finished)
        )

    def update(self, dt: float) -> None:
        self._age += dt
        self.menu.update(dt)

    def on_action(self, action: Action) -> None:
        if action == Action.BACK:
            self.app.home()
        elif self._age >= _DEAF_SECONDS:
            self.menu.on_action(action)

    def on_pointer(self, pointer: Pointer) -> None:
        if self._age >= _DEAF_SECONDS:
            self.menu.on_pointer(pointer)

    @property
    def headline(self) -> tuple[str, str]:
        journey = self._session.journey
        levels = len(journey.progress.route)
        if journey.phase == "won":
            return "You reached the polygon", f"{levels - 1} reflections, on {journey.difficulty.name}"
        cause = journey.stage.last_hurt_by.replace("_", " ")
        return "Shattered", f"In level {levels}, on {journey.difficulty.name}. The last hit: {cause}."

    def draw(self, canvas: Canvas) -> None:
        journey, middle = self._session.journey, canvas.width / 2
        box = Box(middle - 450, canvas.height - 204, 900, 184)
        if self._chart is None or self._chart.key != canvas.key:
            self._chart = Chart(canvas, Box(16, 108, canvas.width - 32, box.y - 116), journey)
        self._chart.draw(canvas)
        title, detail = self.headline
        canvas.text(title, (middle, 50), 44, GOLD if journey.phase == "won" else ROSE, "center", "display")
        canvas.text(canvas.shortened(detail, 900, 17), (middle, 94), 17, MUTED, "center")
        panel(canvas, box)
        self._draw_figures(canvas, box.x + 28, box.y + 28)
        self.menu.draw(canvas, Box(box.right - 290, box.y + 20, 270, box.h - 40))

    def _draw_figures(self, canvas: Canvas, left: float, top: float) -> None:
        journey, origin = self._session.journey, self._session.origin
        source = "stored world" if origin.digest else f"{origin.preset} preset"
        heading(canvas, f"Seed  ·  {source}", (left, top))
        canvas.text(canvas.shortened(origin.seed, 560, 22, "bold"), (left, top + 24), 22, TEXT, weight="bold")
        kit = journey.kit
        figures = {
            "Time": clock_time(journey.progress.frames),
            "Foes": kit.kills,
            "Dashes": kit.dashes,
            "Hits taken": kit.hits_taken,
        }
        for column, (name, value) in enumerate(figures.items()):
            heading(canvas, name, (left + 120 * column, top + 58))
            canvas.text(str(value), (left + 120 * column, top + 81), 20, TEXT)
        badges.draw_kit(canvas, kit, (left, top + 104), 14)

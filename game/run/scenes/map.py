"""The map or the geometry. Between levels, the next reflection is chosen here."""

from ...shell import sounds
from ...shell.actions import DIRECTIONS, Action
from ...shell.box import XY, Box
from ...shell.canvas import Canvas
from ...shell.easing import ease_in_out
from ...shell.scene import Pointer, Scene
from ...shell.theme import GLASS, GOLD, LINE, MUTED, PANEL, RAISED, TEXT, WHITE, mix
from ...shell.widgets import BAR_HEIGHT, action_bar
from ..sim.things import Input
from ..view import art, badges, hud, noises
from ..view.chart import Chart, along
from ..view.plane import CONE, OVERLAP, STRIP, Plane
from .pause import pause_menu
from .session import Session

_CARD_HEIGHT, _CARD_WIDTH, _MOST_CARDS = 92, 330, 4
_TRAVEL_SECONDS, _SPIN_SECONDS, _DEAF_SECONDS = 0.9, 1.2, 0.35
#: The risk and the reward of the presets' types.
_PROMISES = {
    "combat": "A fight. Shards toward a chest.",
    "elite": "A hard fight. A double upgrade.",
    "puzzle": "Two tries for an upgrade.",
    "treasure": "No fight. An upgrade.",
    "rest": "Heal or improve.",
    "boss": "The fight inside the polygon.",
}
_SHADES = {
    "Your region": mix(PANEL, GOLD, 0.3),
    "S3: a strip, beyond edge 3": STRIP,
    "C5: a cone, beyond edges 4 and 5": CONE,
    "C5+C6: beyond 4, 5 and 6": OVERLAP,
    "Polygon": WHITE,
}


class MapScene(Scene):
    keys = "run"
    music = noises.CALM

    def __init__(self, session: Session) -> None:
        super().__init__(session.app)
        self._session, self._journey = session, session.journey
        journey = self._journey
        self.is_choosing = journey.phase == "map"
        self._level, self.exits = journey.level, journey.exits
        door = journey.stage.left_by
        self.index = self.exits.index(door.to) if door and door.to in self.exits else 0
        self.boxes: dict[int, Box] = {}
        self._age = 0.0
        #: How far the player's point is on its way, once it has set off.
        self._travel: float | None = None
        self._chart: Chart | None = None
        self._plane: Plane | None = None

    @property
    def _computer_picks(self) -> bool:
        return self.is_choosing and self._journey.progress.computer_picks

    @property
    def _is_spinning(self) -> bool:
        return self._computer_picks and len(self.exits) > 1 and self._age < _SPIN_SECONDS

    @property
    def _can_select(self) -> bool:
        is_settled = self._travel is not None or self._computer_picks or self._age < _DEAF_SECONDS
        return bool(self.exits) and not (is_settled or self._session.bot)

    def update(self, dt: float) -> None:
        self._age += dt
        if self._travel is not None:
            self._travel += dt / _TRAVEL_SECONDS
            if self._travel >= 1:
                self._session.step(Input(choice=self.index))
                self.app.pop()
        elif self.is_choosing:
            choice = self._session.wait(dt)
            if self._computer_picks:
                spins = self._is_spinning and not self.app.preferences.reduced_motion
                ticks_left = int(9 * (1 - self._age / _SPIN_SECONDS) ** 2 + 1) if spins else 0
                self._select((self.exits.index(self._journey.computers_pick) - ticks_left) % len(self.exits))
            if choice is not None:
                self._set_off()

    def _select(self, index: int) -> None:
        if index != self.index:
            self.index = index
            self.app.audio.play(sounds.tick)

    def _set_off(self) -> None:
        self._travel = 0.0
        self.app.audio.play(sounds.flip)
        self._journey.world.room(self.exits[self.index])  # Built now, so that entering it costs nothing.

    def _confirm(self) -> None:
        if (
            self._travel is None
            and self._age > _DEAF_SECONDS
            and not (self._is_spinning or self._session.bot)
        ):
            self._set_off()

    def on_action(self, action: Action) -> None:
        if action == Action.VIEW:
            self._session.shows_geometry = not self._session.shows_geometry
            self.app.audio.play(sounds.tick)
        elif not self.is_choosing and action in (Action.BACK, Action.CONFIRM, Action.PAUSE):
            self.app.pop()
        elif action == Action.PAUSE:
            self.app.push(pause_menu(self._session))
        elif action == Action.CONFIRM:
            self._confirm()
        elif action in DIRECTIONS and self._can_select:
            self._select((self.index + sum(DIRECTIONS[action])) % len(self.exits))

    def on_pointer(self, pointer: Pointer) -> None:
        picture = self.picture
        spots = (
            [(i, Box.around(picture.place(to), 40, 40)) for i, to in enumerate(self.exits)] if picture else []
        )
        for index, box in [*self.boxes.items(), *spots]:
            if box.contains(pointer.position):
                if self._can_select:
                    self._select(index)
                if pointer.clicked and self.is_choosing:
                    self._confirm()
                return

    @property
    def picture(self) -> Chart | Plane | None:
        return self._plane if self._session.shows_geometry else self._chart

    def draw(self, canvas: Canvas) -> None:
        cards_top = canvas.height - BAR_HEIGHT - _CARD_HEIGHT
        box = Box(16, 92, canvas.width - 32, cards_top - 132)
        chosen = self.exits[self.index] if self.exits else None
        # The hidden picture is painted next, so that a switch shows it whole.
        if self._session.shows_geometry:
            self._draw_plane(canvas, plane := self._plane_for(canvas, box), chosen)
            if plane.is_finished:
                self._chart_for(canvas, box).advance()
        else:
            self._draw_chart(canvas, chart := self._chart_for(canvas, box), chosen)
            if chart.is_finished:
                self._plane_for(canvas, box).advance()
        self._draw_heading(canvas)
        self._draw_legend(canvas, cards_top - 20)
        self._draw_cards(canvas, cards_top)
        switch = Action.VIEW, "Map" if self._session.shows_geometry else "Geometry"
        leave = [(Action.CONFIRM, "Go"), switch, (Action.PAUSE, "Menu")]
        action_bar(self.app, canvas, leave if self.is_choosing else [switch, (Action.BACK, "Back")])

    def _chart_for(self, canvas: Canvas, box: Box) -> Chart:
        if self._chart is None or self._chart.key != canvas.key:
            self._chart = Chart(canvas, box, self._journey)
        return self._chart

    def _plane_for(self, canvas: Canvas, box: Box) -> Plane:
        if self._plane is None or self._plane.key != canvas.key:
            self._plane = Plane(canvas, box, self._journey)
        return self._plane

    def _draw_chart(self, canvas: Canvas, chart: Chart, chosen: str | None) -> None:
        at = chart.place(self._level)
        chart.draw(canvas)
        with canvas.clipped(chart.box):
            if chosen:
                path = chart.path(self._level, chosen)
                canvas.lines(path, GLASS, 4)
                at = along(path, ease_in_out(self._travel or 0))
                if lock := self._journey.world.graph.edges[self._level, chosen]["lock"]:
                    badges.draw_key(canvas, "lock", lock, along(path, 0.5))
                badges.draw_level(canvas, self._journey.world, self._level, path[0], chart.radius)
            self._draw_exits(canvas, chart, chart.radius)
            canvas.circle(at, chart.radius + 6, GOLD)
            canvas.circle(at, chart.radius + 3, PANEL)
            badges.draw_sprite(canvas, art.index_of("player"), at, 2 * chart.radius)

    def _draw_plane(self, canvas: Canvas, plane: Plane, chosen: str | None) -> None:
        plane.draw(canvas)
        if chosen:
            plane.draw_flip(canvas, chosen)
        self._draw_exits(canvas, plane, 15)
        plane.draw_point(canvas, chosen, 1.15 * (self._travel or 0))

    def _draw_exits(self, canvas: Canvas, picture: Chart | Plane, radius: float) -> None:
        for index, to in enumerate(self.exits):
            at, is_chosen = picture.place(to), index == self.index
            if is_chosen:
                canvas.glow(at, radius * 3.2, GLASS)
            canvas.circle(
                at, radius + (7 if is_chosen else 5), WHITE if is_chosen else MUTED, 4 if is_chosen else 2
            )
            badges.draw_level(canvas, self._journey.world, to, at, radius)

    def _draw_heading(self, canvas: Canvas) -> None:
        journey, middle = self._journey, canvas.width / 2
        hud.draw_status(canvas, journey.kit)
        title = (
            "The computer picks"
            if self._computer_picks
            else "Pick a reflection"
            if self.is_choosing
            else "The way ahead"
        )
        region = journey.world.graph.nodes[self._level]["region"]
        canvas.text(title, (middle, 38), 30, TEXT, "center", "display")
        state = f"Level {len(journey.progress.route)}, in region {region}"
        canvas.text(canvas.shortened(state, 300, 15), (middle, 70), 15, MUTED, "center")
        badges.draw_kit(
            canvas, journey.kit, (canvas.width - 12 - 38 * min(7, len(journey.kit.upgrades)), 8), 7
        )

    def _draw_legend(self, canvas: Canvas, y: float) -> None:
        world = self._journey.world
        if self._session.shows_geometry:
            names = labels = list(_SHADES)
        else:
            present = {level["type"] for level in world.graph.nodes.values()}
            names = [t.name for t in world.settings.types if t.name in present][:10]
            widest = (canvas.width - 32) / len(names) - 44
            labels = [canvas.shortened(name.capitalize(), widest, 14) for name in names]
        x = (canvas.width - sum(canvas.measure(label, 14) + 44 for label in labels)) / 2 + 20
        for name, label in zip(names, labels, strict=True):
            if self._session.shows_geometry:
                canvas.rect(Box.around((x, y), 16, 16), _SHADES[name], 4)
            else:
                badges.draw_type(canvas, world, name, (x, y), 10)
            x = canvas.text(label, (x + 16, y), 14, MUTED).right + 28

    def _draw_cards(self, canvas: Canvas, top: float) -> None:
        first = self.index // _MOST_CARDS * _MOST_CARDS
        shown = range(first, min(first + _MOST_CARDS, len(self.exits)))
        width = min(_CARD_WIDTH, (canvas.width - 24) / max(1, len(shown)))
        left = (canvas.width - width * len(shown)) / 2
        self.boxes = {i: Box(left + width * (i - first) + 6, top, width - 12, _CARD_HEIGHT) for i in shown}
        for index, box in self.boxes.items():
            is_chosen = index == self.index
            canvas.rect(box, RAISED if is_chosen else PANEL, 14)
            canvas.rect(box, GLASS if is_chosen else LINE, 14, 3 if is_chosen else 1)
            self._draw_card(canvas, self.exits[index], (box.x + 68, box.y + 22), box.w - 78)

    def _draw_card(self, canvas: Canvas, to: str, at: XY, width: float) -> None:
        world, (x, y) = self._journey.world, at
        level, edge = world.graph.nodes[to], world.graph.edges[self._level, to]["edge"]
        badges.draw_level(canvas, world, to, (x - 33, y + 24), 21)
        keys = f" + {' and '.join(level['keys'])} key" if level["keys"] else ""
        rows = (
            (level["type"].replace("_", " ").capitalize() + keys, 18, TEXT, "bold"),
            (_PROMISES.get(level["type"], "Who knows what it holds?"), 14, TEXT, "regular"),
            (f"Edge {edge} to {level['region']}  ·  {level['biome']}", 13, MUTED, "regular"),
        )
        for row, (words, size, color, weight) in enumerate(rows):
            canvas.text(
                canvas.shortened(words, width, size, weight), (x, y + 25 * row), size, color, weight=weight
            )

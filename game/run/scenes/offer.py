"""The cards of a chest or a campfire."""

from ...shell import sounds
from ...shell.actions import DIRECTIONS, Action
from ...shell.box import Box
from ...shell.canvas import Canvas
from ...shell.easing import ease_out
from ...shell.scene import Pointer, Scene
from ...shell.theme import MUTED, PANEL, RAISED, TEXT
from ...shell.widgets import action_bar, heading
from ..sim.things import Input
from ..sim.upgrades import Card, Offer
from ..view import badges, hud
from .pause import pause_menu
from .session import Session

_CARD_WIDTH, _CARD_HEIGHT, _CARD_GAP = 264, 320, 24
#: A key that was being pressed in the fight must not choose a card.
_DEAF_SECONDS = 0.4


class OfferScene(Scene):
    overlay = True

    def __init__(self, session: Session, offer: Offer) -> None:
        super().__init__(session.app)
        self._session, self.offer = session, offer
        self.index = 0
        self.boxes: list[Box] = []
        self._age = 0.0

    def update(self, dt: float) -> None:
        self._age += dt
        choice = self._session.wait(dt)
        if self._session.bot:
            self.index = self._session.bot.intent
        if choice is not None:
            self._take()

    def _select(self, index: int) -> None:
        if index != self.index:
            self.index = index
            self.app.audio.play(sounds.tick)

    def _take(self) -> None:
        self._session.step(Input(choice=self.index))
        self.app.pop()

    @property
    def _listens(self) -> bool:
        return self._age > _DEAF_SECONDS and not self._session.bot

    def on_action(self, action: Action) -> None:
        if action == Action.PAUSE:
            self.app.push(pause_menu(self._session))
        elif self._listens and action == Action.CONFIRM:
            self._take()
        elif self._listens and action in DIRECTIONS:
            self._select((self.index + DIRECTIONS[action][0]) % len(self.offer.cards))

    def on_pointer(self, pointer: Pointer) -> None:
        for index, box in enumerate(self.boxes):
            if self._listens and box.contains(pointer.position):
                self._select(index)
                if pointer.clicked:
                    self._take()

    def draw(self, canvas: Canvas) -> None:
        cards, (middle, level) = self.offer.cards, canvas.box.center
        status = hud.draw_status(canvas, self._session.journey.kit)
        badges.draw_kit(canvas, self._session.journey.kit, (status.x, status.bottom + 6), 7)
        canvas.text(self.offer.title, (middle, level - 205), 38, TEXT, "center", "display")
        self.boxes = []
        for index, card in enumerate(cards):
            dealt = 1 if self.app.preferences.reduced_motion else ease_out((self._age - 0.05 * index) / 0.25)
            x = middle + (index - (len(cards) - 1) / 2) * (_CARD_WIDTH + _CARD_GAP)
            self.boxes.append(
                Box.around((x, level + 20 + round(50 * (1 - dealt))), _CARD_WIDTH, _CARD_HEIGHT)
            )
            _draw_card(canvas, self.boxes[-1], card, index == self.index)
        action_bar(self.app, canvas, [(Action.CONFIRM, "Take it"), (Action.PAUSE, "Menu")])


def _draw_card(canvas: Canvas, box: Box, card: Card, is_chosen: bool) -> None:
    color = badges.color_of_upgrade(card.name)
    box = box._replace(y=box.y - 10 * is_chosen)
    middle = box.center[0]
    canvas.rect(box, RAISED if is_chosen else PANEL, 16)
    canvas.rect(box, color if is_chosen else RAISED, 16, 3 if is_chosen else 1)
    canvas.glow((middle, box.y + 88), 80, (*color, 130 if is_chosen else 50))
    badges.draw_upgrade(canvas, card.name, (middle, box.y + 88), 38)
    canvas.text(card.title, (middle, box.y + 170), 25, TEXT, "center", "bold")
    if card.rank:
        heading(
            canvas, "new" if card.rank == 1 else f"rank {card.rank}", (middle, box.y + 200), color, "center"
        )
    canvas.paragraph(card.text, Box(box.x + 22, box.y + 222, box.w - 44, 0), 16, MUTED, "center")

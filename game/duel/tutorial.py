"""Three tiny games that teach the rule."""

from typing import NamedTuple

from levelgen.duel import Board

from ..shell.actions import Action
from ..shell.app import App
from ..shell.box import Box
from ..shell.canvas import Canvas
from ..shell.menu import Button, Menu
from ..shell.scene import Pointer
from ..shell.theme import GLASS, LINE, MUTED, TEXT
from ..shell.widgets import action_bar, heading
from .match import Match, Terms
from .setup import SetupScene
from .stage import layout
from .table import TableScene


class Lesson(NamedTuple):
    title: str
    start: tuple[int, int]
    gray: tuple[tuple[int, int], ...]
    task: str
    praise: str


LESSONS = (
    Lesson(
        "The mirror",
        (-3, 0),
        (),
        "The disc lies outside one edge of the bright square. That edge's line is a mirror: "
        "flip the disc over it. You and the computer take turns.",
        "Whoever flips the disc into the polygon wins.",
    ),
    Lesson(
        "The choice",
        (-2, 1),
        (),
        "In the shaded corner the disc is outside two edges, so there are two mirrors. "
        "Look at both, then pick one.",
        "Every flip brings the disc closer, whichever you pick. What matters is who arrives.",
    ),
    Lesson(
        "The extra turn",
        (-2, 2),
        ((1, 2),),
        "Home is four flips away, so the computer would get the last. But whoever lands on gray moves again.",
        "That is the whole game: count the flips, and use gray to make the last one yours.",
    ),
)
SECOND_TRY = "The computer got the last flip. Land on the gray position to take it back."


def _match(lesson: Lesson) -> Match:
    return Match(Board("square", lesson.start, lesson.gray), Terms("perfect"))


class TutorialScene(TableScene):
    def __init__(self, app: App, number: int = 0) -> None:
        super().__init__(app, _match(LESSONS[number]))
        self.number = number
        self.menu = Menu(app, [])

    @property
    def has_ended(self) -> bool:
        return bool(self.menu.items)

    def on_landed(self) -> None:
        super().on_landed()
        if not self.match.is_over:
            return
        if self.match.seat == 1:
            label, scene = "Try again", lambda: TutorialScene(self.app, self.number)
        elif self.number + 1 < len(LESSONS):
            label, scene = "Next", lambda: TutorialScene(self.app, self.number + 1)
        else:
            self.menu.set_items([Button("Play a duel", lambda: self.app.replace(SetupScene(self.app)))])
            return
        self.menu.set_items([Button(label, lambda: self.app.replace(scene()))])

    def on_action(self, action: Action) -> None:
        if action in (Action.BACK, Action.PAUSE):
            self.app.pop()
        elif self.has_ended:
            self.menu.on_action(action)
        else:
            super().on_action(action)

    def on_pointer(self, pointer: Pointer) -> None:
        if self.has_ended:
            self.menu.on_pointer(pointer)
        else:
            super().on_pointer(pointer)

    def draw(self, canvas: Canvas) -> None:
        self.draw_board(canvas)
        lesson, side = LESSONS[self.number], layout(canvas)[1].inset(4)
        top = side.y + 110
        heading(canvas, f"How to duel, {self.number + 1} of {len(LESSONS)}", (side.x, top))
        for index in range(len(LESSONS)):
            canvas.rect(Box(side.x + index * 46, top + 20, 40, 4), GLASS if index <= self.number else LINE, 2)
        canvas.text(lesson.title, (side.x, top + 66), 40, weight="display")
        text = lesson.task if not self.has_ended else SECOND_TRY if self.match.seat else lesson.praise
        top += 130 + canvas.paragraph(text, Box(side.x, top + 108, side.w, 0), 19, TEXT)
        if self.has_ended:
            self.menu.draw(canvas, Box(side.x, top, side.w, 52))
        else:
            canvas.paragraph(
                self._prompt(), Box(side.x, top, side.w, 0), 17, GLASS if self.is_persons_turn else MUTED
            )
        action_bar(
            self.app,
            canvas,
            [(Action.CONFIRM, "Go on" if self.has_ended else "Flip"), (Action.BACK, "Leave")],
        )

    def _prompt(self) -> str:
        if self.match.is_computers_turn:
            return "The computer's turn."
        if self.flip:
            return ""
        label = self.app.input.label
        if self.app.input.device == "mouse":
            return "Your turn. Click a ring."
        steer = (
            f"Choose with {label(Action.LEFT)} {label(Action.RIGHT)}, and press"
            if len(self.match.choices()) > 1
            else "Press"
        )
        return f"Your turn. {steer} {label(Action.CONFIRM)}."

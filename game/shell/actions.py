"""What a player can ask for, and which controls ask for it.

A control is text: `key:w` (pygame's name of the key), `mouse:left` or `pad:a`.
"""

from enum import StrEnum
from typing import NamedTuple

from levelgen import LevelgenError


class Action(StrEnum):
    UP = "up"
    DOWN = "down"
    LEFT = "left"
    RIGHT = "right"
    CONFIRM = "confirm"
    BACK = "back"
    PAUSE = "pause"
    HELP = "help"
    FULLSCREEN = "fullscreen"
    UNDO = "undo"
    REDO = "redo"
    HINT = "hint"
    WINNERS = "winners"
    ATTACK = "attack"
    DASH = "dash"
    WALK = "walk"
    VIEW = "view"


class Entry(NamedTuple):
    title: str
    group: str
    controls: str


DIRECTIONS = {Action.UP: (0, -1), Action.DOWN: (0, 1), Action.LEFT: (-1, 0), Action.RIGHT: (1, 0)}
REPEATING = {*DIRECTIONS, Action.UNDO, Action.REDO}

# Actions of the group "all" work everywhere; "menu", "duel" and "run" may reuse each other's controls.
ENTRIES = {
    Action.UP: Entry("Up", "all", "key:up, key:w, pad:up"),
    Action.DOWN: Entry("Down", "all", "key:down, key:s, pad:down"),
    Action.LEFT: Entry("Left", "all", "key:left, key:a, pad:left"),
    Action.RIGHT: Entry("Right", "all", "key:right, key:d, pad:right"),
    Action.CONFIRM: Entry("Confirm", "menu", "key:return, key:space, key:enter, pad:a"),
    Action.BACK: Entry("Back", "menu", "key:escape, pad:b"),
    Action.PAUSE: Entry("Menu", "all", "key:escape, key:p, pad:start"),
    Action.HELP: Entry("List the controls", "all", "key:?, key:f1, pad:back"),
    Action.FULLSCREEN: Entry("Full screen", "all", "key:f11"),
    Action.UNDO: Entry("Undo", "duel", "key:z, key:backspace, pad:lb"),
    Action.REDO: Entry("Redo", "duel", "key:y, key:x, pad:rb"),
    Action.HINT: Entry("Hint", "duel", "key:h, pad:x"),
    Action.WINNERS: Entry("Winning positions", "duel", "key:o, key:tab, pad:y"),
    Action.ATTACK: Entry("Attack", "run", "key:space, key:j, mouse:left, pad:x, pad:rb, pad:rt"),
    Action.DASH: Entry(
        "Mirror dash",
        "run",
        "key:left shift, key:k, key:right shift, mouse:middle, mouse:wheel, pad:a, pad:lb, pad:lt",
    ),
    Action.WALK: Entry("Walk to the pointer", "run", "mouse:right"),
    Action.VIEW: Entry("Map or geometry", "run", "key:tab, key:m, pad:y"),
}

_LABELS = {
    "key:up": "↑",
    "key:down": "↓",
    "key:left": "←",
    "key:right": "→",
    "key:return": "Enter",
    "key:enter": "Pad Enter",
    "key:escape": "Esc",
    "key:left shift": "Shift",
    "mouse:left": "Click",
    "mouse:right": "Right click",
    "mouse:middle": "Middle click",
    "pad:up": "↑",
    "pad:down": "↓",
    "pad:left": "←",
    "pad:right": "→",
}


def label_of(control: str) -> str:
    name = control.partition(":")[2]
    return _LABELS.get(control) or (name.upper() if len(name) <= 2 else name.capitalize())


def kind_of(control: str) -> str:
    return control.partition(":")[0]


class Bindings:
    """The default controls under a player's `changes`, which it edits in place."""

    def __init__(self, changes: dict[str, list[str]]) -> None:
        self._changes = changes

    def controls(self, action: Action, kind: str | None = None) -> list[str]:
        controls = self._changes.get(action.value, ENTRIES[action].controls.split(", "))
        return [control for control in controls if kind in (None, kind_of(control))]

    def actions(self, control: str) -> list[Action]:
        return [action for action in Action if control in self.controls(action)]

    def bind(self, action: Action, control: str) -> list[Action]:
        """Makes `control` the action's only one of its kind, and returns the actions that had to give it up.

        An action left with nothing takes over a freed control. If none suits it, the change is refused, so
        that no change locks a player out.
        """
        kind = kind_of(control)
        freed = [old for old in self.controls(action, kind) if old != control]
        changes = {action: [control, *(old for old in self.controls(action) if kind_of(old) != kind)]}
        rivals = [other for other in self.actions(control) if _clash(action, other)]
        for rival in rivals:
            changes[rival] = [old for old in self.controls(rival) if old != control]
            if self.controls(rival, kind) == [control]:
                spare = [
                    old
                    for old in freed
                    if not any(_clash(rival, user) for user in self.actions(old) if user != action)
                ]
                if not spare:
                    title = ENTRIES[rival].title
                    raise LevelgenError(
                        f"{title} has only {label_of(control)}. Give it something else first."
                    )
                changes[rival].append(spare[0])
        self._changes.update({each.value: controls for each, controls in changes.items()})
        return rivals

    def reset(self) -> None:
        self._changes.clear()


def _clash(first: Action, second: Action) -> bool:
    if first == second or {first, second} == {Action.BACK, Action.PAUSE}:
        return False
    groups = {ENTRIES[first].group, ENTRIES[second].group}
    return len(groups) == 1 or "all" in groups or groups == {"menu", "duel"}

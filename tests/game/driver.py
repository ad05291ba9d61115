"""Plays the real game as a person does: by input events alone."""

import pygame

from levelgen_game.shell.app import App
from levelgen_game.shell.gamepads import BUTTONS
from levelgen_game.title import TitleScene

FRAME = 1 / 60
AXES = ("left x", "left y", "right x", "right y", "lt", "rt")


class Player:
    def __init__(self):
        self.open()

    def open(self):
        self.app = App()
        self.app.push(TitleScene(self.app))
        self.frames()

    def close(self):
        self.app.close()

    def restart(self):
        self.close()
        self.open()

    @property
    def scene(self):
        return self.app.scene

    @property
    def notices(self):
        self.app.storage.flush()
        return " ".join(self.app.notices.waiting)

    def frames(self, count=1, dt=FRAME):
        for _ in range(count):
            self.app.frame(dt)

    def settle(self, seconds=20):
        """Waits, in long frames, until nothing moves and nothing is being worked out."""
        for _ in range(int(seconds * 10)):
            self.app.jobs.advance(1)
            self.frames(dt=0.1)
            if not (self.scene.animating or self.app.jobs):
                return

    def post(self, kind, **fields):
        pygame.event.post(pygame.event.Event(kind, **fields))
        self.frames()

    def hold(self, name):
        self.post(
            pygame.KEYDOWN, key=pygame.key.key_code(name), unicode=name if len(name) == 1 else "", mod=0
        )

    def release(self, name):
        self.post(pygame.KEYUP, key=pygame.key.key_code(name), mod=0)

    def key(self, *names):
        for name in names:
            self.hold(name)
            self.release(name)

    def type(self, text):
        self.post(pygame.TEXTINPUT, text=text)

    def pixel(self, point):
        return tuple(round(value * self.app.canvas.scale) for value in point)

    def point(self, point):
        self.post(pygame.MOUSEMOTION, pos=self.pixel(point), rel=(1, 1), buttons=(0, 0, 0))

    def click(self, point, button=1):
        self.point(point)
        self.post(pygame.MOUSEBUTTONDOWN, pos=self.pixel(point), button=button)
        self.post(pygame.MOUSEBUTTONUP, pos=self.pixel(point), button=button)

    def click_action(self, action):
        """Clicks the button on the screen that sends an action."""
        self.click(next(box for box, each in self.app._hotspots if each == action).center)

    def pad(self, *names):
        for name in names:
            self.post(pygame.CONTROLLERBUTTONDOWN, instance_id=0, button=BUTTONS.index(name))
            self.post(pygame.CONTROLLERBUTTONUP, instance_id=0, button=BUTTONS.index(name))

    def axis(self, name, tilt):
        self.post(pygame.CONTROLLERAXISMOTION, instance_id=0, axis=AXES.index(name), value=int(tilt * 32767))

    @property
    def labels(self):
        return [item.label for item in self.scene.menu.items]

    def choose(self, label, device="keyboard"):
        """Goes to a row of the scene's menu and presses it."""
        menu, index = self.scene.menu, self.labels.index(label)
        if device == "mouse":
            self.click(menu.boxes[index].inset(8)[:2])
            return
        press, confirm = (self.pad, "a") if device == "gamepad" else (self.key, "return")
        press(*["down" if index > menu.index else "up"] * abs(index - menu.index), confirm)

    def resize(self, width, height):
        pygame.display.set_mode((width, height), pygame.RESIZABLE)
        self.post(pygame.VIDEORESIZE, size=(width, height), w=width, h=height)

    def shot(self, path):
        pygame.image.save(self.app.canvas.surface, str(path))

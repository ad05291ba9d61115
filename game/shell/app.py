"""The main loop and the stack of scenes."""

import gc
import time
from collections.abc import Callable, Generator, Iterable
from typing import Any, TypeVar

import pygame

from . import sounds, sprites
from .actions import Action, Bindings
from .audio import Audio
from .box import Box
from .canvas import Canvas
from .help_scene import HelpScene
from .input import Input
from .jobs import Jobs
from .notices import Notices
from .preferences import PREFERENCES, Preferences
from .scene import Pointer, Scene
from .storage import Storage, data_folder
from .theme import NIGHT, fade
from .transition import Transition
from .window import Window

T = TypeVar("T")

FRAME_SECONDS = 1 / 60
IDLE_SECONDS = 0.03
LONGEST_STEP = 0.1
_NO_REDRAW = {pygame.JOYAXISMOTION, pygame.CONTROLLERAXISMOTION}  # A resting stick trembles all the time.


class App:
    def __init__(self) -> None:
        self.notices = Notices()
        self.storage = Storage(data_folder(), self.notify)
        self.preferences = self.storage.load(PREFERENCES) or Preferences()
        self.window = Window(self.preferences)
        self.input = Input(Bindings(self.preferences.controls))
        self.audio = Audio(self.preferences)
        self.jobs = Jobs()
        self.scenes: list[Scene] = []
        self.time = 0.0
        self.is_running = True
        self._hotspots: list[tuple[Box, Action]] = []
        self._transition = Transition()
        self._underlay: Canvas | None = None
        self._is_stale = True
        self._window_at_start = self.preferences.window
        self.audio.prepare(sounds.tick, sounds.confirm, sounds.back, sounds.refuse, sounds.flip)
        self.audio.prepare(sounds.chime, sounds.win, sounds.lose)
        self.audio.jobs.advance(LONGEST_STEP)  # Better before the first frame than during it.

    @property
    def scene(self) -> Scene:
        return self.scenes[-1]

    @property
    def canvas(self) -> Canvas:
        return self.window.canvas

    @property
    def is_busy(self) -> bool:
        """Whether the next frame has anything to do without input."""
        return (
            self._is_moving or self._is_stale or bool(self.jobs or self.audio.jobs or self.input.is_repeating)
        )

    def push(self, scene: Scene) -> None:
        self._restack([*self.scenes, scene])

    def pop(self) -> None:
        self._restack(self.scenes[:-1])

    def replace(self, scene: Scene) -> None:
        self._restack([*self.scenes[:-1], scene])

    def home(self, *scenes: Scene) -> None:
        """Goes back to the title screen, and from there to `scenes`."""
        self._restack([*self.scenes[:1], *scenes])

    def quit(self) -> None:
        self.is_running = False

    def notify(self, text: str) -> None:
        self.notices.add(text)

    def work(self, steps: Generator[Any, None, T], on_done: Callable[[T], object] | None = None) -> None:
        """Runs a generator a little in each frame, and hands its return value to `on_done`."""
        self.jobs.add(steps, on_done)

    def hotspot(self, box: Box, action: Action) -> None:
        """Until the next drawing, a click in `box` sends `action`."""
        self._hotspots.append((box, action))

    def save_preferences(self) -> None:
        self.audio.refresh()
        self.storage.save(PREFERENCES, self.preferences)

    def set_fullscreen(self, is_on: bool) -> None:
        self.window.set_fullscreen(is_on)
        self.save_preferences()

    def run(self, until: Callable[[], bool] = lambda: False) -> None:
        # Or the collector now and then spends a whole frame on the objects that the imports made.
        gc.freeze()
        before = time.perf_counter()
        while self.is_running and not until():
            started = time.perf_counter()
            self.frame(min(started - before, LONGEST_STEP))
            before = started
            pause = FRAME_SECONDS if self.is_busy else IDLE_SECONDS
            time.sleep(max(0.0, started + pause - time.perf_counter()))

    def frame(self, dt: float) -> None:
        self.time += dt
        # After a sleep, an animation that input starts must not skip its beginning.
        step = dt if self.is_busy else min(dt, FRAME_SECONDS)
        for event in pygame.event.get():
            if self.is_running:
                self._handle(event)
        if not self.is_running:
            return
        self._send(self.input.repeats(step))
        self._is_stale |= self._is_moving or bool(self.jobs)
        self.scene.update(step)
        self.notices.update(dt)
        self._transition.update(step)
        (self.jobs or self.audio.jobs).advance()
        if self._is_stale or self._is_moving:
            self._draw()

    def close(self) -> None:
        while self.scenes:
            self.scenes.pop().leave()
        if self.preferences.window != self._window_at_start:
            self.save_preferences()
        self.storage.close()
        sprites.reset()
        pygame.quit()

    @property
    def _is_moving(self) -> bool:
        return self.scene.animating or self._transition.is_running or self.notices.animating

    def _restack(self, scenes: list[Scene]) -> None:
        if not scenes:
            self.quit()
            return
        if self.scenes and not self.preferences.reduced_motion:
            self._transition.begin(self.canvas, is_gentle=self.scene.overlay or scenes[-1].overlay)
        gone = [scene for scene in reversed(self.scenes) if scene not in scenes]
        self.scenes = scenes
        self._underlay, self._is_stale = None, True
        self._hotspots.clear()
        for scene in gone:
            scene.leave()
        self.scene.enter()

    def _handle(self, event: pygame.event.Event) -> None:
        self._is_stale |= event.type not in _NO_REDRAW
        for control in self.input.presses(event, self.canvas.scale):
            self._press(control)
        match event.type:
            case pygame.QUIT:
                self.quit()
            case pygame.MOUSEMOTION:
                self.scene.on_pointer(Pointer(self.input.pointer, held=self.input.pointer_held))
            case pygame.TEXTINPUT:
                self.scene.on_text(event.text)
            case pygame.WINDOWFOCUSLOST | pygame.JOYDEVICEREMOVED:
                self.input.release_all()
                self.scene.on_blur()

    def _press(self, control: str) -> None:
        self._is_stale = True
        scene = self.scene
        if scene.on_control(control):
            self.input.release(control)
            return
        if control == "mouse:left":
            hit = [action for box, action in self._hotspots if box.contains(self.input.pointer)]
            if hit:
                self.input.release(control)
                self._send(hit[-1:])
                return
            scene.on_pointer(Pointer(self.input.pointer, clicked=True, held=True))
        if self.scene is scene:
            self._send(self.input.actions(control))

    def _send(self, actions: Iterable[Action]) -> None:
        scene = self.scene
        for action in actions:
            self._is_stale = True
            if action == Action.FULLSCREEN:
                self.set_fullscreen(not self.preferences.fullscreen)
            elif action == Action.HELP and not isinstance(scene, HelpScene):
                self.push(HelpScene(self, scene.keys))
            else:
                scene.on_action(action)
            if self.scene is not scene:
                break

    def _draw(self) -> None:
        canvas = self.canvas
        if track := next((scene.music for scene in reversed(self.scenes) if scene.music), None):
            self.audio.play_music(track)
        if self.scene.overlay:
            canvas.blit(self._dimmed_scene_below(canvas))
        self._hotspots.clear()
        self.scene.draw(canvas)
        self._transition.draw(canvas)
        self.notices.draw(canvas)
        self.window.show()
        self._is_stale = False

    def _dimmed_scene_below(self, canvas: Canvas) -> Canvas:
        if self._underlay is None or self._underlay.key != canvas.key:
            self._underlay = canvas.layer(canvas.width, canvas.height)
            for scene in [scene for scene in self.scenes if not scene.overlay][-1:]:
                scene.draw(self._underlay)
            self._underlay.fill(fade(NIGHT, 0.74))
        return self._underlay

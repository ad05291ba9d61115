"""Meets what the user gave or refuses it, and lets the preset's own values give way."""

from dataclasses import dataclass
from itertools import count
from typing import Any

from msgspec.structs import replace

from ..errors import LevelgenError
from ..randomness import Stream
from ..settings import Settings
from ..settings.model import MAX_LEVELS
from ..settings.resolve import Request
from .complete import complete_shape
from .draft import Draft, make_draft
from .excuses import note, refusal
from .shaping import grown_shape
from .stage import Stage

_ATTEMPTS_FOR_LOOKS = 9
_ATTEMPTS_FOR_THE_PRESET = 30
_ATTEMPTS_FOR_THE_USER = 400
_ROUNDS_OF_SUGGESTIONS = 3
# Effort is counted in positions, not seconds, so that a slow machine gives the same world.
_WORK = 200_000
_WORK_PER_LEVEL = 60
_LOOKS_AGAINST_ROUTES = 0.5
_STRETCHES = (1, 1, 1, 1.5, 1.5, 2.5, 2.5, 4, 6, 9)
_COUNTS = ("levels", "route_length", "max_exits", "min_routes")


class UnmetSettingError(LevelgenError):
    """No world was found for these settings. `nearest` holds the values with which one was."""

    def __init__(self, message: str, nearest: dict[str, Any] | None = None) -> None:
        super().__init__(message)
        self.nearest = nearest or {}


@dataclass(frozen=True)
class Agreement:
    draft: Draft
    settings: Settings
    notes: list[str]


def negotiate(seed: str, request: Request) -> Agreement:
    draft = _best_draft(seed, request)
    if unmet := _unmet(draft, request):
        nearest = _proven(seed, request, unmet)
        raise UnmetSettingError(refusal(request, unmet, nearest), nearest)
    settings = request.settings
    # In a complete world the preset's counts only steer, so their giving way is no news.
    news = {
        name: value for name, value in draft.shortfalls.items() if not (settings.complete and name in _COUNTS)
    }
    notes = [*request.notes, *(note(request, name, value) for name, value in news.items())]
    return Agreement(draft, _changed(settings, draft.shortfalls), notes)


def _best_draft(seed: str, request: Request) -> Draft:
    settings, stage = request.settings, Stage(request.settings)
    work = _WORK + _WORK_PER_LEVEL * min(settings.levels[0], MAX_LEVELS)
    best: Draft | None = None
    for attempt in count():
        stream = Stream(seed, "shape", attempt)
        if best and settings.complete and stage.polygon and stage.start:
            shape = best.shape
        elif settings.complete:
            shape = complete_shape(request, stage, stream)
        else:
            leeway = _leeway(attempt, stretch=bool(best and _unmet(best, request)))
            bold, work_limit = attempt % 3 == 2, max(work, _WORK) // 2
            shape = grown_shape(request, stage, stream, leeway=leeway, bold=bold, work_limit=work_limit)
        draft = make_draft(shape, settings, Stream(seed, "types", attempt))
        if best is None or _regret(draft, request) < _regret(best, request):
            best = draft
        work -= shape.work + 5 * len(shape.dag.levels)
        if attempt + 1 >= _attempts_worth_making(best, request) or (work <= 0 and attempt):
            break
    assert best is not None
    return best


def _leeway(attempt: int, *, stretch: bool) -> float:
    """Every other attempt keeps the preset's counts. The rest stray farther while the user's are unmet."""
    if attempt % 2 == 0:
        return 0
    return _STRETCHES[attempt // 2 % len(_STRETCHES)] if stretch else 1


def _attempts_worth_making(best: Draft, request: Request) -> int:
    if best.shortfalls:
        return _ATTEMPTS_FOR_THE_USER if _unmet(best, request) else _ATTEMPTS_FOR_THE_PRESET
    return _ATTEMPTS_FOR_LOOKS if best.shape.lopsidedness > 1 and not request.settings.complete else 1


def _unmet(draft: Draft, request: Request) -> dict[str, Any]:
    return {name: value for name, value in draft.shortfalls.items() if name in request.given}


def _regret(draft: Draft, request: Request) -> tuple[float, float, float]:
    """How far a draft is from what the user gave, from what the preset wants, and from looking good."""
    user = preset = 0.0
    for name, value in draft.shortfalls.items():
        wanted = getattr(request.settings, name, None)
        miss = 1 + _relative_miss(wanted, value)
        if name in request.given:
            user += miss
        else:
            preset += miss if name in _COUNTS else 3 * miss
    if "min_routes" in draft.shortfalls:
        # Where routes do not merge, the most of them come from a corridor that ends in a fan.
        preset += _LOOKS_AGAINST_ROUTES * draft.shape.lopsidedness
    return user, preset, draft.shape.lopsidedness


def _relative_miss(wanted: Any, got: Any) -> float:
    if isinstance(wanted, tuple):
        return max(1 - got[0] / wanted[0], 1 - wanted[1] / got[1])
    return abs(wanted - got) / max(wanted, got) if isinstance(wanted, int) else 1.0


def _proven(seed: str, request: Request, unmet: dict[str, Any]) -> dict[str, Any]:
    """Values near the unmet ones that were tried with this seed and work, or none."""
    nearest = dict(unmet)
    for _ in range(_ROUNDS_OF_SUGGESTIONS):
        trial = Request(_changed(request.settings, nearest), request.given)
        if not (still := _unmet(_best_draft(seed, trial), trial)):
            return nearest
        for name, value in still.items():
            # A range that takes in both is easier to meet than either.
            spans = name in nearest and name in ("levels", "route_length")
            nearest[name] = (min(*value, *nearest[name]), max(*value, *nearest[name])) if spans else value
    return {}


def _changed(settings: Settings, changes: dict[str, Any]) -> Settings:
    if not changes:
        return settings
    types = tuple(
        replace(
            kind,
            **{
                f: changes[name]
                for f in kind.__struct_fields__
                if (name := f"types.{kind.name}.{f}") in changes
            },
        )
        for kind in settings.types
    )
    return replace(
        settings, types=types, **{name: value for name, value in changes.items() if "." not in name}
    )

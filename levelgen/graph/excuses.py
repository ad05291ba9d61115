"""The words for a setting that is refused or that gives way."""

import json
from typing import Any

from ..settings import Settings
from ..settings.resolve import Request


def note(request: Request, name: str, value: Any) -> str:
    was = _spelled(name, _value(request.settings, name))
    return f"the preset's {name}={was} gives way to {_spelled(name, value)}: {_reason(request, name, value)}"


def refusal(request: Request, unmet: dict[str, Any], nearest: dict[str, Any]) -> str:
    name, value = next(iter(unmet.items()))
    asked = f"{name}={_spelled(name, _value(request.settings, name))}"
    works = " ".join(f"{other}={_spelled(other, value)}" for other, value in nearest.items())
    remedy = f"the nearest that works is {works}" if nearest else f"leave {name} to the preset"
    return f"{asked} cannot be met: {_reason(request, name, value)}; {remedy}"


def _reason(request: Request, name: str, value: Any) -> str:
    settings = request.settings
    fixed = [word for word in ("polygon", "start") if word in request.given]
    around = f"with this {' and '.join(fixed)}" if "polygon" in fixed else "with these settings"
    if settings.complete and name in ("levels", "route_length", "max_exits", "min_routes"):
        return f"a complete world keeps every reflection, and {around} that comes to {_spelled(name, value)}"
    if name == "levels" and value[0] > settings.levels[1]:
        return f"{around} the routes are too long for so few levels"
    if name == "levels" and settings.max_exits == 1:
        return "with max_exits=1 a world is a single route, one level longer than its moves"
    if name == "levels":
        return f"{around} no more levels fit on routes of that length"
    if name == "route_length" and len(fixed) == 2:
        return (
            "this start is too "
            + ("near to" if value[0] < settings.route_length[0] else "far from")
            + " the polygon"
        )
    if name == "route_length":
        return "it does not suit the number of levels"
    if name == "min_routes":
        hint = " (angles that are multiples of 30 or 45 degrees merge best)" * ("polygon" in fixed)
        return f"{around} the routes branch and merge too little{hint}"
    if name == "locks" and not any(kind.reward for kind in settings.types):
        return "no level type is a reward that a lock could guard"
    if name == "locks":
        return f"{around} too few side paths to a reward come after a merge, as a lock needs"
    return f"{around} the world has no room for this rule"


def _value(settings: Settings, name: str) -> Any:
    if "." not in name:
        return getattr(settings, name)
    type_name, _, field = name.removeprefix("types.").rpartition(".")
    return next(getattr(kind, field) for kind in settings.types if kind.name == type_name)


def _spelled(name: str, value: Any) -> str:
    """As `--set` takes it."""
    if name in ("levels", "route_length"):
        return ",".join(map(str, dict.fromkeys(value)))
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False)

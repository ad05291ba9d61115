"""One level in, one playable room out."""

from contextlib import suppress
from typing import TYPE_CHECKING, TypeVar

from ..errors import unknown_name
from ..geometry import Polygon
from ..randomness import Stream
from ..settings.furnishing import Furnishing, Scenery
from . import doors, obstacles, wear
from .arena import Corners, arena
from .contents import Furnisher, Item, list_items, make_way
from .fans import fan
from .galleries import GALLERIES
from .grid import Grid
from .hubs import hub
from .mirrors import lay_mirrors
from .model import Entity, Mirror, Room, RoomBrief, Spot
from .plan import Crowded, Plan
from .rosettes import ROSETTES
from .shapes import Box, trimmed
from .site import Site
from .sizes import plain_doors, require_room_size

if TYPE_CHECKING:
    from ..settings import Settings

T = TypeVar("T")

# The first plan nearly always has space for everything. The last cannot fail: a plain hall with no obstacles.
ATTEMPTS = (*["drawn"] * 10, "plain", "bare")


def build_room(seed: str, settings: "Settings", polygon: Polygon, brief: RoomBrief) -> Room:
    """The room of one level. It depends on nothing but these arguments."""
    require_room_size(settings, len(brief.exits), len(brief.keys))
    furnishing = _named("level type", brief.type, {entry.name: entry for entry in settings.types})
    scenery = _named("biome", brief.biome, {entry.name: entry for entry in settings.biomes})
    width, height = settings.room_size
    upright = height > width  # Such a room is built lying down, and then runs from top to bottom.
    corners = [(-y, x) if upright else (x, -y) for x, y in polygon.vertices]
    grid = Grid(max(width, height), min(width, height), top=-(min(width, height) // 2))
    stream = Stream(seed, "room", brief.level)
    items = [Item("key", name, "nook") for name in brief.keys]
    items += list_items(furnishing, scenery, brief.difficulty, stream)

    for attempt in ATTEMPTS:
        plan = Plan(grid, stream, scenery.walls, len(brief.exits))
        with suppress(Crowded):
            if attempt == "drawn":
                site = _drawn_site(plan, brief, corners, furnishing.clearance)
            else:
                site = _plain_site(plan, brief, corners)
            _furnish(site, items, furnishing, scenery, bare=attempt == "bare")
            return _finished(site, brief.level, upright)
    raise AssertionError("require_room_size admits only what a plain hall holds")


def _named(what: str, name: str, entries: dict[str, T]) -> T:
    if name not in entries:
        raise unknown_name(what, name, entries)
    return entries[name]


def _drawn_site(plan: Plan, brief: RoomBrief, corners: Corners, clearance: int) -> Site:
    """Chambers in the shape of the level's region, with the alcoves of the spawn and the exits."""
    cones = brief.region.count("+") + 1
    if brief.kind == "final":
        arena(plan, corners)
    elif brief.kind == "strip":
        plan.stream.choice(GALLERIES)(plan)
    elif cones == 1:
        fan(plan)
    elif plan.cramped or plan.stream.chance(0.35):
        hub(plan, cones)
    else:
        plan.stream.choice(ROSETTES)(plan, cones)
    plan.heart = plan.heart or max(plan.chambers, key=lambda chamber: chamber.tiles.bit_count())
    site = Site(plan)
    make_way(site, plan.heart, clearance)
    wear.tidy(site)
    doors.cut_entrance(site)
    site.floor = site.grid.roomy(site.floor, site.spawn)
    doors.cut_exits(site, doors.choose_doors(site, len(brief.exits)), brief.exits)
    if plan.walls == "rough":
        wear.roughen(site)
    return site


def _plain_site(plan: Plan, brief: RoomBrief, corners: Corners) -> Site:
    grid = plan.grid
    if brief.kind == "final":
        arena(plan, corners)
    plan.chambers, plan.passages, plan.entrance_row, plan.alcove_depth = [], 0, 0, 1
    plan.heart = plan.add(trimmed(Box(2, grid.top + 2, grid.width - 3, grid.bottom - 2), "square"), "hall")
    site = Site(plan)
    doors.cut_entrance(site)
    slots = [((x, y + grid.top), step) for (x, y), step in plain_doors(grid.width, grid.height)]
    doors.cut_exits(site, slots[: len(brief.exits)], brief.exits)
    return site


def _furnish(site: Site, items: list[Item], furnishing: Furnishing, scenery: Scenery, bare: bool) -> None:
    assert site.plan.heart
    if site.plan.cramped:
        wear.add_niches(site)
    furnisher = Furnisher(site, site.plan.heart)
    furnisher.anchor(items, furnishing.clearance)
    if not bare:
        obstacles.add_obstacles(site, furnishing.obstacles, scenery)
        if furnishing.obstacles and scenery.cover:
            wear.add_debris(site)
    lay_mirrors(site)
    furnisher.scatter(items)
    furnisher.decorate(scenery)


def _finished(site: Site, level: str, upright: bool) -> Room:
    codes, entities, top = site.characters(), site.entities, site.grid.top
    if upright:
        codes = codes.T
        entities = [Entity(old.type, old.y, old.x, old.name, old.to, old.lock) for old in entities]
        mirrors = [
            Mirror(Spot(by - top, bx), Spot(ay - top, ax)) for (ax, ay), (bx, by) in reversed(site.mirrors)
        ]
    else:
        mirrors = [Mirror(Spot(ax, ay - top), Spot(bx, by - top)) for (ax, ay), (bx, by) in site.mirrors]
    height, width = codes.shape
    text = codes.tobytes().decode("ascii")
    tiles = tuple(text[start : start + width] for start in range(0, len(text), width))
    return Room(level, width, height, tiles, tuple(mirrors), tuple(entities))

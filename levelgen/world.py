"""A world, and the recipe that makes one."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from .errors import LevelgenError
from .files import StrPath
from .geometry import Polygon, region_graph
from .graph.assembly import assemble
from .graph.layout import lay_out
from .graph.measures import Measures, measure
from .graph.negotiation import negotiate
from .randomness import Stream
from .rooms import Room, RoomBrief, build_room, require_room_size
from .settings import Settings
from .settings.resolve import Request, gather, resolve, seed_text


@dataclass(eq=False, repr=False)
class World:
    """Levels and the links between them. `graph` may be edited; saving, checking and measuring follow it."""

    seed: str
    settings: Settings
    polygon: Polygon
    graph: nx.DiGraph[str]
    start: str
    final: str
    #: Where the preset's values gave way, and names that look like slips.
    notes: list[str] = field(default_factory=list)
    #: The rooms that were loaded or have been built so far, by level.
    built_rooms: dict[str, Room] = field(default_factory=dict)
    #: The levels that had no room in a file that has rooms.
    lost_rooms: tuple[str, ...] = ()
    #: The fields that a user added to a stored room, which are saved for as long as that room is kept.
    _room_fields: dict[Room, dict[str, Any]] = field(default_factory=dict)

    @property
    def regions(self) -> nx.DiGraph[str]:
        """One node for each region met."""
        return region_graph(self.graph)

    @property
    def measures(self) -> Measures:
        return measure(self.graph)

    def open_exits(self, level: str, keys: Collection[str] = ()) -> list[str]:
        """Where a player can go from `level`, who brings `keys` and picks up those that lie there."""
        held = {"", *keys, *self._level(level)["keys"]}
        return [target for target, link in self.graph.succ[level].items() if link["lock"] in held]

    def room(self, level: str) -> Room:
        """A level's room, built on first use. The order in which rooms are asked for makes no difference."""
        self._level(level)
        if level not in self.built_rooms:
            self.built_rooms[level] = build_room(
                self.seed, self.settings, self.polygon, room_brief(self, level)
            )
        return self.built_rooms[level]

    def rebuild_room(self, level: str) -> Room:
        """A new room for a level whose type, biome, keys or links were edited."""
        self.built_rooms.pop(level, None)
        return self.room(level)

    def _level(self, level: str) -> dict[str, Any]:
        if level not in self.graph:
            raise LevelgenError(
                f"this world has no level {level!r}; they run from {self.start} to {self.final}"
            )
        return self.graph.nodes[level]

    def __repr__(self) -> str:
        return f"<World {self.seed!r}: {len(self.graph)} levels, {self.graph.number_of_edges()} links>"


def generate(
    seed: str | int | None = None,
    preset: str | None = None,
    *,
    config: StrPath | None = None,
    **settings: Any,
) -> World:
    """The world of a seed. Keywords are laid over the TOML file `config`, and that over the preset.

    A setting that is given is met, or refused with a `LevelgenError`. The preset's own values give way where
    they must, and `world.notes` says so. Without a seed, a new one is drawn.

    >>> world = generate(seed="7", levels=(50, 60))
    >>> world.start, 50 <= len(world.graph) <= 60
    ('L0', True)
    """
    return build_world(*read_request(config, seed=seed, preset=preset, **settings))


def read_request(
    config: StrPath | None, assignments: Iterable[str] = (), /, **keywords: Any
) -> tuple[str, Request]:
    values = gather(config, assignments, **keywords)
    seed = seed_text(values.pop("seed", None))
    return seed, resolve(values)


def build_world(seed: str, request: Request) -> World:
    agreement = negotiate(seed, request)
    draft, settings = agreement.draft, agreement.settings
    layout = lay_out(draft.shape.dag, planar=not settings.complete)
    graph = assemble(draft, layout, settings, Stream(seed, "biomes"))
    most_keys = max(len(keys) for _, keys in graph.nodes(data="keys", default=()))
    require_room_size(settings, draft.shape.dag.most_exits, most_keys)
    polygon = draft.shape.positions.polygon
    return World(seed, settings, polygon, graph, graph.graph["start"], graph.graph["final"], agreement.notes)


def room_brief(world: World, level: str) -> RoomBrief:
    """All that a room may know of its level."""
    fields = world.graph.nodes[level]
    return RoomBrief(
        level=level,
        region=fields["region"],
        kind=fields["kind"],
        type=fields["type"],
        biome=fields["biome"],
        difficulty=fields["difficulty"],
        keys=tuple(fields["keys"]),
        exits=tuple((target, link["lock"]) for target, link in world.graph.succ[level].items()),
    )

"""The fields that users add to a world, which are kept as they are."""

from collections.abc import Mapping
from typing import Any

from ..rooms import Entity, Room
from .world_model import Level, WorldFile

Json = dict[str, Any]


def of_world(fields: Mapping[str, Any]) -> Json:
    return _beyond(fields, WorldFile.__struct_fields__)


def of_level(fields: Mapping[str, Any]) -> Json:
    return _beyond(fields, Level.__struct_fields__)


def of_room(record: Json) -> Json:
    """Those of the room, and under `entities` those of each entity. Empty if there are none."""
    entities = [_beyond(entity, Entity.__struct_fields__) for entity in record.get("entities", ())]
    return _beyond(record, Room.__struct_fields__) | ({"entities": entities} if any(entities) else {})


def restore(record: Json, own: Json) -> Json:
    entities = record["entities"]
    if "entities" in own:
        entities = [entity | more for entity, more in zip(entities, own["entities"], strict=True)]
    return record | own | {"entities": entities}


def _beyond(fields: Mapping[str, Any], known: tuple[str, ...]) -> Json:
    return {name: value for name, value in fields.items() if name not in known}

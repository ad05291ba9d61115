"""Each level's difficulty and biome."""

from collections.abc import Sequence

from ..randomness import Stream
from ..settings import Biome


def difficulty_at(curve: Sequence[float], layer: int, last_layer: int) -> float:
    """The curve's points are evenly spaced from the first layer to the last, and joined by straight lines."""
    index, rest = divmod(layer * (len(curve) - 1), max(last_layer, 1))
    rise = curve[index + 1] - curve[index] if rest else 0.0
    return round(curve[index] + rise * rest / max(last_layer, 1), 4)


def claimed_biome(biomes: Sequence[Biome], region: str, kind: str) -> str | None:
    """The biome that names this region, or else its kind."""
    for claim in (region, kind):
        for biome in biomes:
            if claim in biome.regions:
                return biome.name
    return None


def deal_biomes(biomes: Sequence[Biome], regions: dict[str, str], stream: Stream) -> dict[str, str]:
    """A biome for each region, given with its kind."""
    open_biomes = [biome for biome in biomes if biome.weight]
    names, weights = [biome.name for biome in open_biomes], [biome.weight for biome in open_biomes]
    return {
        region: claimed_biome(biomes, region, kind) or stream.weighted(names, weights)
        for region, kind in regions.items()
    }

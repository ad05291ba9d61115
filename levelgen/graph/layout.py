"""The layered map: x is the layer, and y a lane that keeps the order of the exits, so that no links cross."""

from dataclasses import dataclass
from itertools import accumulate, pairwise

from .dag import Dag

# Lanes are counted in whole parts, so that no machine rounds them differently.
_LANE = 256
_GRID = _LANE // 4
_GAPS = (_GRID, 3 * _GRID, _LANE)
_SWEEPS = 4


@dataclass(frozen=True)
class Layout:
    places: dict[int, tuple[float, float]]
    bends: dict[tuple[int, int], list[tuple[float, float]]]


def lay_out(dag: Dag[int], *, planar: bool) -> Layout:
    """A graph that is not `planar` has no order to keep, so its rows are sorted to lessen crossings."""
    layer, after, chains = _subdivided(dag)
    before: dict[int, list[int]] = {node: [] for node in after}
    for node, targets in after.items():
        for target in targets:
            before[target].append(node)
    rows = [[dag.start]]
    while after[rows[-1][0]]:
        rows.append(list(dict.fromkeys(target for node in rows[-1] for target in after[node])))
    lane: dict[int, int] = {}
    offsets = [_offsets(row) for row in rows]
    for row, packed in zip(rows, offsets, strict=True):
        lane.update((node, offset - packed[-1] // 2) for node, offset in zip(row, packed, strict=True))
    neighbors = {node: before[node] + after[node] for node in after}
    for sweep in range(_SWEEPS):
        for index in range(len(rows))[:: 1 if sweep % 2 else -1]:
            row = rows[index]
            # The pull toward the middle keeps a long map from drifting sideways.
            wishes = {n: 15 * sum([lane[o] for o in neighbors[n]]) // (16 * len(neighbors[n])) for n in row}
            if not planar:
                row.sort(key=wishes.__getitem__)
                offsets[index] = _offsets(row)
            lane.update(zip(row, _spread([wishes[node] for node in row], offsets[index]), strict=True))
    lane = {node: (y + _GRID // 2) // _GRID * _GRID for node, y in lane.items()}
    top = min(lane.values())
    places = {node: (float(layer[node]), (y - top) / _LANE) for node, y in lane.items()}
    bends = {
        (chain[0], chain[-1]): [
            places[b]
            for a, b, c in zip(chain, chain[1:], chain[2:], strict=False)
            if lane[a] + lane[c] != 2 * lane[b]
        ]
        for chain in chains
    }
    return Layout({level: places[level] for level in dag.levels}, bends)


def _subdivided(dag: Dag[int]) -> tuple[dict[int, int], dict[int, list[int]], list[list[int]]]:
    """Puts a negative-numbered node on each layer that a long link passes, to hold a lane for it."""
    layer = dict(dag.layer)
    after = {level: list(targets) for level, targets in dag.exits.items()}
    chains = []
    for level, targets in dag.exits.items():
        for place, target in enumerate(targets):
            if layer[target] > layer[level] + 1:
                spacers = [-len(layer) - step for step in range(layer[target] - layer[level] - 1)]
                layer.update(zip(spacers, range(layer[level] + 1, layer[target]), strict=True))
                after[level][place] = spacers[0]
                after.update((a, [b]) for a, b in pairwise([*spacers, target]))
                chains.append([level, *spacers, target])
    return layer, after, chains


def _offsets(row: list[int]) -> list[int]:
    """Where the nodes of a row stand when it is packed tight. A passing link needs less room than a level."""
    return list(accumulate((_GAPS[(a >= 0) + (b >= 0)] for a, b in pairwise(row)), initial=0))


def _spread(wishes: list[int], offsets: list[int]) -> list[int]:
    """The lanes nearest to the wished ones that stay as far apart as `offsets` (isotonic regression)."""
    pools: list[tuple[int, int]] = []
    for wish, offset in zip(wishes, offsets, strict=True):
        total, size = wish - offset, 1
        while pools and pools[-1][0] * size > total * pools[-1][1]:
            other_total, other_size = pools.pop()
            total, size = total + other_total, size + other_size
        pools.append((total, size))
    shifts = [total // size for total, size in pools for _ in range(size)]
    return [shift + offset for shift, offset in zip(shifts, offsets, strict=True)]

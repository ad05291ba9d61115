"""A level graph that is planar by construction: every detour is drawn inside one face."""

from collections.abc import Sequence

from ..geometry.positions import FINAL

Chain = list[int]

_OUTSIDE = -1


class PlaneGraph:
    """Routes from a start to `FINAL`. Each level lists its exits from left to right.

    A face is a pair of chains with the same two ends. The outside counts as two faces, parted by an imagined
    link from the start to the final level, which is what lets the graph be drawn in layers.
    """

    def __init__(self, route: Sequence[int]) -> None:
        self.start = route[0]
        self.exits: dict[int, list[int]] = {
            level: list(route[i + 1 : i + 2]) for i, level in enumerate(route)
        }
        self.entrances: dict[int, list[int]] = {
            level: [route[i - 1]] if i else [] for i, level in enumerate(route)
        }
        #: The fewest and the most moves from the start to a level, and from a level to the end.
        self.behind = {level: (i, i) for i, level in enumerate(route)}
        self.ahead = {level: (i, i) for i, level in enumerate(reversed(route))}
        self.faces_at = {level: {0, 1} for level in (*route, _OUTSIDE)}
        self._faces: list[tuple[Chain, Chain]] = [
            ([self.start, _OUTSIDE, FINAL], list(route)),
            (list(route), [self.start, _OUTSIDE, FINAL]),
        ]

    def __len__(self) -> int:
        return len(self.exits)

    def add(self, detour: Sequence[int], face: int) -> None:
        """Adds a path whose two ends lie on `face` and whose other levels are new."""
        path = list(detour)
        first, last = path[0], path[-1]
        self._open_exit(first, path[1], face)
        self.entrances[last].append(path[-2])
        for i in range(1, len(path) - 1):
            level, rest = path[i], len(path) - 1 - i
            self.exits[level], self.entrances[level] = [path[i + 1]], [path[i - 1]]
            self.behind[level] = self.behind[first][0] + i, self.behind[first][1] + i
            self.ahead[level] = self.ahead[last][0] + rest, self.ahead[last][1] + rest
            self.faces_at[level] = {face}
        _widen(self.behind, self.exits, path[-2])
        _widen(self.ahead, self.entrances, path[1])
        self._split(face, path)

    def in_layers(self) -> dict[int, list[int]]:
        """The exits of each level, layer by layer and from left to right."""
        seen: dict[int, None] = {}
        pending = [self.start]
        while pending:
            level = pending.pop()
            if level not in seen:
                seen[level] = None
                pending += reversed(self.exits[level])
        return {level: self.exits[level] for level in sorted(seen, key=lambda level: self.behind[level][1])}

    def _open_exit(self, level: int, target: int, face: int) -> None:
        left = self._faces[face][0]
        exits = self.exits[level]
        if level != left[0]:
            place = len(exits) if level in left else 0
        else:
            place = 0 if left[1] == _OUTSIDE else exits.index(left[1]) + 1
        exits.insert(place, target)

    def _split(self, face: int, path: Chain) -> None:
        left, right = self._faces[face]
        first, last = path[0], path[-1]
        if first in left and last in left:
            i, j = left.index(first), left.index(last)
            kept, new = (left[:i] + path + left[j + 1 :], right), (left[i : j + 1], path)
        elif first in right and last in right:
            i, j = right.index(first), right.index(last)
            kept, new = (left, right[:i] + path + right[j + 1 :]), (path, right[i : j + 1])
        elif first in left:
            i, j = left.index(first), right.index(last)
            kept, new = (left[:i] + path, right[: j + 1]), (left[i:], path + right[j + 1 :])
        else:
            i, j = right.index(first), left.index(last)
            kept, new = (left[: j + 1], right[:i] + path), (path + left[j + 1 :], right[i:])
        self._faces[face] = kept
        self._faces.append(new)
        for level in new[0] + new[1]:
            self.faces_at[level].add(len(self._faces) - 1)
            if level not in kept[0] and level not in kept[1]:
                self.faces_at[level].discard(face)


def _widen(spans: dict[int, tuple[int, int]], neighbors: dict[int, list[int]], changed: int) -> None:
    pending = [changed]
    while pending:
        level = pending.pop()
        fewest, most = spans[level]
        for neighbor in neighbors[level]:
            low, high = spans[neighbor]
            if fewest + 1 < low or most + 1 > high:
                spans[neighbor] = min(low, fewest + 1), max(high, most + 1)
                pending.append(neighbor)

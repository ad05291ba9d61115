"""A tree of bounding boxes that is searched for many queries at once."""

from collections.abc import Callable, Iterator

import numpy as np

from ..arrays import Array, Indices

# Pairs of a query and a node that are held at one time.
_MAX_PAIRS = 16_384

# Given queries and, for each, a node's low corner, high corner and a vertex in it: which pairs to follow?
Test = Callable[[Indices, Array, Array, Array], np.ndarray]


class BoxTree:
    """Keeps halving the items across their widest spread. `corners` is items × vertices × dimensions."""

    def __init__(self, corners: Array) -> None:
        count, dimension = len(corners), corners.shape[2]
        depth = (count - 1).bit_length()
        # Some items stand twice, so that the tree is complete: node i has the children 2i and 2i + 1.
        items = np.arange(2**depth) * count // 2**depth
        first = np.diff(items, prepend=-1) > 0
        centers, order = corners.mean(axis=1)[items], np.arange(2**depth)
        for level in range(depth):
            groups = order.reshape(2**level, -1)
            spread = centers[groups]
            keys = spread[np.arange(len(groups)), :, np.ptp(spread, axis=1).argmax(axis=1)]
            order = np.take_along_axis(groups, keys.argsort(axis=1, kind="stable"), axis=1).ravel()
        self._items, self._first = items[order], first[order]

        leaves = corners[self._items]
        self._levels = [np.array([leaves.min(axis=1).T, leaves.max(axis=1).T, leaves[:, 0].T])]
        for _ in range(depth):
            low, high, vertex = self._levels[0].reshape(3, dimension, -1, 2)
            self._levels.insert(0, np.array([low.min(axis=2), high.max(axis=2), vertex[..., 1]]))

    def search(self, count: int, test: Test) -> Iterator[tuple[Indices, Indices]]:
        """Batches of (query, item) pairs that pass at every level. The test gets dimensions × pairs."""
        stack = [(0, np.arange(count), np.zeros(count, dtype=np.intp))]
        while stack:
            level, queries, nodes = stack.pop()
            if len(queries) > _MAX_PAIRS:
                half = len(queries) // 2
                stack += [(level, queries[half:], nodes[half:]), (level, queries[:half], nodes[:half])]
                continue
            passed = test(queries, *self._levels[level].take(nodes, axis=2))
            if level + 1 == len(self._levels):
                passed &= self._first[nodes]
                if passed.any():
                    yield queries[passed], self._items[nodes[passed]]
            elif passed.any():
                children = (2 * nodes[passed]).repeat(2)
                children[1::2] += 1
                stack.append((level + 1, queries[passed].repeat(2), children))

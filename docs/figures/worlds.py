"""Draws the pictures of docs/worlds.md and docs/reflections.md. Run it from the project's folder."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import levelgen
from levelgen.formats import svg

FOLDER = Path("docs/images")
HOUSE = levelgen.Polygon([(0, 0), (0, 2), (1, 3), (3, 2), (3, 0)])
BOX = (-4.8, -2.8, 11.2, 7.44)
POINT = (4, -1)
FILLS = ("#ffe08a", "#d5e8f7", "#a9cdea", "#7fb0dc")


def regions() -> Figure:
    figure = Figure(figsize=(8, 5.12))
    axes = figure.add_axes((0, 0, 1, 1), xlim=BOX[::2], ylim=BOX[1::2], aspect="equal")
    axes.set_axis_off()
    grid = [(x, y) for x in np.linspace(*BOX[::2], 97) for y in np.linspace(*BOX[1::2], 61)]
    for region in sorted({HOUSE.region(point) for point in grid}):
        corners = np.array(HOUSE.outline(region.edges, BOX))
        axes.fill(*corners.T, facecolor=FILLS[len(region.edges)], edgecolor="white", linewidth=1.5)
        axes.text(*corners.mean(axis=0), region, ha="center", va="center", size=13, color="#1c2b45")
    axes.fill(*np.array(HOUSE.vertices).T, fill=False, edgecolor="#1c2b45", linewidth=2)
    for number, corner in enumerate(HOUSE.vertices):
        disc = {"boxstyle": "circle,pad=0.2", "color": "#1c2b45"}
        axes.text(*corner, str(number), ha="center", va="center", color="white", bbox=disc)
    for move in HOUSE.moves(POINT):
        axes.annotate("", move.point, POINT, arrowprops={"arrowstyle": "-|>", "color": "#b5321f", "lw": 2})
    axes.plot(*POINT, "o", color="#b5321f", markersize=9)
    return figure


if __name__ == "__main__":
    (FOLDER / "world.svg").write_bytes(svg.render(levelgen.generate("7")))
    regions().savefig(FOLDER / "regions.png")

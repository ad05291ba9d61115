"""Draws the pictures of projection.md, active-set.md and non-convex.md. Run it from the project's folder."""

from pathlib import Path

import numpy as np
from matplotlib import pyplot
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

from levelgen import plot, solver
from levelgen.files.table import read_points
from levelgen.formats.shapes import read_shape
from levelgen.plot.plane import fill, frame
from levelgen.plot.style import BLUE, FILL, GRAY, GREEN, INK, VERMILION, styled, use_no_display

EXAMPLES, FOLDER = Path("docs/examples"), Path("docs/images")


def cloud():
    points = np.random.default_rng(4).uniform((-3, -2.5), (13, 10.5), (220, 2))
    return plot.projection(read_shape(EXAMPLES / "region.csv").polytope, points, names=("x", "y"))


@styled
def fast_fail():
    """The three spaces of codimension 1 in the paper's example."""
    A, b, y = np.array([[0, 1], [1, 1], [-1, 1]]), np.array([0.5, 1, 1]), np.array([1.0, 1.0])
    roof = solver.Polytope(A, b)
    captions = (
        "y ≤ ½: the black box's\npoint is outside P",
        "x + y ≤ 1: its point is\nin P, and is the answer",
        "−x + y ≤ 1: fails fast,\nfor (1, 1) obeys the row",
    )
    figure, panels = pyplot.subplots(1, 3, figsize=(11, 4.2), layout="constrained")
    for ax, row, limit, caption in zip(panels, A, b, captions, strict=True):
        side = solver.Polytope([row], [limit])
        frame(ax, [(-1.1, -0.6), (1.6, 1.6)], ("x", "y"))
        fill(ax, side, facecolor=(GRAY, 0.13), edgecolor=INK, linestyle="--", linewidth=1.5)
        fill(ax, roof)
        ax.text(0, -0.15, "P", color=BLUE, size=20, ha="center")
        best = solver.project(side, y).x
        ax.plot(*np.transpose([y, best]), color=GRAY)
        ax.plot(*y, "o", color=VERMILION, markersize=14)
        ax.plot(*best, "D", color=GREEN if roof.contains(best) else INK, markersize=7)
        ax.set(xticks=[-1, 0, 1], yticks=[0, 1])
        ax.set_title(caption, size=14)
    return figure


def courtyard():
    return plot.projection(read_shape(EXAMPLES / "courtyard.json"), read_points(EXAMPLES / "strays.csv"))


@styled
def pyramid():
    lines = [line.split() for line in (EXAMPLES / "pyramid.obj").read_text(encoding="utf-8").splitlines()]
    vertices = np.array([words[1:] for words in lines if words[0] == "v"], dtype=float)
    faces = [np.array(words[1:], dtype=int) - 1 for words in lines if words[0] == "f"]
    points = np.array([[0.7, 0.9, 2.7], [1.9, 1.5, 0.9], [0.4, 2.3, 1.2]])
    nearest = solver.project(solver.NonConvex.from_mesh(vertices, faces), points).x
    ax = pyplot.figure(figsize=(6, 5)).add_subplot(projection="3d", computed_zorder=False)
    sides = [vertices[face] for face in faces[1:]]
    shades = ["#8DBFE0", "#A9CFE9", FILL, "#A9CFE9", FILL, "#8DBFE0"]
    ax.add_collection3d(Poly3DCollection(sides, facecolors=shades, edgecolors=BLUE, linewidths=1.5))
    for point, foot in zip(points, nearest, strict=True):
        ax.plot(*np.transpose([point, foot]), color=GRAY, zorder=5)
        ax.plot(*point, "o", color=VERMILION, markersize=9, zorder=6)
        ax.plot(*foot, "D", color=INK, zorder=6)
    ax.set(xlim=(0, 2.3), ylim=(0, 2.3), zlim=(0, 2.7))
    ax.set_box_aspect((1, 1, 1), zoom=1.2)
    ax.view_init(elev=22, azim=35)
    ax.set_axis_off()
    return ax


def union():
    return plot.projection(read_shape(EXAMPLES / "wings.json"), [7, 1.5])


if __name__ == "__main__":
    use_no_display()
    for draw in (cloud, fast_fail, courtyard, pyramid, union):
        plot.save(draw(), FOLDER / f"projection-{draw.__name__.replace('_', '-')}.png")

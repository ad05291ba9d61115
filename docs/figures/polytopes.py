"""Draws the pictures of docs/feasible-points.md and docs/centers.md. Run it from the project's folder."""

from pathlib import Path

import numpy as np
from matplotlib import pyplot
from PIL import Image

from levelgen import plot, solver
from levelgen.formats.polytopes import read_problem
from levelgen.plot.style import styled

FOLDER = Path("docs/images/polytopes")
NAMES = ("x", "y")


def ackley(x: np.ndarray) -> float:
    u = x - 2
    return -20 * np.exp(-0.2 * np.sqrt(np.mean(u**2))) - np.exp(np.mean(np.cos(2 * np.pi * u))) + np.e + 20


@styled
def draw() -> None:
    region, clash = (read_problem(f"docs/examples/{name}.csv").polytope for name in ("region", "clash"))
    angles = np.arange(6) * np.pi / 3
    hexagon = solver.Polytope.from_points(6 * np.column_stack([np.cos(angles), np.sin(angles)]))
    pictures = {
        "reflections": (plot.reflections, region, solver.find_feasible(region, [24, 6], path=True)),
        "empty": (plot.reflections, clash, solver.find_feasible(clash)),
        "mesh": (plot.mesh, region, solver.mesh(region, 900)),
        "ackley": (plot.mesh, hexagon, solver.global_minimize(ackley, hexagon, 51**2, box=(100, 200))),
        "scs": (plot.center, region, solver.center(region, method="scs", x0=[9, 6], alpha=0.2)),
    }
    for name, (picture, P, result) in pictures.items():
        plot.save(picture(P, result, names=NAMES), FOLDER / f"{name}.png")
    figure, panels = pyplot.subplots(1, 3, figsize=(16, 5.8), layout="constrained")
    for kind, ax in zip(("bi", "chebyshev", "analytic"), panels, strict=True):
        plot.center(region, solver.center(region, kind), ax, names=NAMES)
    plot.save(figure, FOLDER / "centers.png")
    for path in FOLDER.glob("*.png"):
        Image.open(path).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


if __name__ == "__main__":
    draw()

// Algorithm A: mirror a point in any edge that it lies outside of, until it is inside the polygon.
// A point is {x, y}, with y up.

import { LevelgenError, seedNumber, stir } from "./common.js";

const MAX_POINTS = 1000;
const MAX_DISTANCE = 1e12; // In diameters. Farther out, rounding might keep a walk from ending.

/** A convex polygon. Its vertices run clockwise, and edge i joins vertex i to vertex i + 1. */
export class Polygon {
  #lines;

  /** Takes either winding, and drops repeated and collinear points. */
  constructor(points) {
    if (!(points.length >= 3 && points.length <= MAX_POINTS) || !points.every(isPoint)) {
      throw new LevelgenError(`a polygon needs from 3 to ${MAX_POINTS} points, each with a finite x and y`);
    }
    this.vertices = clockwiseCorners(points);
    this.diameter = diameterOf(this.vertices);
    this.tolerance = toleranceOf(this.vertices);
    this.#lines = this.vertices.map((a, edge) => {
      const b = this.vertices[(edge + 1) % this.vertices.length];
      const [nx, ny] = [(a.y - b.y) / distance(a, b), (b.x - a.x) / distance(a, b)];
      return { nx, ny, offset: nx * a.x + ny * a.y };
    });
    const flat = !(-doubleArea(this.vertices) > 2 * this.tolerance * this.diameter);
    if (flat || points.some((point) => this.#lines.some((line) => outside(line, point) > 4 * this.tolerance))) {
      throw new LevelgenError("the polygon must be convex and not flat, with its points in order");
    }
  }

  /** The regular polygon around the origin, with vertex 0 at (radius, 0). */
  static regular(sides, radius = 1) {
    const angles = Array.from({ length: Math.min(sides, MAX_POINTS + 1) }, (_, k) => (-2 * Math.PI * k) / sides);
    return new Polygon(angles.map((angle) => ({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) })));
  }

  /** The edges whose lines the point lies outside of, in rising order. */
  violated(point) {
    return this.#lines.flatMap((line, edge) => (outside(line, point) > this.tolerance ? [edge] : []));
  }

  contains(point) {
    return this.violated(point).length === 0;
  }

  /** "P" inside, "S3" in the strip of edge 3, "C2" in the cone at vertex 2, "C2+C3" where cones overlap. */
  region(point) {
    const edges = this.violated(point);
    if (edges.length < 2) return edges.length ? `S${edges[0]}` : "P";
    // The edges form one arc, which may run on past the last edge to edge 0.
    const first = Math.max(0, edges.findIndex((edge, place) => place > 0 && edge !== edges[place - 1] + 1));
    const arc = [...edges.slice(first), ...edges.slice(0, first)];
    return arc.slice(1).map((vertex) => `C${vertex}`).join("+");
  }

  /** The legal reflections, each {edge, point}. */
  moves(point) {
    return this.violated(point).map((edge) => {
      const line = this.#lines[edge];
      const twice = 2 * outside(line, point);
      return { edge, point: { x: point.x - twice * line.nx, y: point.y - twice * line.ny } };
    });
  }
}

/** A point on its way into a polygon. It keeps no history, so a world of any size costs the same. */
export class Walk {
  #number;

  constructor(polygon, start, seed = "") {
    if (!(distance(start, polygon.vertices[0]) <= MAX_DISTANCE * polygon.diameter)) {
      throw new LevelgenError("the start must be a point within 1e12 diameters of the polygon");
    }
    this.polygon = polygon;
    this.position = { x: start.x, y: start.y };
    this.steps = 0;
    this.#number = seedNumber(seed);
  }

  get region() {
    return this.polygon.region(this.position);
  }

  get moves() {
    return this.polygon.moves(this.position);
  }

  get finished() {
    return this.polygon.contains(this.position);
  }

  /** Mirrors the point in the player's `edge`, or without one in an edge that the seed chooses. */
  step(edge) {
    const moves = this.moves;
    if (!moves.length) throw new LevelgenError("the walk is over: the point is in the polygon");
    if (edge === undefined) this.#number = stir(this.#number, 1);
    const move = edge === undefined ? moves[this.#number % moves.length] : moves.find((m) => m.edge === edge);
    if (!move) throw new LevelgenError(`edge ${edge} is no legal move from ${this.region}`);
    this.position = move.point;
    this.steps += 1;
    return move;
  }
}

function isPoint(point) {
  return Number.isFinite(point?.x) && Number.isFinite(point?.y);
}

function outside(line, point) {
  return line.nx * point.x + line.ny * point.y - line.offset;
}

function distance(a, b) {
  return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/** Positive where a, b, c turn counterclockwise. */
function cross(a, b, c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

function doubleArea(corners) {
  return corners.slice(1).reduce((sum, corner, place) => sum + cross(corners[0], corners[place], corner), 0);
}

function diameterOf(points) {
  return Math.max(...points.map((a) => Math.max(...points.map((b) => distance(a, b)))));
}

/** Distances below this count as zero. Far from the origin, the coordinates themselves are coarse. */
function toleranceOf(points) {
  const farthest = Math.max(...points.map(({ x, y }) => Math.max(Math.abs(x), Math.abs(y))));
  return Math.max(1e-9 * diameterOf(points), farthest / 2 ** 40);
}

function clockwiseCorners(points) {
  const tolerance = toleranceOf(points);
  const corners = [];
  for (const { x, y } of points) {
    if (corners.every((other) => distance({ x, y }, other) > tolerance)) corners.push({ x, y });
  }
  for (let place = corners.length - 1; place >= 0 && corners.length > 3; place--) {
    const [before, after] = [corners.at(place - 1), corners[(place + 1) % corners.length]];
    if (Math.abs(cross(before, corners[place], after)) <= tolerance * distance(before, after)) {
      corners.splice(place, 1);
    }
  }
  return doubleArea(corners) > 0 ? [corners[0], ...corners.slice(1).reverse()] : corners;
}

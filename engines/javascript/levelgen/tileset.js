// Chooses tiles and sprites from tileset.png. They are numbered from 0, row by row.

import { fetchText, parseFile } from "./common.js";

const NEIGHBORS = [[0, -1], [1, 0], [0, 1], [-1, 0], [1, -1], [1, 1], [-1, 1], [-1, -1]];

export class Tileset {
  #layout;

  /** From the text of tileset.json, or from its parsed JSON. */
  constructor(content, source = "the tileset") {
    this.#layout = parseFile(content, "levelgen-tileset", ["sprites", "looks", "walls", "keys"], source);
    this.tileSize = this.#layout.tile_size;
    this.columns = this.#layout.columns;
  }

  static async load(url, read = fetchText) {
    return new Tileset(await read(url), url);
  }

  /** For each row of a level's room, the tile of each column. */
  tiles(world, id) {
    const rows = world.room(id).tiles;
    const { first } = this.#look(world, world.level(id).biome);
    return rows.map((row, y) => Array.from(row, (_, x) => first + this.#tile(rows, x, y)));
  }

  /** The sprite of an entity's name, else that of its type, else a question mark. */
  sprite({ type, name = "", lock = "" }) {
    const { sprites } = this.#layout;
    const wanted = type === "key" ? [type] : [lock ? "exit_locked" : name, type];
    return Math.max(0, sprites.indexOf(wanted.find((candidate) => sprites.includes(candidate))));
  }

  /** The sprites "key" and "lock" are white: tint them with this "#rrggbb". */
  keyColor(name) {
    return this.#layout.keys.find((key) => key.name === name)?.color ?? "#ffffff";
  }

  #look(world, name) {
    const { looks } = this.#layout;
    const biome = world.settings.biomes?.find((entry) => entry.name === name);
    const named = looks.find((look) => look.name === biome?.look) ?? looks.find((look) => look.name === name);
    if (named || !biome) return named ?? looks[0];
    const gap = (look) => colorGap(look.color, biome.color);
    return looks.reduce((best, look) => (gap(look) < gap(best) ? look : best));
  }

  #tile(rows, x, y) {
    const layout = this.#layout;
    const at = (dx, dy) => rows[y + dy]?.[x + dx] ?? "#";
    const shape = NEIGHBORS.reduce((sum, [dx, dy], bit) => sum + (at(dx, dy) === at(0, 0) ? 1 << bit : 0), 0);
    const noise = (31 * x * x + 17 * y * y + 29 * x * y + 7 * x + 3 * y) % 97;
    const wear = noise < 76 ? 0 : 1 + (noise % 3);
    switch (at(0, 0)) {
      case ".":
        return (at(0, -1) === "#" ? layout.shaded_floor : layout.floor) + 2 * wear + ((x + y) % 2);
      case "#":
        return layout.walls[shape] + (layout.walls[shape] === layout.wall_face ? wear : 0);
      case "~":
        return layout.pit + (shape % 16);
      case "=":
        return layout.cover + (shape % 16);
      default:
        return layout.pillar + ((x + y) % 2);
    }
  }
}

function colorGap(a, b) {
  const channel = (color, place) => parseInt(color.slice(place, place + 2), 16);
  return [1, 3, 5].reduce((sum, place) => sum + (channel(a, place) - channel(b, place)) ** 2, 0);
}

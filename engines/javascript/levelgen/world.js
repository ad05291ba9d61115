// Levels, links, rooms and entities are plain objects, with the fields that they have in the world file.

import { LevelgenError, fetchText, parseFile, seedNumber } from "./common.js";
import { Polygon } from "./geometry.js";

export class World {
  #levels;
  #exits;
  #rooms;

  /** From the text of a world file, or from its parsed JSON. */
  constructor(content, source = "the world") {
    const data = parseFile(content, "levelgen-world", ["polygon", "levels", "links"], source);
    this.seed = data.seed;
    this.settings = data.settings ?? {};
    this.polygon = new Polygon(data.polygon);
    this.start = data.start;
    this.final = data.final;
    this.levels = data.levels;
    this.links = data.links;
    this.#levels = new Map(data.levels.map((level) => [level.id, level]));
    this.#rooms = new Map((data.rooms ?? []).map((room) => [room.level, room]));
    this.#exits = new Map(data.levels.map((level) => [level.id, []]));
    for (const id of [data.start, data.final, ...data.links.flatMap((link) => [link.from, link.to])]) {
      if (!this.#levels.has(id)) throw new LevelgenError(`${source} refers to ${id}, which is not a level`);
    }
    for (const link of data.links) this.#exits.get(link.from).push(link);
  }

  /** `read` gets a file's text. In Node, pass `(path) => fs.readFile(path, "utf8")`. */
  static async load(url, read = fetchText) {
    return new World(await read(url), url);
  }

  level(id) {
    if (!this.#levels.has(id)) throw new LevelgenError(`the world has no level ${id}`);
    return this.#levels.get(id);
  }

  /** The links that leave a level, locked or not. */
  exits(id) {
    return [...this.#exits.get(this.level(id).id)];
  }

  /** The links that can be taken with these keys and the level's own. */
  openExits(id, keys = []) {
    const held = new Set([...keys, ...this.level(id).keys]);
    return this.exits(id).filter((link) => !link.lock || held.has(link.lock));
  }

  room(id) {
    if (!this.#rooms.has(this.level(id).id)) {
      throw new LevelgenError(`the world has no room for ${id}; generate it without --no-rooms`);
    }
    return this.#rooms.get(id);
  }

  /** The color of a level's type, as "#rrggbb". */
  color(id) {
    return this.settings.types?.find((type) => type.name === this.level(id).type)?.color ?? "#b8c4e0";
  }
}

/** One player's way through a world: the present level, and the keys found so far. */
export class Run {
  #autoCollect;

  /** With `autoCollect: false` the game calls `collect`, and no exit opens while a key lies in the level. */
  constructor(world, { autoCollect = true } = {}) {
    this.world = world;
    this.keys = [];
    this.path = [];
    this.#autoCollect = autoCollect;
    this.#enter(world.start);
  }

  get finished() {
    return this.level.id === this.world.final;
  }

  get room() {
    return this.world.room(this.level.id);
  }

  get keysLeft() {
    return this.level.keys.filter((key) => !this.keys.includes(key));
  }

  get openExits() {
    return this.keysLeft.length ? [] : this.world.openExits(this.level.id, this.keys);
  }

  canTake(to) {
    return this.openExits.some((link) => link.to === to);
  }

  /** Goes through the open exit to the level `to`, and returns that level. */
  take(to) {
    if (!this.canTake(to)) throw new LevelgenError(`${this.level.id} has no open exit to ${to}`);
    this.#enter(to);
    return this.level;
  }

  collect(key) {
    if (!this.keys.includes(key)) this.keys.push(key);
  }

  #enter(id) {
    this.level = this.world.level(id);
    this.path.push(id);
    if (this.#autoCollect) this.keysLeft.forEach((key) => this.collect(key));
  }
}

/** A folder of worlds with an index. Worlds are read when they are asked for. */
export class Pack {
  #files;
  #read;

  constructor(index, folder, read = fetchText) {
    const source = `${folder}/index.json`;
    const { worlds } = parseFile(index, "levelgen-pack", ["worlds"], source);
    if (!worlds.length) throw new LevelgenError(`${source} lists no worlds`);
    for (const { file } of worlds) {
      if (!/^[\w-][\w.-]*$/.test(file)) throw new LevelgenError(`${source} lists ${file}, which is not in the pack`);
    }
    this.seeds = worlds.map((entry) => entry.seed);
    this.#files = worlds.map((entry) => `${folder}/${entry.file}`);
    this.#read = read;
  }

  static async load(folder, read = fetchText) {
    return new Pack(await read(`${folder}/index.json`), folder, read);
  }

  /** The world with this seed, or else one that the seed chooses. Every loader picks the same one. */
  pick(seed) {
    const place = this.seeds.indexOf(String(seed));
    return World.load(this.#files[place >= 0 ? place : seedNumber(seed) % this.seeds.length], this.#read);
  }
}

// Answers tests/engines/questions.py with the JavaScript loader.

import { readFileSync } from "node:fs";
import { LevelgenError, Pack, Polygon, Run, Tileset, Walk, World } from "./levelgen/index.js";

const read = (path) => readFileSync(path, "utf8");
const tileset = await Tileset.load("levelgen/tileset.json", read);

function pointOf(text) {
  const [x, y] = text.split(",").map(Number);
  return { x, y };
}

const polygonOf = (text) => (text.includes(",") ? new Polygon(text.split(" ").map(pointOf)) : Polygon.regular(+text));
const moveFields = ({ edge, point }) => [edge, point.x, point.y];
const targets = (links) => links.map((link) => link.to).join(",");

const answers = {
  pick: async (folder, seed) => [(await (await Pack.load(folder, read)).pick(seed)).seed],
  async route(file, mode, ...ids) {
    const run = new Run(await World.load(file, read), { autoCollect: mode === "auto" });
    const fields = [];
    for (const id of [null, ...ids]) {
      if (id) run.take(id);
      fields.push(run.level.id, run.level.type, targets(run.openExits));
      run.keysLeft.forEach((key) => run.collect(key));
      fields.push(run.keys.join(","), targets(run.openExits), run.finished);
    }
    return [...fields, run.path.join(",")];
  },
  async level(file, id) {
    const world = await World.load(file, read);
    const { region, position } = world.level(id);
    const moves = world.polygon.moves(position).flatMap(moveFields);
    return [region, world.polygon.region(position), world.color(id), targets(world.openExits(id)), ...moves];
  },
  async room(file, id) {
    const world = await World.load(file, read);
    const { entities, mirrors } = world.room(id);
    return [
      tileset.tiles(world, id).flat().join(","),
      ...entities.flatMap((e) => [e.type, e.name, e.x, e.y, e.to, e.lock, tileset.sprite(e), tileset.keyColor(e.lock)]),
      ...mirrors.flatMap(({ from, to }) => [from.x, from.y, to.x, to.y]),
    ];
  },
  point(corners, text) {
    const [polygon, point] = [polygonOf(corners), pointOf(text)];
    return [polygon.region(point), ...polygon.moves(point).flatMap(moveFields)];
  },
  walk(corners, start, seed, ...edges) {
    const walk = new Walk(polygonOf(corners), pointOf(start), seed);
    const taken = edges.map((edge) => walk.step(+edge).edge);
    while (!walk.finished) taken.push(walk.step().edge);
    return [taken.join(","), walk.steps, walk.region, walk.position.x, walk.position.y];
  },
};

for (const line of read("questions.txt").split("\n")) {
  const [verb, ...words] = line.split("\t");
  try {
    console.log([verb, ...(await answers[verb](...words))].join("\t"));
  } catch (error) {
    if (!(error instanceof LevelgenError)) throw error;
    console.log(`refused\t${error.message}`);
  }
}

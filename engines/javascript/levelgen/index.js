// Reads levelgen's worlds and packs. It has no dependencies, and runs in a browser or in Node.

export { LevelgenError } from "./common.js";
export { Polygon, Walk } from "./geometry.js";
export { Tileset } from "./tileset.js";
export { Pack, Run, World } from "./world.js";

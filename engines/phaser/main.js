// Walk from the start to the final level. `?seed=TEXT` in the address picks a world from the pack.

import { Pack, Run, Tileset } from "./levelgen/index.js";

async function start() {
  if (!window.Phaser) throw new Error("Phaser is missing. Run `npm install` in this folder.");
  const [{ RoomScene }, { BarScene }] = await Promise.all([import("./room.js"), import("./bar.js")]);
  const [pack, tileset] = await Promise.all([Pack.load("worlds"), Tileset.load("levelgen/tileset.json")]);
  const seed = new URLSearchParams(location.search).get("seed") ?? pack.seeds[0];
  const run = new Run(await pack.pick(seed), { autoCollect: false });
  const game = new Phaser.Game({
    backgroundColor: "#0d1020",
    roundPixels: true,
    scale: { width: 1280, height: 720, mode: Phaser.Scale.FIT, autoCenter: Phaser.Scale.CENTER_BOTH },
    physics: { default: "arcade" },
    audio: { noAudio: true },
    scene: [new RoomScene(pack, tileset, run), new BarScene(tileset)],
  });
  window.game = game; // For a look around in the browser's console.
}

start().catch((error) => {
  document.body.textContent = error.message;
  throw error;
});

// Plays the Phaser example by its keys, along the tiles in way.txt.

const until = async (condition) => {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 50));
};
await until(() => window.game?.scene.isActive("room"));
const scene = game.scene.getScene("room");
const held = new Set();
let time = game.loop.time;

function hold(keyCode, down) {
  if (down === held.has(keyCode)) return;
  held[down ? "add" : "delete"](keyCode);
  window.dispatchEvent(new KeyboardEvent(down ? "keydown" : "keyup", { keyCode }));
}

function frame(dx, dy) {
  const before = scene.player;
  [dx < -0.1, dy < -0.1, dx > 0.1, dy > 0.1].forEach((down, arrow) => hold(37 + arrow, down));
  game.headlessStep((time += 1000 / 60), 1000 / 60 + 1e-6);
  if (scene.physics.world.isPaused) game.headlessStep((time += 1), 1);
  if (scene.player !== before) [...held].forEach((keyCode) => hold(keyCode, false));
  const [x, y] = [scene.player.x, scene.player.y].map((pixels) => Math.floor(pixels / 16));
  if (scene.run.room.tiles[y][x] !== ".") throw new Error("left the floor");
}

game.loop.sleep();
for (const line of (await (await fetch("way.txt")).text()).split("\n")) {
  const [level, x, y, shot] = line.split(" ");
  for (let tries = 0; tries < 60; tries++) {
    const [dx, dy] = [+x + 0.5 - scene.player.x / 16, +y + 0.5 - scene.player.y / 16];
    if (scene.run.level.id !== level || Math.max(Math.abs(dx), Math.abs(dy)) <= 0.1) break;
    frame(dx, dy);
  }
  if (shot) {
    game.step((time += 1), 1);
    await screenshot(shot);
  }
}
for (let step = 0; step < 400; step++) frame(-1, -1);
console.log(scene.run.path.join(","));
console.log(scene.run.keys.join(","));
console.log(game.scene.getScene("bar").children.list.findLast((child) => child.text).text);
hold(78, true);
await until(() => !scene.run.finished);
console.log(`${scene.run.world.seed} ${scene.run.level.id}`);
console.log("DONE");

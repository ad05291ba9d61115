export const BAR_HEIGHT = 112;

export function colorNumber(hex) {
  return parseInt(hex.slice(1), 16);
}

/** The bar above the room: the level, the keys, a message and the map. */
export class BarScene extends Phaser.Scene {
  constructor(tileset) {
    super("bar");
    this.tileset = tileset;
  }

  create({ run, message }) {
    const { world, level } = run;
    const write = (y, text, size, color) => this.add.text(20, y, text, { font: `${size}px sans-serif`, color });
    this.add.rectangle(0, 0, this.scale.width, BAR_HEIGHT, 0x0d1020, 0.94).setOrigin(0);
    write(14, `${level.id}: ${level.type}, ${level.biome}`, 24, world.color(level.id));
    write(52, `Seed ${world.seed}     Region ${level.region}     Keys: ${run.keys.join(", ") || "none"}`, 16, "#99a6c7");
    write(78, message, 16, "#ffffff");
    this.drawMap(run, fitMap(world, this.scale.width * 0.56, 10, this.scale.width * 0.42, BAR_HEIGHT - 20));
  }

  drawMap({ world, level: here, path }, pixel) {
    const map = this.add.graphics();
    for (const link of world.links) {
      const taken = path.some((id, place) => id === link.from && path[place + 1] === link.to);
      map.lineStyle(1, colorNumber(taken ? "#ffffff" : link.lock ? this.tileset.keyColor(link.lock) : "#4a5578"));
      map.strokePoints([world.level(link.from).map, ...link.bends, world.level(link.to).map].map(pixel));
    }
    for (const level of world.levels) {
      const { x, y } = pixel(level.map);
      map.fillStyle(colorNumber(world.color(level.id))).fillCircle(x, y, 3.5);
      if (level === here) map.lineStyle(1.5, 0xffffff).strokeCircle(x, y, 7);
    }
  }
}

/** A function from a point of the map to a pixel in the box. */
function fitMap(world, left, top, width, height) {
  const points = [...world.levels.map((level) => level.map), ...world.links.flatMap((link) => link.bends)];
  const lanes = points.map((point) => point.y);
  const [low, high] = [Math.min(...lanes) - 0.01, Math.max(...lanes) + 0.01];
  const last = Math.max(1, world.level(world.final).map.x);
  return ({ x, y }) => ({ x: left + (x / last) * width, y: top + ((y - low) / (high - low)) * height });
}

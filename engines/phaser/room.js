import { Run } from "./levelgen/index.js";
import { BAR_HEIGHT, colorNumber } from "./bar.js";

const SPEED = 130;
const ZOOM = 2;

/** Shows the room of the run's level, and starts over whenever the player takes an exit. */
export class RoomScene extends Phaser.Scene {
  constructor(pack, tileset, run) {
    super("room");
    Object.assign(this, { pack, tileset, run });
  }

  preload() {
    const size = this.tileset.tileSize;
    this.load.spritesheet("tiles", "levelgen/tileset.png", { frameWidth: size, frameHeight: size });
  }

  create() {
    const { room } = this.run;
    this.textures.get("tiles").setFilter(Phaser.Textures.FilterMode.NEAREST);
    const layer = this.addTiles(room);
    const mirrors = this.add.graphics().lineStyle(1, 0x9cf4f4, 0.6);
    for (const { from, to } of room.mirrors) mirrors.lineBetween(...this.centerOf(from), ...this.centerOf(to));

    const spawn = room.entities.find((entity) => entity.type === "spawn");
    this.player = this.physics.add.existing(this.addSprite({ ...spawn, type: "player" })).setDepth(1);
    this.player.body.setSize(10, 10);
    this.physics.add.collider(this.player, layer);
    room.entities.forEach((entity) => this.addEntity(entity));
    this.followPlayer(layer);

    this.keys = this.input.keyboard.addKeys("UP,DOWN,LEFT,RIGHT,W,A,S,D");
    this.input.keyboard.once("keydown-N", () => this.nextWorld());
    this.say(`${this.run.finished ? "You reached the final level." : "Arrows or WASD walk."} N starts the next world.`);
  }

  update() {
    const held = (arrow, letter) => Number(this.keys[arrow].isDown || this.keys[letter].isDown);
    const { velocity } = this.player.body;
    velocity.set(held("RIGHT", "D") - held("LEFT", "A"), held("DOWN", "S") - held("UP", "W")).normalize().scale(SPEED);
  }

  addTiles(room) {
    const size = this.tileset.tileSize;
    const data = this.tileset.tiles(this.run.world, room.level);
    const map = this.make.tilemap({ data, tileWidth: size, tileHeight: size });
    const solid = data.flatMap((row, y) => row.filter((_, x) => room.tiles[y][x] !== "."));
    return map.createLayer(0, map.addTilesetImage("tiles")).setCollision([...new Set(solid)]);
  }

  /** Keeps the player in the middle, as far as the room reaches. */
  followPlayer(layer) {
    const bar = BAR_HEIGHT / ZOOM;
    const width = Math.max(layer.width, this.scale.width / ZOOM);
    const height = Math.max(layer.height, this.scale.height / ZOOM - bar);
    const camera = this.cameras.main.setZoom(ZOOM);
    camera.setBounds((layer.width - width) / 2, (layer.height - height) / 2 - bar, width, height + bar);
    camera.startFollow(this.player, true, 1, 1, 0, bar / 2);
  }

  centerOf({ x, y }) {
    return [(x + 0.5) * this.tileset.tileSize, (y + 0.5) * this.tileset.tileSize];
  }

  addSprite(entity, key) {
    const sprite = this.add.image(...this.centerOf(entity), "tiles", this.tileset.sprite(entity));
    return key ? sprite.setTint(colorNumber(this.tileset.keyColor(key))) : sprite;
  }

  addEntity(entity) {
    const sprite = this.addSprite(entity, entity.type === "key" && entity.name);
    if (entity.lock) this.addSprite({ x: entity.x, y: entity.y, type: "lock" }, entity.lock);
    if (entity.type === "exit") {
      const { world } = this.run;
      const style = { font: "8px sans-serif", color: world.color(entity.to), stroke: "#000", strokeThickness: 2 };
      this.add.text(sprite.x, sprite.y - 9, world.level(entity.to).type, { ...style, resolution: 4 }).setOrigin(0.5, 1);
    }
    this.physics.add.overlap(this.player, this.physics.add.existing(sprite, true), () => this.touch(entity, sprite));
  }

  touch(entity, sprite) {
    if (entity.type === "exit" && this.run.canTake(entity.to)) {
      this.physics.pause(); // The room lasts until the end of this frame.
      this.run.take(entity.to);
      this.scene.restart();
    } else if (entity.type === "exit") {
      this.say(`You need the ${this.run.keysLeft[0] ?? entity.lock} key.`);
    } else if (entity.type === "key") {
      this.run.collect(entity.name);
      this.say(`You found the ${entity.name} key.`);
    }
    if (entity.type === "key" || entity.type === "pickup") sprite.destroy();
  }

  async nextWorld() {
    const { seeds } = this.pack;
    const world = await this.pack.pick(seeds[(seeds.indexOf(this.run.world.seed) + 1) % seeds.length]);
    this.run = new Run(world, { autoCollect: false });
    this.scene.restart();
  }

  say(message) {
    this.scene.launch("bar", { run: this.run, message });
  }
}

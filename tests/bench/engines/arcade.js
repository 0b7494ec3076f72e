import { createRequire } from "node:module";
import { JSDOM } from "jsdom";
import { BOX, GRAVITY, JUMP_HEIGHT, TILE } from "../scene.js";

/** Phaser looks for a page and a canvas as it loads, even to run headless. Nothing here is drawn. */
function loadPhaser() {
  const { window } = new JSDOM("<body></body>", { pretendToBeVisual: true });
  const pixels = { data: [0, 0, 0, 0] };
  window.HTMLCanvasElement.prototype.getContext = () => new Proxy({}, { get: () => () => pixels, set: () => true });
  window.focus = () => {};
  Object.defineProperty(window.HTMLImageElement.prototype, "src", {
    set() {
      this.width = this.height = 1;
      setImmediate(() => this.onload());
    },
  });
  const { document, navigator, screen, Image, Element, HTMLCanvasElement, HTMLVideoElement } = window;
  const page = { window, document, navigator, screen, Image, Element, HTMLCanvasElement, HTMLVideoElement };
  for (const [name, value] of Object.entries(page))
    Object.defineProperty(globalThis, name, { value, configurable: true });
  return createRequire(import.meta.url)("../../../node_modules/phaser/dist/phaser.js");
}

const Phaser = loadPhaser();

function boot() {
  return new Promise((resolve) => {
    const game = new Phaser.Game({
      type: Phaser.HEADLESS,
      banner: false,
      audio: { noAudio: true },
      physics: { default: "arcade", arcade: { gravity: { y: GRAVITY }, fps: 60 } },
      scene: {
        create() {
          game.loop.stop();
          resolve(this);
        },
      },
    });
  });
}

/** As Phaser's docs advise: a tilemap layer with collision by index, one group, one collider and one overlap. */
export async function arcade({ rows, boxes }) {
  const scene = await boot();
  const data = rows.map((row) => [...row].map((cell) => (cell === "#" ? 0 : -1)));
  const map = scene.make.tilemap({ data, tileWidth: TILE, tileHeight: TILE, insertNull: true });
  const layer = map.createLayer(0, [], 0, 0).setCollision(0);
  const group = scene.physics.add.group();
  const walkers = boxes.map((box) => {
    const zone = scene.add.zone(box.x + BOX / 2, rows.length * TILE - box.y - BOX / 2, BOX, BOX);
    group.add(zone);
    return { ...box, body: zone.body };
  });
  let touches = 0;
  scene.physics.add.collider(group, layer);
  scene.physics.add.overlap(group, group, () => touches++);

  const { world } = scene.physics;
  const jumpSpeed = Math.sqrt(2 * GRAVITY * JUMP_HEIGHT);
  let ticks = 0;
  return {
    step() {
      ticks++;
      for (const walker of walkers) {
        const { body } = walker;
        if (walker.direction < 0 ? body.blocked.left : body.blocked.right) walker.direction *= -1;
        body.velocity.x = walker.direction * walker.speed;
        if (ticks % walker.period === 0) body.velocity.y = -jumpSpeed;
      }
      world.update(ticks * world._frameTimeMS, world._frameTimeMS);
      world.postUpdate();
    },
    // A group against itself reports a pair from both sides.
    contacts: () => touches / 2,
    directions: () => walkers.map(({ direction }) => direction),
  };
}

import { join } from "node:path";
import { expect, test } from "vitest";
import { openLibrary } from "../../../server/content/library.ts";
import { PACKAGE_ROOT } from "../../../server/process/package-root.ts";
import { NONE } from "../../../shared/ecs/entity-store.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";
import { mix } from "../../../shared/simulation/world/random.ts";
import { overTheLine } from "../../support/line.ts";

const engine = createEngine();
const { games } = openLibrary([join(PACKAGE_ROOT, "games"), join(PACKAGE_ROOT, "templates")], engine);

/** Everyone presses at random for some seconds, mostly to the right. */
function playBusily(id, players, seconds, afterFrame = () => {}) {
  const { game } = games.get(id);
  const links = Array(Math.min(players, game.config.maxPlayers)).fill({ jitter: 30 });
  const s = overTheLine({ engine, game, level: game.levels[0] }, ...links);
  // Until its first inputs arrive, a character that runs by itself goes on without them.
  s.me.view.correction.worst = 0;
  const shares = { right: 70, left: 25, restart: 0, switch_main: 5 };
  for (let draws = 0, i = 0; i < 5 * seconds && s.world.status === "playing"; i++) {
    for (const { view } of s.clients) {
      for (const action of view.actions) view.buttons.set(action, (mix(++draws) >>> 0) % 100 < (shares[action] ?? 45));
    }
    s.pass(200, () => afterFrame(s));
  }
  return s;
}

test.each(["bramble-hop", "parcel-pounce", "tin-trio"])("alone in %s, no prediction is wrong", (id) => {
  expect(playBusily(id, 1, 15).me.view.correction.worst).toBe(0);
});

test.each([...games.keys()])("in %s, four clients follow a busy game", (id) => {
  const frames = Array.from({ length: 4 }, () => ({ alive: 0, focused: 0 }));
  const s = playBusily(id, 4, 12, ({ clients, world }) => {
    for (const { view, seat } of clients.filter(({ seat }) => world.seats[seat].character !== NONE)) {
      frames[seat].alive++;
      if (view.focus?.seat === seat) frames[seat].focused++;
    }
  });
  for (const { view, seat } of s.clients) {
    expect(view.renderStates.size).toBeGreaterThan(0);
    // Not every frame, since the news of a new character takes a moment to arrive.
    expect(frames[seat].focused).toBeGreaterThan(0.9 * frames[seat].alive);
  }
});

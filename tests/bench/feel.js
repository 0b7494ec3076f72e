import { openGame } from "../../server/cli/open-game.ts";
import { BotInput } from "../../server/tools/loadtest/bot-input.ts";
import { createEngine } from "../../shared/simulation/engine/engine.ts";
import { FEEL_SCENES, measureFeel } from "../support/feel.ts";
import { overTheLine } from "../support/line.ts";
import { short } from "./measure.js";

const LINK = { roundTrip: 150, jitter: 30 };
const WARM_UP_SECONDS = 10;
const SECONDS = 20;

/** Each measure of a scene: how it reads, and the most that it may be. */
const MEASURES = {
  frames: ["frames until it shows", 1],
  correction: ["worst correction, in units", 0],
  overshoot: ["units that the shot flies into its victim", 4],
  hurtFrames: ["frames from the hit to the flinch", 1],
  missingFrames: ["frames with nothing drawn in its place", 0],
  drift: ["units from where it stood", 1],
  earlyVictories: ["victory effects before the server's word", 0],
};

/** What a player sees on a slow line, with the real netcode at both ends and a fake clock. */
export function* feel() {
  for (const scene of Object.values(FEEL_SCENES)) {
    const result = measureFeel(scene, LINK);
    for (const [name, [text, most]] of Object.entries(MEASURES)) {
      if (!(name in result)) continue;
      const value = Number(result[name].toFixed(2));
      yield [`${scene.title}: ${text}`, value, most, Math.abs(value) <= most];
    }
  }

  const { frameMs } = play("thimble-knights", "grand-pantry", 128);
  yield [
    "A client's netcode and prediction, 128 players in the arena",
    `${short(frameMs)} ms a frame`,
    "2 ms",
    frameMs < 2,
  ];
  const alone = play("bramble-hop", "clover-meadow", 1).kBPerSecond;
  yield ["Snapshots to a client, alone in the platformer", `${short(alone)} kB/s`, "4 kB/s", alone < 4];
  const eight = play("bramble-hop", "clover-meadow", 8).kBPerSecond;
  yield ["Snapshots to a client, 8 players in the platformer", `${short(eight)} kB/s`, "4 kB/s", eight < 4];
}

/** Bots play a bundled level. One of them is a client on the line, whose costs are measured. */
function play(gameId, levelId, players) {
  const engine = createEngine();
  const { game: bundled } = openGame(gameId, engine);
  // Nothing that bots do may end the round.
  const game = { ...bundled, config: { ...bundled.config, countdown: 0, lives: undefined } };
  const level = { ...game.levels.find(({ id }) => id === levelId), scoreLimit: undefined };
  const { world, round, me, pass } = overTheLine({ engine, game, level }, LINK);
  const { view } = me;
  for (let seat = 1; seat < players; seat++) {
    round.join(seat);
    // With no queue of inputs, the seat keeps what `pressKeys` sets.
    round.controls.delete(seat);
  }
  const [own, ...others] = Array.from({ length: players }, () => new BotInput(world.actions));

  let [ms, bytes, frames] = [0, 0, 0];
  for (const method of ["receive", "advance"]) {
    const original = view[method].bind(view);
    view[method] = (argument) => {
      const start = performance.now();
      original(argument);
      ms += performance.now() - start;
      if (method === "receive") bytes += argument.length;
      else frames++;
    };
  }
  function pressKeys() {
    const input = own.next();
    for (const [bit, action] of world.actions.entries()) view.buttons.set(action, (input & (1 << bit)) !== 0);
    for (const [i, bot] of others.entries()) world.seats[i + 1].inputs[0] = bot.next();
  }

  pass(WARM_UP_SECONDS * 1000, pressKeys);
  [ms, bytes, frames] = [0, 0, 0];
  pass(SECONDS * 1000, pressKeys);
  if (world.status !== "playing") throw new Error(`The round in ${levelId} ended while it was measured.`);
  return { frameMs: ms / frames, kBPerSecond: bytes / SECONDS / 1000 };
}

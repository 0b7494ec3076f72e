import { openGame } from "../../dist/server/cli/open-game.js";
import { encodeReplay } from "../../dist/server/storage/replay-files/file.js";
import { BotInput } from "../../dist/server/tools/loadtest/bot-input.js";
import { Recorder } from "../../dist/shared/room/recording/recorder.js";
import { createWorld } from "../../dist/shared/simulation/create-world.js";
import { createEngine } from "../../dist/shared/simulation/engine/engine.js";
import { addPlayer } from "../../dist/shared/simulation/players/players.js";
import { tick } from "../../dist/shared/simulation/tick.js";
import { DEFAULT_MAX_ENTITIES } from "../../dist/shared/simulation/world/world.js";
import { race, short } from "./measure.js";

const PLAYERS = 8;
const MINUTE = 3600;

/** What a replay costs: a minute of the platformer, with the same inputs, recorded and not. */
export function* recording() {
  const engine = createEngine();
  const loaded = openGame("bramble-hop", engine);
  const plan = {
    loaded,
    level: loaded.game.levels[0],
    seed: 1,
    maxEntities: DEFAULT_MAX_ENTITIES,
    profileOf: () => undefined,
  };
  const newWorld = () => createWorld(engine, loaded.game, plan.level, plan);
  const scripts = Array.from({ length: PLAYERS }, () => {
    const botInput = new BotInput(newWorld().actions);
    return Array.from({ length: MINUTE }, () => botInput.next());
  });

  function play(recorder) {
    const world = newWorld();
    const players = scripts.map((_, seat) => {
      recorder?.joining(seat);
      return addPlayer(world, seat);
    });
    while (world.tick < MINUTE && world.status === "playing") {
      for (const { seat, inputs } of players) inputs[0] = scripts[seat][world.tick];
      recorder?.ticking(world);
      tick(world);
    }
    return recorder?.finish(world);
  }

  const record = () => play(new Recorder(engine, plan));
  const [plain, recorded] = race([{ step: play }, { step: record }]);
  const replay = record();
  const added = short((1000 * (recorded - plain)) / replay.ticks);
  yield [
    `Recording ${PLAYERS} players, against the simulation alone`,
    `${short(recorded / plain)}× (${added} µs a tick)`,
  ];
  const kilobytes = encodeReplay(replay).length / 1000 / PLAYERS / (replay.ticks / MINUTE);
  yield ["A stored replay, a player a minute", `${short(kilobytes)} kB`, "10 kB", kilobytes < 10];
}

import { WorkLimitError } from "../../../shared/ecs/work-meter.ts";
import { overTheLine } from "../../support/line.ts";
import { Fault, isRunaway, MAX_ENTITIES, type Match, Runaway } from "../play.ts";

/** Until its first inputs arrive, a character goes on without them. */
const SETTLE_MS = 300;

/** A player who is alone, on an even line, is never corrected, but for what chance has decided. */
export function checkPrediction(match: Match): void {
  try {
    if (match.moves.every(({ seat }) => seat === 0)) playAlone(match);
  } catch (error) {
    // The room's world may be gone by now. `checkSoundness` tells a runaway from other causes of too much work.
    throw error instanceof WorkLimitError ? new Runaway() : error;
  }
}

function playAlone({ engine, game, seed, ticks, moves }: Match): void {
  const level = { engine, game, level: game.levels[0], seed, maxEntities: MAX_ENTITIES };
  const lineup = game.config.mode === "versus" ? { computers: 0 } : undefined;
  const { world, me, pass } = overTheLine({ ...level, lineup, settle: SETTLE_MS }, { roundTrip: 20 });
  if (!me.view) return;
  const { buttons, correction } = me.view;
  let random = world.randomState[0];
  let drewAt = world.tick;
  for (let frame = 0; world.tick < ticks && world.status === "playing"; frame++) {
    for (const { holds = [], aim = 0 } of moves.filter(({ tick }) => tick === frame)) {
      for (const action of world.actions) buttons.set(action, holds.includes(action));
      buttons.aim(aim);
    }
    correction.worst = 0;
    pass(1000 / 60);
    if (isRunaway(world)) throw new Runaway();
    // A client does not know how near the room is to its limit on spawned objects.
    if (world.noticed.size > 0) return;
    if (world.randomState[0] !== random) [random, drewAt] = [world.randomState[0], world.tick];
    // A draw reaches the client with the next snapshot, and accounts for that one's correction alone.
    if (correction.worst > 0 && world.tick > drewAt + 5 && world.status === "playing")
      throw new Fault("prediction is corrected", `by ${correction.worst} at tick ${world.tick}`);
  }
}

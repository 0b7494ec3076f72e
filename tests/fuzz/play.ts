import { formatDiagnostic, isError } from "../../server/content/files/diagnostic.ts";
import { gameFromFiles } from "../../server/content/load/load.ts";
import { MAX_WORK, WorkLimitError } from "../../shared/ecs/work-meter.ts";
import type { Game } from "../../shared/format/game.ts";
import { encodeAim } from "../../shared/input/aim.ts";
import type { Recorder } from "../../shared/room/recording/recorder.ts";
import { createWorld } from "../../shared/simulation/create-world.ts";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import { addPlayer, removePlayer } from "../../shared/simulation/players/players.ts";
import { tick } from "../../shared/simulation/tick.ts";
import { bitOf, setInput } from "../../shared/simulation/world/input.ts";
import type { World } from "../../shared/simulation/world/world.ts";
import type { Trial } from "./generator/game.ts";

/** Keeps a game that spawns without end cheap. */
export const MAX_ENTITIES = 16;

export const REFUSED = "the game is refused";

/** What a check has found. Faults of one `kind` probably have one cause. */
export class Fault extends Error {
  constructor(
    readonly kind: string,
    detail: string,
  ) {
    super(detail);
  }
}

/** Ends the checks of a game that is too costly to play on. The engine may end its room, so it is no fault. */
export class Runaway extends Error {}

/** A trial with its game loaded. */
export interface Match extends Trial {
  engine: Engine;
  game: Game;
}

export function load(engine: Engine, trial: Trial): Match {
  const texts = Object.entries(trial.files).map(([path, value]) => [path, JSON.stringify(value)]);
  const { game, problems } = gameFromFiles("fuzz", Object.fromEntries(texts), engine);
  if (!game) throw new Fault(REFUSED, problems.filter(isError).map(formatDiagnostic)[0]);
  return { ...trial, engine, game };
}

export const newWorld = ({ engine, game, seed }: Match, options = {}): World =>
  createWorld(engine, game, game.levels[0], { seed, maxEntities: MAX_ENTITIES, ...options });

export const isOver = ({ ticks }: Match, world: World): boolean => world.tick >= ticks || world.status !== "playing";

/** Makes the moves that are due, and runs a tick. */
export function step({ moves }: Match, world: World, recorder?: Recorder): void {
  for (const { tick, seat, leaves, holds = [], aim = 0 } of moves) {
    if (tick !== world.tick) continue;
    if (leaves && world.seats[seat]) {
      recorder?.leaving(seat);
      removePlayer(world, seat);
    } else if (!leaves) {
      if (!world.seats[seat]) recorder?.joining(seat);
      const aimBits = world.pointerInputs ? encodeAim(aim) : 0;
      const input = holds.reduce((bits, action) => bits | bitOf(world, action), aimBits);
      setInput(world.seats[seat] ?? addPlayer(world, seat), input);
    }
  }
  recorder?.ticking(world);
  try {
    tick(world);
  } catch (error) {
    if (!(error instanceof WorkLimitError && isRunaway(world))) throw error;
  }
  if (isRunaway(world)) throw new Runaway();
}

/** Rules that feed themselves have met a limit or made a crowd, and take a thousand times a plain tick's work. */
export const isRunaway = ({ work, noticed, dynamics }: World): boolean =>
  work.lastTick > MAX_WORK / 20 && (noticed.size > 0 || dynamics.length > 500);

import { NONE } from "../../shared/ecs/entity-store.ts";
import { parseExpression } from "../../shared/expressions/parse.ts";
import { type Term, termsIn } from "../../shared/expressions/vocabulary.ts";
import type { Game } from "../../shared/format/game.ts";
import type { Level } from "../../shared/format/level.ts";
import type { Playtest } from "../../shared/format/playtest.ts";
import { createWorld } from "../../shared/simulation/create-world.ts";
import type { Engine } from "../../shared/simulation/engine/engine.ts";
import { isTrue, valuesIn } from "../../shared/simulation/expressions/evaluate.ts";
import { addPlayer } from "../../shared/simulation/players/players.ts";
import { eventFor } from "../../shared/simulation/rules/rules.ts";
import { tick } from "../../shared/simulation/tick.ts";
import type { ActionEvent } from "../../shared/simulation/world/system.ts";
import type { World } from "../../shared/simulation/world/world.ts";
import { followScript } from "./script.ts";

export type Run = Pick<Playtest, "players" | "seed" | "ticks" | "inputs" | "counters">;

/** Plays a level from a script until it ends or the ticks run out. Yields the world first, then after every tick. */
export function* play(
  engine: Engine,
  game: Game,
  level: Level,
  run: Run,
  beforeTick?: (world: World) => void,
): Generator<World, World> {
  const given = Object.entries(run.counters ?? {});
  const per = (scope: string) =>
    Object.fromEntries(given.filter(([name]) => game.config.counters?.[name]?.per === scope));
  const world = createWorld(engine, game, level, { seed: run.seed, kept: { level: per("level"), computers: {} } });
  for (let seat = 0; seat < run.players; seat++) addPlayer(world, seat, per("player"));
  const press = followScript(world, run.inputs);
  yield world;
  while (world.tick < run.ticks && world.status === "playing") {
    press();
    beforeTick?.(world);
    tick(world);
    yield world;
  }
  return world;
}

/** Runs a playtest. `faults` says how the outcome differs from the expected one, and `clues` what may be why. */
export function runPlaytest(engine: Engine, game: Game, level: Level, playtest: Playtest) {
  const clues: string[] = [];
  const last = new Map<number, { deaths: number; place: string }>();
  const run = play(engine, game, level, playtest);
  let step = run.next();
  for (; !step.done; step = run.next()) {
    const world = step.value;
    for (const { seat, deaths, character } of scripted(world)) {
      const before = last.get(seat);
      if (before?.deaths === 0 && deaths > 0)
        clues.push(`player ${seat} first died at tick ${world.tick}, at ${before.place}`);
      last.set(seat, { deaths, place: character === NONE ? (before?.place ?? "") : placeOf(world, character) });
    }
  }

  const world = step.value;
  for (const [seat, { place }] of last) if (place) clues.push(`player ${seat} was last at ${place}`);
  const pressed = new Set(playtest.inputs.flatMap(({ press }) => press));
  for (const action of pressed) {
    if (!world.actions.includes(action)) clues.push(`nothing in the level listens to ${JSON.stringify(action)}`);
  }
  return { world, faults: compare(world, playtest.expect), clues: [...clues, ...world.notices] };
}

const scripted = (world: World) => world.players.filter(({ computer }) => !computer);
const placeOf = (world: World, entity: number): string =>
  `x ${Math.round(world.x[entity])}, y ${Math.round(world.y[entity])}`;

function compare(world: World, { status, winner, draw, that = [], minScore, maxDeaths }: Playtest["expect"]): string[] {
  const score = scripted(world).reduce((sum, player) => sum + player.score, 0);
  const deaths = scripted(world).reduce((sum, player) => sum + player.deaths, 0);
  const first = world.players.filter((player) => player.place === 1 && player.status === "won").map(({ seat }) => seat);
  const isDraw = world.status === "lost" && world.level.data.config.mode === "versus";
  const event = eventFor(world, world.seats[0]?.character ?? NONE, NONE, world.seats[0]);
  return [
    draw === true && !isDraw && `expected a draw, but the level was "${world.status}" at tick ${world.tick}`,
    draw === false && isDraw && "expected no draw, but nobody won",
    ...that.map((text) => !isTrue(world, text, event) && `expected ${text}, but ${whyNot(world, text, event)}`),
    !draw &&
      world.status !== status &&
      `expected "${status}", but the level was "${world.status}" at tick ${world.tick}`,
    winner !== undefined &&
      !first.includes(winner) &&
      `expected player ${winner} to come first, but ${first.length > 0 ? `player ${first[0]}` : "nobody"} did`,
    minScore !== undefined && score < minScore && `expected a score of at least ${minScore}, but it was ${score}`,
    maxDeaths !== undefined && deaths > maxDeaths && `expected at most ${maxDeaths} deaths, but there were ${deaths}`,
  ].filter((fault) => fault !== false);
}

/** The values that an expression read, as in `gold was 3`. */
function whyNot(world: World, text: string, event: ActionEvent): string {
  const readings = termsIn(parseExpression(text)).flatMap((term) => nameOf(term) ?? []);
  const values = valuesIn(world, readings.map((name) => `{${name}}`).join(""), event) ?? {};
  return (
    Object.entries(values)
      .map(([name, value]) => `${name} was ${JSON.stringify(value)}`)
      .join(" and ") || "it did not hold"
  );
}

function nameOf(term: Term): string | undefined {
  if (term.kind === "call" && term.operands[0]?.kind === "text") return `${term.name}('${term.operands[0].value}')`;
  if (term.kind !== "counter" && term.kind !== "property") return term.kind === "measure" ? term.name : undefined;
  return term.of ? (term.of.kind === "object" ? `${term.of.name}.${term.name}` : undefined) : term.name;
}

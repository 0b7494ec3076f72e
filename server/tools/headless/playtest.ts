import { NONE } from "../../../shared/ecs/entity-store.ts";
import { parseExpression } from "../../../shared/expressions/parse.ts";
import { type Term, termsIn } from "../../../shared/expressions/vocabulary.ts";
import type { Game } from "../../../shared/format/game.ts";
import type { Level } from "../../../shared/format/level.ts";
import type { Playtest } from "../../../shared/format/playtest.ts";
import { advice, quote } from "../../../shared/format/resolve/spelling.ts";
import { choiceInput } from "../../../shared/input/buttons.ts";
import type { Condition } from "../../../shared/schema/conditions.ts";
import { createWorld } from "../../../shared/simulation/create-world.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { valuesIn } from "../../../shared/simulation/expressions/evaluate.ts";
import { addPlayer } from "../../../shared/simulation/players/players.ts";
import { holds, measure } from "../../../shared/simulation/rules/measures.ts";
import { eventFor } from "../../../shared/simulation/rules/rules.ts";
import { tick } from "../../../shared/simulation/tick.ts";
import type { ActionEvent } from "../../../shared/simulation/world/system.ts";
import type { World } from "../../../shared/simulation/world/world.ts";
import { isDraw } from "./outcome.ts";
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

/**
 * Runs a playtest. `faults` says how the outcome differs from the expected one, `clues` what may be why, and `warnings`
 * why it may not test what it seems to.
 */
export function runPlaytest(engine: Engine, game: Game, level: Level, playtest: Playtest) {
  const clues: string[] = [];
  const last = new Map<number, { deaths: number; place: string }>();
  const unanswered: string[] = [];
  const run = play(engine, game, level, playtest, (world) =>
    unanswered.push(...picksOfNothing(world, playtest.inputs)),
  );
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
  const warnings = [...unheardInputs(world, playtest), ...unanswered, ...winByComputer(world, playtest.expect)];
  return { world, faults: compare(world, playtest.expect), clues: [...clues, ...world.notices], warnings };
}

export function unheardInputs({ actions }: World, { inputs, players }: Run): string[] {
  const unheard = new Set(inputs.flatMap(({ press }) => press.filter((action) => !actions.includes(action))));
  const absent = new Set(inputs.flatMap(({ player }) => (player < players ? [] : player)));
  return [
    ...[...unheard].map(
      (action) => `nothing in this level listens to ${quote(action)}.${advice(action, [...actions])}`,
    ),
    ...[...absent].map((seat) => `the inputs of player ${seat} do nothing. Write "players": ${seat + 1}.`),
  ];
}

/** The choices that a script picks in the coming tick, with no question open. */
function picksOfNothing({ tick, seats, actions }: World, inputs: Run["inputs"]): string[] {
  const isChoice = (action: string) => actions.includes(action) && actions.some((_, i) => choiceInput(i) === action);
  return inputs
    .filter((entry) => entry.tick === tick && !seats[entry.player]?.question)
    .flatMap(({ player, press }) =>
      press
        .filter(isChoice)
        .map((action) => `${quote(action)} does nothing at tick ${tick}: player ${player} is being asked nothing.`),
    );
}

/** Such a playtest passes, since the level is won, but it is seldom what was meant. */
function winByComputer(world: World, { status, playerStatus, winner }: Playtest["expect"]): string[] {
  const people = scripted(world);
  const isMeant = status !== "won" || playerStatus !== undefined || winner !== undefined || people.length === 0;
  if (isMeant || world.status !== "won" || people.some((player) => player.status === "won")) return [];
  return ['"won" holds whoever wins, and no scripted player did. Add "playerStatus": "won", or "lost", to "expect".'];
}

const scripted = (world: World) => world.players.filter(({ computer }) => !computer);
const placeOf = (world: World, entity: number): string =>
  `x ${Math.round(world.x[entity])}, y ${Math.round(world.y[entity])}`;

function compare(world: World, expect: Playtest["expect"]): string[] {
  const { status, playerStatus, winner, draw, that = [], minScore, maxDeaths } = expect;
  const score = scripted(world).reduce((sum, player) => sum + player.score, 0);
  const deaths = scripted(world).reduce((sum, player) => sum + player.deaths, 0);
  const first = world.players.filter((player) => player.place === 1 && player.status === "won").map(({ seat }) => seat);
  const outcome = `the level was ${quote(isDraw(world) ? "drawn" : world.status)} at tick ${world.tick}`;
  const own = world.seats[0]?.status ?? "absent";
  const event = eventFor(world, world.seats[0]?.character ?? NONE, NONE, world.seats[0]);
  return [
    draw === true && !isDraw(world) && `expected a draw, but ${outcome}`,
    draw === false && isDraw(world) && "expected no draw, but nobody won",
    ...that.map((condition) => !holds(world, condition, event) && whyNot(world, condition, event)),
    !draw && world.status !== status && `expected "${status}", but ${outcome}`,
    playerStatus !== undefined &&
      own !== playerStatus &&
      `expected player 0 to be "${playerStatus}", but they were "${own}"`,
    winner !== undefined &&
      !first.includes(winner) &&
      `expected player ${winner} to come first, but ${first.length > 0 ? `player ${first[0]}` : "nobody"} did`,
    minScore !== undefined && score < minScore && `expected a score of at least ${minScore}, but it was ${score}`,
    maxDeaths !== undefined && deaths > maxDeaths && `expected at most ${maxDeaths} deaths, but there were ${deaths}`,
  ].filter((fault) => fault !== false);
}

const whyNot = (world: World, condition: Condition, event: ActionEvent): string =>
  typeof condition === "string"
    ? `expected ${condition}, but ${readingsOf(world, condition, event)}`
    : `expected ${JSON.stringify(condition)}, but it was ${measure(world, condition, event)}`;

/** The values that an expression read, as in `gold was 3`. */
function readingsOf(world: World, text: string, event: ActionEvent): string {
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

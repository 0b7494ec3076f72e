// Turns a parsed expression into closures, which allocate nothing as they run.
import { archetypeOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { isIn, type Term, termsIn } from "../../expressions/vocabulary.ts";
import type { CompiledLevel } from "../../level/compiled-level.ts";
import { countIn, declarationOf, findCounter, ownCount } from "../world/counters.ts";
import { countTagged } from "../world/lookups.ts";
import type { Player } from "../world/player.ts";
import { random } from "../world/random.ts";
import { teamOf, teamScore } from "../world/teams.ts";
import { playerOf, type World } from "../world/world.ts";
import { operate } from "./arithmetic.ts";
import {
  isCarrying,
  needState,
  objectReaders,
  playerReaders,
  readDistance,
  readMeasure,
  readVelocityLength,
} from "./readers.ts";
import { giveZero, registers, type Scope, type Step } from "./registers.ts";
import { isTouching, needPosition } from "./touching.ts";

type TermOf<Kind> = Extract<Term, { kind: Kind }>;

const MISSING = "read an object that is not there";

/** Each `.speed` in an expression that also reads `.vx` or `.vy`. Those ignore zones, and the three must agree. */
const velocityLengths = new WeakSet<Term>();

/** The closure leaves the expression's number in the first register. */
export function compileExpression(level: CompiledLevel, expression: Term): Step {
  const readsOf = (...names: string[]) =>
    termsIn(expression).filter((term) => term.kind === "property" && names.includes(term.name));
  if (readsOf("vx", "vy").length > 0) for (const term of readsOf("speed")) velocityLengths.add(term);
  return compileNumber(level, expression, 0);
}

/** The closure leaves the term's number in the register `to`. */
function compileNumber(level: CompiledLevel, term: Term, to: number): Step {
  switch (term.kind) {
    case "number": {
      const { value } = term;
      return () => {
        registers[to] = value;
      };
    }
    case "measure":
      return readMeasure(term.name, to);
    case "property":
      return compileProperty(level, term, to);
    case "counter":
      return compileCounter(level, term, to);
    case "call":
      return compileCall(level, term, to);
    default:
      return compileOperator(level, term as TermOf<"operator">, to);
  }
}

/** For a text or an object, the closure returns its value. It may use the registers from `free` up. */
export function compileValue<Value extends string | number>(
  level: CompiledLevel,
  term: Term,
  free: number,
): Step<Value>;
export function compileValue(level: CompiledLevel, term: Term, free: number): Step<string | number> {
  if (term.kind === "text") return () => term.value;
  if (term.kind === "object") {
    if (term.name === "self") return (_, { self }) => self;
    return term.name === "other" ? (_, { other }) => other : (_, { it }) => it;
  }
  if (term.kind === "property") {
    const object = compileValue<number>(level, term.of, free);
    const playerBehind = compilePlayer(term.of);
    return (world, scope) => {
      const entity = object(world, scope);
      const team = entity === NONE ? playerBehind(world, scope, entity)?.team : (teamOf(world, entity) ?? "");
      if (team === undefined) giveZero(world, scope, free, MISSING);
      return team ?? "";
    };
  }
  const [test, ...branches] = (term as TermOf<"operator">).operands;
  const holds = compileNumber(level, test, free);
  const [yes, no] = branches.map((branch) => compileValue(level, branch, free));
  return (world, scope) => {
    holds(world, scope);
    return registers[free] !== 0 ? yes(world, scope) : no(world, scope);
  };
}

/** While a player's character is dead, `self` still stands for the player. */
function compilePlayer(of: Term): (world: World, scope: Scope, entity: number) => Player | undefined {
  const isSelf = of.kind === "object" && of.name === "self";
  return (world, scope, entity) => (isSelf && entity === NONE ? scope.player : playerOf(world, entity));
}

function compileProperty(level: CompiledLevel, term: TermOf<"property">, to: number): Step {
  const { name, of } = term;
  const object = compileValue<number>(level, of, to);
  if (isIn(playerReaders, name)) {
    const [read, playerBehind] = [playerReaders[name], compilePlayer(of)];
    return (world, scope) => {
      const entity = object(world, scope);
      const player = playerBehind(world, scope, entity);
      if (player) read(player, to);
      else if (entity === NONE) giveZero(world, scope, to, MISSING);
      else registers[to] = 0;
    };
  }
  const read = velocityLengths.has(term) ? readVelocityLength : objectReaders[name as keyof typeof objectReaders];
  return (world, scope) => {
    const entity = object(world, scope);
    if (entity === NONE) giveZero(world, scope, to, MISSING);
    else read(world, entity, to);
  };
}

function compileCounter(level: CompiledLevel, { name, of }: TermOf<"counter">, to: number): Step {
  const counter = declarationOf(level, name);
  if (!of) {
    return (world, { self, player }) => {
      registers[to] = ownCount(world, name, counter, self, player);
    };
  }
  const [object, playerBehind] = [compileValue<number>(level, of, to), compilePlayer(of)];
  return (world, scope) => {
    const entity = object(world, scope);
    const player = playerBehind(world, scope, entity);
    if (entity === NONE && !player) giveZero(world, scope, to, MISSING);
    else registers[to] = countIn(findCounter(world, name, counter, entity, player), counter);
  };
}

function compileOperator(level: CompiledLevel, { name, operands }: TermOf<"operator">, to: number): Step {
  if (operands[0].type !== "number") {
    const [a, b] = operands.map((operand) => compileValue(level, operand, to));
    const isEquality = name === "==";
    return (world, scope) => {
      registers[to] = (a(world, scope) === b(world, scope)) === isEquality ? 1 : 0;
    };
  }
  if (name !== "&&" && name !== "||" && name !== "?:") {
    const [a, b] = operands.map((operand, i) => compileNumber(level, operand, to + i));
    return operate(name, to, a, b);
  }
  const [test, second, third] = operands.map((operand) => compileNumber(level, operand, to));
  const [ifTrue, ifFalse] = name === "||" ? [undefined, second] : [second, third];
  return (world, scope) => {
    test(world, scope);
    (registers[to] !== 0 ? ifTrue : ifFalse)?.(world, scope);
  };
}

function compileCall(level: CompiledLevel, { name, operands }: TermOf<"call">, to: number): Step {
  const number = (i: number): Step => compileNumber(level, operands[i], to + Math.min(i, 1));
  const object = (i: number) => compileValue<number>(level, operands[i], to);
  const text = (i: number) => compileValue<string>(level, operands[i], to);
  switch (name) {
    case "random":
      return (world) => {
        registers[to] = random(world);
      };
    case "count": {
      const tag = text(0);
      return (world, scope) => {
        registers[to] = countTagged(world, tag(world, scope));
      };
    }
    case "teamScore": {
      const team = text(0);
      return (world, scope) => {
        registers[to] = teamScore(world, team(world, scope));
      };
    }
    case "is":
    case "carrying":
    case "touching": {
      const [subject, tag, test] = [object(0), text(1), TAG_TESTS[name]];
      return (world, scope) => {
        const entity = subject(world, scope);
        if (entity === NONE) giveZero(world, scope, to, MISSING);
        else registers[to] = test(world, entity, tag(world, scope)) ? 1 : 0;
      };
    }
    case "distance": {
      const [first, second] = [object(0), object(1)];
      return (world, scope) => {
        const a = first(world, scope);
        const b = second(world, scope);
        if (a === NONE || b === NONE) giveZero(world, scope, to, MISSING);
        else readDistance(world, a, b, to);
      };
    }
    case "min":
    case "max":
      return operands.map((_, i) => number(i)).reduce((all, next) => operate(name, to, all, next));
    case "clamp":
      return operate("min", to, operate("max", to, number(0), number(1)), number(2));
    default: {
      const operand = number(0);
      return operate(name, to, operand, operand);
    }
  }
}

const TAG_TESTS = {
  is: (world: World, entity: number, tag: string): boolean => archetypeOf(world, entity).tags.has(tag),
  carrying(world: World, entity: number, tag: string): boolean {
    needState(world, entity);
    return isCarrying(world, entity, tag);
  },
  touching(world: World, entity: number, tag: string): boolean {
    needPosition(world, entity);
    return isTouching(world, entity, tag);
  },
};

import { ChangeCounter, SetCounter } from "../../../shared/actions/logic.ts";
import type { StoredComponent } from "../../../shared/ecs/component-table.ts";
import { archetypeOf, isAlive } from "../../../shared/ecs/entities.ts";
import { NONE } from "../../../shared/ecs/entity-store.ts";
import { STATIC, TILE } from "../../../shared/ecs/flags.ts";
import { usesOf } from "../../../shared/level/action-lists.ts";
import type { CompiledLevel } from "../../../shared/level/compiled-level.ts";
import { hashWorld } from "../../../shared/simulation/state/hash.ts";
import { declarationOf, teamKey } from "../../../shared/simulation/world/counters.ts";
import type { Player } from "../../../shared/simulation/world/player.ts";
import { teamScore } from "../../../shared/simulation/world/teams.ts";
import type { World } from "../../../shared/simulation/world/world.ts";
import { TICK_RATE } from "../../../shared/time.ts";
import { isDraw } from "./outcome.ts";

/** The world as `romp simulate` prints it. */
export function describeWorld(world: World) {
  const entities = Array.from({ length: world.nextEntity }, (_, entity) => entity).filter(
    (entity) => isAlive(world, entity) && (world.flags[entity] & (TILE | STATIC)) !== (TILE | STATIC),
  );
  // In the order of the level's file, then of appearance.
  const rank = (entity: number): number =>
    world.origin[entity] === NONE ? Number.MAX_SAFE_INTEGER : world.origin[entity];
  entities.sort((a, b) => rank(a) - rank(b) || world.owner[a] - world.owner[b] || world.serial[a] - world.serial[b]);
  const { teams } = world.level.data.config;
  return {
    tick: world.tick,
    level: world.level.data.level.id,
    status: world.status,
    draw: isDraw(world) || undefined,
    hash: hashWorld(world),
    players: world.players.map((player) => describePlayer(world, player)),
    teams: teams.length > 0 ? teams.map(({ name }) => ({ name, score: teamScore(world, name) })) : undefined,
    counters: describeCounters(world, "level", world.counters),
    objects: entities.map((entity) => describeObject(world, entity)),
  };
}

/** One that has not been written is not stored, and has its `start`. */
function describeCounters({ level }: World, scope: "level" | "player", written: ReadonlyMap<string, number>) {
  const { counters = {}, teams } = level.data.config;
  const declared = Object.entries(counters).flatMap(([name, counter]) => {
    const isTeams = counter.per === "team" && scope === "level";
    const keys = isTeams ? teams.map((team) => teamKey(counter, name, team.name)) : counter.per === scope ? [name] : [];
    return keys.map((key) => [key, counter.start] as const);
  });
  const undeclared = scope === "level" ? undeclaredCounters(level).map((name) => [name, 0] as const) : [];
  const all = [...declared, ...undeclared, ...written];
  return all.length > 0 ? Object.fromEntries(all) : undefined;
}

/** Those of the level, which an action with no `of` makes. */
const undeclaredCounters = (level: CompiledLevel): string[] =>
  [...usesOf(level.archetypes, ChangeCounter), ...usesOf(level.archetypes, SetCounter)].flatMap(({ name, of }) =>
    of === undefined && !declarationOf(level, name) ? name : [],
  );

/** Beyond the seat and the score, only what the game makes use of. */
function describePlayer(world: World, player: Player) {
  const { mode, teams } = world.level.data.config;
  const competes = mode !== "coop";
  return {
    player: player.seat,
    score: player.score,
    lives: Number.isFinite(player.lives) ? player.lives : undefined,
    team: teams[player.teamIndex]?.name,
    computer: player.computer || undefined,
    status: competes ? player.status : undefined,
    place: (competes && player.place) || undefined,
    time: mode === "race" && player.status === "won" ? player.finishedAt / TICK_RATE : undefined,
    counters: describeCounters(world, "player", player.counters),
  };
}

function describeObject(world: World, entity: number) {
  return {
    id: world.level.data.level.objects[world.origin[entity]]?.id,
    name: archetypeOf(world, entity).preset.name,
    player: world.owner[entity] === NONE ? undefined : world.owner[entity],
    x: world.x[entity],
    y: world.y[entity],
    width: world.width[entity],
    height: world.height[entity],
    velocity: { x: world.vx[entity], y: world.vy[entity] },
    grounded: world.ground[entity] !== NONE,
    components: Object.fromEntries(world.components[entity].map(describeComponent)),
  };
}

/** Its fields, with the live value of those that change. The rest of its state is internal to the engine. */
function describeComponent({ type, settings, state }: StoredComponent): [string, Record<string, unknown>] {
  const { type: _, id, ...fields } = settings as Record<string, unknown>;
  const live = Object.entries(state).filter(([key]) => key in fields);
  return [id === undefined ? type.type : `${type.type}:${id}`, { ...fields, ...Object.fromEntries(live) }];
}

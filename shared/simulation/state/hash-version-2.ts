import type { Modifier } from "../../ecs/component-table.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CONTACT_FLAGS, ZONE } from "../../ecs/flags.ts";
import { EMPTY } from "../../ecs/list.ts";
import type { ContactList } from "../../physics/contact-list.ts";
import { stoppedVxOf } from "../../physics/movement/impulses.ts";
import type { Vector } from "../../schema/fields.ts";
import type { Reference } from "../world/sparse-state.ts";
import type { World } from "../world/world.ts";
import { codeOf, Digest } from "./digest.ts";
import { changeableEntities } from "./entity-state.ts";
import { HASHED_STATE } from "./hash-version-1.ts";
import { TextTable } from "./serializer.ts";
import { queueableRules } from "./stored-forms.ts";

// Frozen: every replay of simulation version 2 holds these hashes. State that came later is not named here.

/** The state that each built-in component had then, in order. */
const STATE: typeof HASHED_STATE = {
  ...HASHED_STATE,
  PlayerComponent: [...HASHED_STATE.PlayerComponent, "heading", "liftX", "liftY", "boosted"],
  RivalComponent: ["hasTactic", "toX", "toY"],
};
const FLAGS = (2 * ZONE - 1) & ~CONTACT_FLAGS;
const STATUSES = ["playing", "won", "lost"];

const codes = new Map<string, number>();

/** Takes each number with its name, and skips zeros. */
class Hasher {
  readonly digest = new Digest();
  readonly table = new TextTable();

  put(name: string, value: number | boolean): void {
    if (!value) return;
    if (!codes.has(name)) codes.set(name, codeOf(name));
    this.digest.add(codes.get(name) as number);
    this.digest.add(Number(value));
  }

  all(values: Record<string, number | boolean>): void {
    for (const name in values) this.put(name, values[name]);
  }

  text(name: string, text: string | undefined): void {
    this.put(name, this.table.numberOf(text));
  }

  list(name: string, items: ArrayLike<number>): void {
    this.put(name, items.length);
    for (let i = 0; i < items.length; i++) this.put(name, items[i]);
  }

  point(name: string, point: Vector | undefined): void {
    if (point) this.all({ [name]: 1, x: point.x, y: point.y });
  }

  counters(counters: ReadonlyMap<string, number> | undefined): void {
    this.put("counters", counters?.size ?? 0);
    for (const [name, count] of counters ?? EMPTY) this.all({ counter: this.table.numberOf(name), count });
  }

  reference({ entity, serial }: Reference): void {
    this.all({ entity: entity + 1, serial });
  }

  modifiers(modifiers: readonly Modifier[]): void {
    this.put("modifiers", modifiers.length);
    for (const { source, endsAt, set } of modifiers) {
      this.all({ source, endsAt, set: Object.keys(set).length });
      for (const [field, value] of Object.entries(set)) {
        this.text("field", field);
        if (typeof value === "number") this.put("number", value);
        else this.text("json", JSON.stringify([value]));
      }
    }
  }

  contacts(contacts: ContactList): void {
    const places = new Map(contacts.items.slice(0, contacts.length).map((contact, i) => [contact, i]));
    this.put("contacts", contacts.length);
    for (const contact of contacts.inOrderAdded()) {
      const { a, b, sides, pressing, handled } = contact;
      this.all({ a: a + 1, b: b + 1, sides, pressing, handled, place: places.get(contact) ?? 0 });
    }
  }
}

export function hashVersion2(world: World): string {
  const out = new Hasher();
  addLevel(out, world);
  addSlots(out, world);
  out.put("random", world.randomState[0]);
  for (const { held, pressed, computer, bot } of world.players) {
    const { plan, heading, detourUntil, jumpUntil, wantsDown } = bot;
    out.all({ held, pressed });
    if (computer) out.all({ plan, heading, detourUntil, jumpUntil, wantsDown });
  }
  const entities = changeableEntities(world);
  out.put("entities", entities.length);
  for (const entity of entities) {
    addEntity(out, world, entity);
    addSparseState(out, world, entity);
    out.all({ fromX: world.fromX[entity], fromY: world.fromY[entity] });
  }
  out.list("dynamics", world.dynamics.toArray());
  for (const { positionHistory } of world.damageables) out.list("history", positionHistory ?? EMPTY);
  for (const name of ["goneStatics", "freeEntities", "releasedEntities"] as const) out.list(name, world[name]);
  for (const name of ["dead", "unsettled"] as const) out.list(name, world[name].toArray());
  out.contacts(world.contacts);
  out.contacts(world.previousContacts);
  out.all({ chainedRuleCount: world.chainedRuleCount, queuedRules: world.queuedRules.length });
  for (const { rule, self, other, depth } of world.queuedRules.toArray()) {
    out.all({ self: self + 1, other: other + 1, depth, rule: queueableRules(world, self).indexOf(rule) });
  }
  for (const text of out.table.texts) out.digest.addText(text);
  return out.digest.toString();
}

function addLevel(out: Hasher, world: World): void {
  const { tick, nextSerial, nextEntity, descendantCount } = world;
  out.all({ tick, nextSerial, nextEntity, descendantCount, status: STATUSES.indexOf(world.status) });
  out.text("nextLevel", world.nextLevel);
  out.point("checkpoint", world.checkpoint);
  out.list("population", world.population);
  out.counters(world.counters);
  for (const score of world.teamScores) out.put("teamScore", score);
  out.put("players", world.players.length);
  for (const player of world.players) {
    const { seat, computer, teamIndex, lives, score, deaths, status, place, finishedAt, question } = player;
    out.all({ seat: seat + 1, computer, teamIndex: teamIndex + 1 });
    out.text("team", player.team);
    out.all({ lives, score, deaths, status: STATUSES.indexOf(status), place, finishedAt: finishedAt + 1 });
    out.counters(player.counters);
    if (!question) continue;
    out.all({ question: question.use + 1, offered: question.offered });
    out.reference(question.self);
    out.reference(question.other);
  }
}

function addSlots(out: Hasher, world: World): void {
  for (const slot of world.slots) {
    const { spawnDef, archetype, player, entity, returnsAt, lastHit } = slot;
    out.put("slot", world.level.characters.indexOf(spawnDef) + 1);
    if (archetype !== spawnDef.archetype) out.put("returnsAs", archetype.index + 1);
    out.all({ player: (player?.seat ?? NONE) + 1, isControlled: player?.slot === slot, entity: entity + 1, returnsAt });
    out.point("checkpoint", slot.checkpoint);
    if (lastHit && world.seats[lastHit.by.seat] === lastHit.by)
      out.all({ lastHitBy: lastHit.by.seat + 1, lastHitAt: lastHit.at });
  }
}

function addEntity(out: Hasher, world: World, entity: number): void {
  out.put("entity", entity + 1);
  for (const name of ["x", "y", "vx", "vy"] as const) out.put(name, world[name][entity]);
  out.all({ ground: world.ground[entity] + 1, blocked: world.blocked[entity], stoppedVx: stoppedVxOf(world, entity) });
  out.all({ facing: world.facing[entity], stun: world.stun[entity], flags: world.flags[entity] & FLAGS });
  for (const name of ["width", "height", "archetype", "serial"] as const) out.put(name, world[name][entity]);
  out.all({ owner: world.owner[entity] + 1, origin: world.origin[entity] + 1 });

  out.put("components", world.components[entity].length);
  for (const { type, state, row, list, modifiers } of world.components[entity]) {
    if (world.level.pluginComponents.includes(type)) out.all(state);
    else for (const name of STATE[type.type] ?? EMPTY) out.put(name, state[name]);
    out.put("row", row);
    out.list("list", list);
    out.modifiers(modifiers);
  }
  const listeners = world.listenersByEntity.get(entity) ?? EMPTY;
  out.put("listeners", listeners.length);
  for (const { memory } of listeners) out.put("memory", memory);
  out.counters(world.objectCounters.get(entity));
  const parent = world.spawnParents.get(entity);
  if (!parent) return;
  out.put("generation", parent.generation);
  out.text("team", parent.team);
  out.all({ parentSerial: parent.parentSerial, spawner: parent.spawner + 1, spawnerIndex: parent.spawnerIndex });
}

function addSparseState(out: Hasher, world: World, entity: number): void {
  const attachment = world.attachments.get(entity);
  const modified = world.objectModifiers.get(entity);
  const delays = world.delays.get(entity);
  const start = world.starts.get(entity);
  out.put("parts", (attachment ? 1 : 0) | (modified ? 2 : 0) | (delays ? 4 : 0) | (start ? 8 : 0));
  if (start) out.all({ startX: start.x, startY: start.y });
  if (attachment) {
    const { carrier, offset, suspended } = attachment;
    out.all({ carrier: carrier + 1, offsetX: offset.x, offsetY: offset.y, suspended });
  }
  if (modified) {
    out.all({ plainWidth: modified.width, plainHeight: modified.height });
    out.modifiers(modified.modifiers);
  }
  out.put("delays", delays?.length ?? 0);
  for (const { use, dueAt, other } of delays ?? EMPTY) {
    out.all({ use, dueAt });
    out.reference(other);
  }
}

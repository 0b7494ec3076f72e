import { archetypeOf, isAlive, loadStatic } from "../../ecs/entities.ts";
import { EMPTY } from "../../ecs/list.ts";
import { PAGE_BITS } from "../../ecs/static-pages.ts";
import type { Rule } from "../../format/rules.ts";
import type { ContactList } from "../../physics/contact-list.ts";
import { DIE } from "../rules/rules.ts";
import { noteStateChange, type World } from "../world/world.ts";
import { clearEntity, readEntity, resetStatic, restoreLists, writeEntity } from "./entity-state.ts";
import { readLevelState, readSlots, writeLevelState, writeSlots } from "./level-state.ts";
import { StateReader, StateWriter, TextTable } from "./serializer.ts";

export const LAYOUT = "3";

/** A world between two ticks, as plain data. It holds what can change, and none of the level's plain tiles. */
export interface SavedWorld {
  readonly layout: string;
  readonly values: Float64Array;
  readonly texts: readonly string[];
  /** Of static entities, which the rest may name. */
  readonly pages: readonly number[];
  /** The lines on players' screens. They decide nothing. */
  readonly said: readonly (World["said"] extends Map<string, infer Line> ? [string, Line] : never)[];
}

export function saveWorld(world: World): SavedWorld {
  const out = new StateWriter(new TextTable());
  writeWorld(out, world);
  // The next tick's inputs are no state, but where none are given the last ones repeat.
  for (const { inputCount, inputs, rewind } of world.players) out.putList("inputs", [inputCount, ...inputs, rewind]);
  return {
    layout: LAYOUT,
    values: out.values.slice(0, out.length),
    texts: out.table.texts,
    pages: [...world.staticPages.loaded],
    said: [...world.said],
  };
}

/** Into any world of the same level and version. What a plugin keeps in `setup` stays as it is. */
export function restoreWorld(world: World, { values, texts, pages, said }: SavedWorld): void {
  for (const page of pages) loadStatic(world, page << PAGE_BITS);
  const input = new StateReader(values, texts);
  readWorld(input, world);
  for (const player of world.players) {
    [player.inputCount, player.inputs[0], player.inputs[1], player.rewind] = input.takeList();
  }
  world.effects.length = 0;
  world.said.clear();
  for (const [key, line] of said) world.said.set(key, line);
}

export function writeWorld(out: StateWriter, world: World): void {
  writeLevelState(out, world);
  writeSlots(out, world);
  out.put("random", world.randomState[0]);
  for (const { held, pressed, computer, bot } of world.players) {
    out.put("held", held);
    out.put("pressed", pressed);
    if (computer) out.putFields(bot);
  }

  const entities = changeableEntities(world);
  out.put("entities", entities.length);
  for (const entity of entities) {
    out.putIndex("entity", entity);
    writeEntity(out, world, entity);
    out.put("fromX", world.fromX[entity]);
    out.put("fromY", world.fromY[entity]);
  }
  out.putList("dynamics", world.dynamics.items, world.dynamics.length);
  for (const { positionHistory } of world.damageables) out.putList("history", positionHistory ?? EMPTY);
  out.putList("goneStatics", world.goneStatics);
  out.putList("freeEntities", world.freeEntities);
  out.putList("releasedEntities", world.releasedEntities);
  out.putList("dead", world.dead.items, world.dead.length);
  out.putList("unsettled", world.unsettled.items, world.unsettled.length);
  writeContacts(out, world.contacts);
  writeContacts(out, world.previousContacts);
  writeQueuedRules(out, world);
}

function readWorld(input: StateReader, world: World): void {
  for (const entity of changeableEntities(world)) {
    if (entity < world.level.statics.length) resetStatic(world, entity);
    else clearEntity(world, entity);
  }
  readLevelState(input, world);
  readSlots(input, world);
  world.randomState[0] = input.take();
  for (const player of world.players) {
    player.held = input.take();
    player.pressed = input.take();
    if (player.computer) input.takeFields(player.bot);
  }

  world.statefulStatics.clear();
  for (let count = input.take(); count > 0; count--) {
    const entity = input.takeIndex();
    readEntity(input, world, entity);
    world.fromX[entity] = input.take();
    world.fromY[entity] = input.take();
    if (isAlive(world, entity)) noteStateChange(world, entity);
  }
  restoreLists(world, input.takeList());
  world.damageables = world.damageables.map(({ entity }) => {
    const history = input.takeList();
    return { entity, positionHistory: history.length > 0 ? Float64Array.from(history) : undefined };
  });
  for (const list of [world.goneStatics, world.freeEntities, world.releasedEntities, world.dead, world.unsettled]) {
    list.length = 0;
    for (const entity of input.takeList()) list.push(entity);
  }
  readContacts(input, world.contacts);
  readContacts(input, world.previousContacts);
  readQueuedRules(input, world);
}

/** In order. Dead ones count, since a contact or a rule may name one for another tick. */
function changeableEntities(world: World): number[] {
  const count = world.level.statics.length;
  const statics = new Set([
    ...world.goneStatics,
    ...world.listenersByEntity.keys(),
    ...world.objectCounters.keys(),
    ...world.delays.keys(),
  ]);
  for (const table of world.componentTables.values())
    for (const entity of table.entities) if (entity < count) statics.add(entity);
  const entities = [...statics].filter((entity) => entity < count).sort((a, b) => a - b);
  for (let entity = count; entity < world.nextEntity; entity++) entities.push(entity);
  return entities;
}

/** In the order in which they were added, each with its place in the order of their rules. */
function writeContacts(out: StateWriter, contacts: ContactList): void {
  const places = new Map(contacts.items.slice(0, contacts.length).map((contact, i) => [contact, i]));
  out.put("contacts", contacts.length);
  for (const contact of contacts.inOrderAdded()) {
    out.putIndex("a", contact.a);
    out.putIndex("b", contact.b);
    out.put("sides", contact.sides);
    out.put("pressing", Number(contact.pressing));
    out.put("handled", Number(contact.handled));
    out.put("place", places.get(contact) ?? 0);
  }
}

function readContacts(input: StateReader, contacts: ContactList): void {
  contacts.clear();
  const placed = input.takeMany(() => {
    const contact = contacts.add(input.takeIndex(), input.takeIndex(), input.take(), input.take() === 1);
    contact.handled = input.take() === 1;
    return { contact, place: input.take() };
  });
  for (const { contact, place } of placed) contacts.items[place] = contact;
}

/** The rules that can wait in the queue, for an object. */
function queueableRules(world: World, entity: number): Rule[] {
  const { onSpawn, onHurt, onDeath, onSignal } = archetypeOf(world, entity).preset;
  return [DIE, ...onSpawn, ...onHurt, ...onDeath, ...onSignal];
}

function writeQueuedRules(out: StateWriter, world: World): void {
  out.put("chainedRuleCount", world.chainedRuleCount);
  out.put("queuedRules", world.queuedRules.length);
  for (const { rule, self, other, depth } of world.queuedRules.toArray()) {
    out.putIndex("self", self);
    out.putIndex("other", other);
    out.put("depth", depth);
    out.put("rule", queueableRules(world, self).indexOf(rule));
  }
}

function readQueuedRules(input: StateReader, world: World): void {
  world.chainedRuleCount = input.take();
  world.queuedRules.length = 0;
  for (let count = input.take(); count > 0; count--) {
    const [self, other, depth] = [input.takeIndex(), input.takeIndex(), input.take()];
    world.queuedRules.push({ rule: queueableRules(world, self)[input.take()], self, other, depth });
  }
}

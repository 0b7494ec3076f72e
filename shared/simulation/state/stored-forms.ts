// The values in `fields.ts` that are not plain data, each with the plain form in which it is stored.
import type { Modifier } from "../../ecs/component-table.ts";
import { archetypeOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import type { List } from "../../ecs/list.ts";
import type { Rule } from "../../format/rules.ts";
import type { Contact, ContactList } from "../../physics/contact-list.ts";
import { DIE } from "../rules/rules.ts";
import type { CharacterSlot, Player, Status } from "../world/player.ts";
import type { QueuedRule, World } from "../world/world.ts";
import {
  accessor,
  boolean,
  type Codec,
  entity,
  index,
  internalNumber,
  list,
  number,
  optional,
  record,
  storedAs,
  text,
} from "./codecs.ts";

function refill<Item, Target extends Item[] | List<Item>>(target: Target, items: readonly Item[]): Target {
  target.length = 0;
  for (const item of items) target.push(item);
  return target;
}

/** An array that others hold on to, so that reading must keep it. */
export const refilled = <Item>(item: Codec<Item>): Codec<Item[]> =>
  storedAs<Item[], readonly Item[]>(
    list(item),
    (items) => items,
    (items, _, current) => refill(current, items),
  );

export const entityList = storedAs<List, readonly number[]>(
  list(entity),
  (entities) => entities.toArray(),
  (entities, _, current) => refill(current, entities),
);

const STATUSES: readonly Status[] = ["playing", "won", "lost"];

export const status = storedAs<Status, number>(
  number,
  (value) => STATUSES.indexOf(value),
  (position) => STATUSES[position],
);

export const player = storedAs<Player | undefined, number>(
  index,
  (value) => value?.seat ?? NONE,
  (seat, { seats }) => seats[seat],
);

type Hit = NonNullable<CharacterSlot["lastHit"]>;

/** Someone who has left gets no credit, and nor does the next in their seat. */
export const lastHit = storedAs<Hit | undefined, Hit | undefined>(
  optional(record<Hit>({ by: player as Codec<Player>, at: number })),
  (hit, { seats }) => (hit && seats[hit.by.seat] === hit.by ? hit : undefined),
  (hit) => hit,
);

/** `lastGround` as the floor span that it is part of. Only that counts, and it changes far less often. */
export const floor = accessor(
  internalNumber,
  (entity: number, { lastGround, level: { floors } }) =>
    lastGround[entity] < floors.indexes.length ? floors.indexes[lastGround[entity]] : 0,
  (entity, span, { lastGround, level: { floors } }) => {
    lastGround[entity] = floors.spans[span]?.first ?? floors.indexes.length;
  },
);

/** Numbers stay out of the text table, which they could fill without end. */
export const changes = storedAs(
  list(
    record<{ field: string | undefined; json: string | undefined; number: number }>({
      field: text,
      json: text,
      number,
    }),
  ),
  (set: Modifier["set"]) =>
    Object.entries(set).map(([field, value]) =>
      typeof value === "number"
        ? { field, json: undefined, number: value }
        : { field, json: JSON.stringify([value]), number: 0 },
    ),
  (fields) =>
    Object.fromEntries(
      fields.map(({ field, json, number }) => [
        field,
        json === undefined ? number : (JSON.parse(json)[0] ?? undefined),
      ]),
    ),
);

type StoredContact = Pick<Contact, "a" | "b" | "sides" | "pressing" | "handled"> & { place: number };

/** In the order in which they were added, each with its place in the order of their rules. */
export const contacts = storedAs<ContactList, readonly StoredContact[]>(
  list(
    record<StoredContact>({
      a: entity,
      b: entity,
      sides: number,
      pressing: boolean,
      handled: boolean,
      place: internalNumber,
    }),
  ),
  (current) => {
    const places = new Map(current.items.slice(0, current.length).map((contact, i) => [contact, i]));
    return current.inOrderAdded().map((contact) => {
      const { a, b, sides, pressing, handled } = contact;
      return { a, b, sides, pressing, handled, place: places.get(contact) ?? 0 };
    });
  },
  (stored, _, current) => {
    current.clear();
    const added = stored.map(({ a, b, sides, pressing }) => current.add(a, b, sides, pressing));
    stored.forEach(({ handled, place }, i) => {
      added[i].handled = handled;
      current.items[place] = added[i];
    });
    return current;
  },
);

/** The rules that can wait in the queue, for an object. */
export function queueableRules(world: World, entity: number): Rule[] {
  const { onSpawn, onHurt, onDeath, onSignal } = archetypeOf(world, entity).preset;
  return [DIE, ...onSpawn, ...onHurt, ...onDeath, ...onSignal];
}

type StoredRule = Omit<QueuedRule, "rule"> & { rule: number };

export const queuedRules = storedAs<List<QueuedRule>, readonly StoredRule[]>(
  list(record<StoredRule>({ self: entity, other: entity, depth: number, rule: number })),
  (queue, world) => queue.toArray().map((one) => ({ ...one, rule: queueableRules(world, one.self).indexOf(one.rule) })),
  (stored, world, queue) =>
    refill(
      queue,
      stored.map((one) => ({ ...one, rule: queueableRules(world, one.self)[one.rule] })),
    ),
);

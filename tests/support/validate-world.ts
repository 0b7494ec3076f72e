// Recomputes all that a world caches, and compares. It is for the server's worlds, between two ticks.
import { Health } from "../../shared/components/health.ts";
import { Spawner } from "../../shared/components/spawner.ts";
import { Box } from "../../shared/ecs/box.ts";
import { archetypeOf, boxOf, componentOf, isAlive } from "../../shared/ecs/entities.ts";
import { NONE } from "../../shared/ecs/entity-store.ts";
import { ALIVE, BODY, CONTACT_FLAGS, OBSTACLE, SOLID, STATIC } from "../../shared/ecs/flags.ts";
import { List } from "../../shared/ecs/list.ts";
import { DESCENDANT_GENERATION } from "../../shared/simulation/world/limits.ts";
import { freezeLevel } from "./freeze-level.ts";

/** Static entities that one call looks at. The next tick's call takes the next ones. */
const STATICS_PER_CALL = 64;
/** A world with more objects than this is validated less often, in proportion. */
const OBJECTS_PER_TICK = 100;
/** Ticks between two looks at the level's typed arrays. */
const LEVEL_TICKS = 32;

const CHECKS = [entities, statics, counts, components, listeners, damageables, sparseState, contacts, players];

/** Throws if anything that is cached differs from what it follows from. It also freezes the world's level. */
export function validateWorld(world) {
  if (world.tick % LEVEL_TICKS <= 1) freezeLevel(world.level);
  // The dead count until they are released, which for a player who has just left is in the next tick.
  const present = new Set(world.dead.toArray());
  for (const entity of world.level.activeStatics) if (isAlive(world, entity)) present.add(entity);
  for (const entity of world.dynamics.toArray()) present.add(entity);
  for (const check of CHECKS) {
    const fail = (message) => {
      throw new Error(`The world is not valid at tick ${world.tick}: ${message}.`);
    };
    check(world, fail, present);
  }
}

/** For a loop of ticks, whose time it keeps in bounds however large the world is. */
export function validateAfterTick(world) {
  const objects = world.dynamics.length + world.level.activeStatics.length + world.goneStatics.length;
  if (!world.isPredicted && world.tick % Math.ceil((objects + 1) / OBJECTS_PER_TICK) === 0) validateWorld(world);
}

const nameOf = (world, entity) => `${archetypeOf(world, entity)?.preset.name} (entity ${entity})`;

function entities(world, fail, present) {
  const dynamics = new Set(world.dynamics.toArray());
  if (dynamics.size !== world.dynamics.length) fail("an entity is in `dynamics` twice");
  for (const entity of dynamics) {
    const flags = world.flags[entity];
    if (flags & STATIC) fail(`${nameOf(world, entity)} is static, but in \`dynamics\``);
    if (!(flags & ALIVE) && !world.dead.includes(entity)) fail(`${nameOf(world, entity)} is dead, but in \`dynamics\``);
    if ((flags & CONTACT_FLAGS) !== archetypeOf(world, entity).contactFlags)
      fail(`${nameOf(world, entity)} lacks its archetype's contact flags`);
  }
  const unused = new Set([...world.freeEntities, ...world.releasedEntities]);
  if (unused.size !== world.freeEntities.length + world.releasedEntities.length) fail("an entity is free twice");
  for (let entity = world.level.statics.length; entity < world.nextEntity; entity++) {
    if (unused.has(entity) === present.has(entity)) fail(`${nameOf(world, entity)} must be either free or in use`);
    if (unused.has(entity) && isAlive(world, entity)) fail(`${nameOf(world, entity)} is alive, but free`);
  }
  if (world.horizontal.position !== world.x || world.vertical.position !== world.y) fail("an axis has an old column");
  if (world.nearby.length > 0) fail("a query has left its results in `nearby`");
}

/** What is still static must be where the level's grid has it. */
function statics(world, fail) {
  const { statics: table, grid } = world.level;
  const gone = new Set(world.goneStatics);
  if (gone.size !== world.goneStatics.length) fail("an entity is in `goneStatics` twice");
  const [placed, box, found] = [new Box(), new Box(), new List()];
  for (let i = 0; i < Math.min(STATICS_PER_CALL, table.length); i++) {
    const entity = (world.tick * STATICS_PER_CALL + i) % table.length;
    // In a large level it may not be loaded yet.
    if (world.serial[entity] === 0) continue;
    const stands = (world.flags[entity] & (ALIVE | STATIC)) === (ALIVE | STATIC);
    if (stands === gone.has(entity)) fail(`${nameOf(world, entity)} must be either static or in \`goneStatics\``);
    if (!stands) continue;
    table.boxOf(entity, placed);
    const { left, bottom, right, top } = boxOf(world, entity, box);
    if (left !== placed.left || bottom !== placed.bottom || right !== placed.right || top !== placed.top)
      fail(`${nameOf(world, entity)} is static, but has left its place`);
    found.length = 0;
    grid.search(box.set(left, bottom, left, bottom), found);
    if (!found.includes(entity)) fail(`${nameOf(world, entity)} is missing from the level's grid`);
  }
}

function counts(world, fail) {
  const compare = (what, cached, counted) => cached === counted || fail(`${what} is ${cached}, but counts ${counted}`);
  const dynamics = world.dynamics.toArray();
  const obstacles = dynamics.filter((entity) => world.flags[entity] & OBSTACLE).length;
  if (world.corrections.countsSolidZones) compare("`obstacleCount`", world.obstacleCount, obstacles);

  const { statics: table, archetypes } = world.level;
  const population = new Int32Array(archetypes.length);
  for (let i = 0; i < table.templates.length; i++) population[table.templates[i].archetype.index] += table.counts[i];
  for (const entity of world.goneStatics) population[table.templateOf(entity).archetype.index]--;
  for (const entity of dynamics) if (isAlive(world, entity)) population[world.archetype[entity]]++;
  const wrong = population.findIndex((count, index) => count !== world.population[index]);
  if (wrong >= 0)
    compare(`the population of ${archetypes[wrong].preset.name}`, world.population[wrong], population[wrong]);

  const parents = [...world.spawnParents.values()];
  const descendants = parents.filter(({ generation }) => generation >= DESCENDANT_GENERATION).length;
  compare("`descendantCount`", world.descendantCount, descendants);
  for (const spawner of world.componentTables.get(Spawner)?.components ?? []) {
    const { entity, state } = spawner;
    const isChild = (parent) =>
      parent.spawner === entity &&
      parent.parentSerial === world.serial[entity] &&
      world.components[entity][parent.spawnerIndex] === spawner;
    compare(`\`alive\` of ${nameOf(world, entity)}`, state.alive, parents.filter(isChild).length);
  }
}

function components(world, fail, present) {
  const modified = new Set(world.modified);
  let expected = 0;
  for (const entity of present) {
    const own = world.components[entity];
    const defined = archetypeOf(world, entity).components;
    if (own.length !== defined.length) fail(`${nameOf(world, entity)} lacks its archetype's components`);
    expected += own.length;
    own.forEach((component, i) => {
      const { type, row, settings, state, modifiers } = component;
      const wrong = (how) => fail(`the ${type.type} of ${nameOf(world, entity)} ${how}`);
      const table = world.componentTables.get(type);
      if (type !== defined[i].type || component.entity !== entity) wrong("is another object's");
      if (table.components[row] !== component || table.entities[row] !== entity) wrong("is not in its row");
      if (table.settings[row] !== settings || table.states[row] !== state) wrong("differs from its table's columns");
      if (modifiers.length > 0 && !modified.has(component)) wrong("is missing from `modified`");
      // A plugin may assign any other setting.
      if (modifiers.length === 0) return;
      const derived = Object.assign({}, ...modifiers.map(({ set }) => set));
      for (const key in derived) {
        if (JSON.stringify(settings[key]) !== JSON.stringify(derived[key])) wrong(`has a stale \`${key}\``);
      }
    });
  }
  let rows = 0;
  for (const table of world.componentTables.values()) rows += table.components.length;
  if (rows !== expected) fail(`the component tables have ${rows} rows, but objects have ${expected} components`);
}

function listeners(world, fail, present) {
  for (const [trigger, list] of Object.entries(world.listeners)) {
    let expected = 0;
    for (const entity of present) expected += archetypeOf(world, entity).preset[trigger].length;
    if (list.length !== expected || new Set(list).size !== expected)
      fail(`${trigger} has ${list.length} listeners, but objects have ${expected} such rules`);
    for (const listener of list) {
      if (!world.listenersByEntity.get(listener.entity)?.includes(listener))
        fail(`an ${trigger} listener of ${nameOf(world, listener.entity)} is missing from \`listenersByEntity\``);
    }
  }
}

function damageables(world, fail) {
  const expected = world.dynamics.toArray().filter((entity) => componentOf(world, entity, Health));
  const cached = world.damageables.map(({ entity }) => entity);
  if (`${cached}` !== `${expected}`) fail(`\`damageables\` has [${cached}], but [${expected}] move and have health`);
}

function sparseState(world, fail, present) {
  // A rule may still set the counters of an object that is gone.
  for (const name of ["attachments", "objectModifiers", "delays", "starts", "spawnParents", "listenersByEntity"]) {
    for (const entity of world[name].keys()) {
      if (!isAlive(world, entity) && !present.has(entity)) fail(`${nameOf(world, entity)} is gone, but in \`${name}\``);
    }
  }
  for (const entity of world.attachments.keys()) {
    if (world.flags[entity] & (STATIC | BODY | SOLID)) fail(`${nameOf(world, entity)} is carried, but still collides`);
  }
  for (const entity of world.objectCounters.keys()) {
    if (world.flags[entity] & STATIC && !world.statefulStatics.has(entity))
      fail(`${nameOf(world, entity)} has counters, but is missing from \`statefulStatics\``);
  }
}

function contacts(world, fail) {
  for (const list of [world.contacts, world.previousContacts]) {
    const added = list.inOrderAdded();
    const ordered = new Set(list.items.slice(0, list.length));
    if (added.some((contact) => !ordered.has(contact))) fail("a contact is missing from the order of rules");
    const chains = new Map(world.dynamics.toArray().map((entity) => [entity, []]));
    for (const contact of added) {
      for (const entity of new Set([contact.a, contact.b])) {
        if (!chains.get(entity)?.push(contact)) chains.set(entity, [contact]);
      }
    }
    for (const [entity, chain] of chains) {
      if (chain.length > 1 && new Set(chain.map((contact) => contact.otherThan(entity))).size !== chain.length)
        fail(`${nameOf(world, entity)} has two contacts with one object`);
      let contact = list.firstOf(entity);
      while (contact && contact === chain.at(-1)) contact = chain.pop().nextOf(entity);
      if (contact || chain.length > 0) fail(`the chain of contacts of ${nameOf(world, entity)} is broken`);
    }
  }
}

function players(world, fail) {
  const seated = world.seats.filter(Boolean);
  if (seated.length !== world.players.length) fail("`seats` and `players` differ");
  world.players.forEach((player, i) => {
    if (seated[i] !== player || world.seats[player.seat] !== player) fail(`player ${player.seat} is not in their seat`);
    if (player.slot && (player.slot.player !== player || !world.slots.includes(player.slot)))
      fail(`player ${player.seat} controls a slot that is not theirs`);
  });
  for (const { entity, player } of world.slots) {
    if (player && world.seats[player.seat] !== player) fail("a slot belongs to a player who has left");
    if (entity !== NONE && !isAlive(world, entity)) fail(`a slot holds ${nameOf(world, entity)}, which is dead`);
  }
}

// All the state of a world, field by field. Saving, restoring, snapshots, the hash and carrying over to an edited level
// follow from these tables. The hash takes each field with its name and skips zeros, so a new field leaves old hashes
// alone if it is 0, absent or empty in the games that do not use it.
import type { Archetype } from "../../ecs/archetype.ts";
import type { Modifier, StoredComponent } from "../../ecs/component-table.ts";
import { archetypeOf, createComponents } from "../../ecs/entities.ts";
import { BODY, COLLIDABLE, DROPPING, ONE_WAY, SOLID } from "../../ecs/flags.ts";
import type { SpawnDef } from "../../ecs/static-table.ts";
import { stoppedVxOf } from "../../physics/movement/impulses.ts";
import type { PhysicsWorld } from "../../physics/physics-world.ts";
import type { Vector } from "../../schema/fields.ts";
import { addListeners } from "../rules/listeners.ts";
import { type CharacterSlot, Player, type ReturnPoint } from "../world/player.ts";
import type { Attachment, Delay, ObjectModifiers, Question, Reference } from "../world/sparse-state.ts";
import type { Damageable, Listener, SpawnParent, World, WorldState } from "../world/world.ts";
import {
  accessor,
  boolean,
  type Codec,
  counters,
  each,
  entity,
  type Fields,
  index,
  internal,
  internalNumber,
  list,
  namedNumbers,
  number,
  optional,
  record,
  Scalar,
  seat,
  serial,
  storedAs,
  text,
} from "./codecs.ts";
import type { StateWriter } from "./serializer.ts";
import {
  changes,
  contacts,
  entityList,
  floor,
  lastHit,
  player,
  queuedRules,
  refilled,
  status,
} from "./stored-forms.ts";

const point = record<Vector>({ x: number, y: number });
const checkpoint = optional(record<ReturnPoint>({ x: number, y: number, heading: number }));
const reference = record<Reference>({ entity, serial });
const modifiers = list(record<Modifier>({ source: number, endsAt: number, set: changes }));

/** An entity's columns. What changes most comes first, where a change takes the fewest bytes to send. */
export const COLUMNS = {
  x: number,
  y: number,
  vx: number,
  vy: number,
  ground: entity,
  blocked: number,
  facing: number,
  stun: number,
  flags: new Scalar({ observed: (flags) => flags & (BODY | COLLIDABLE | DROPPING | ONE_WAY | SOLID) }),
  width: number,
  height: number,
  archetype: new Scalar({ renumbered: "archetype" }),
  serial,
  owner: seat,
  origin: index,
} satisfies { [Name in keyof World]?: Scalar };

/** What else every entity has. */
export const ENTITY = record<number>({
  stoppedVx: accessor(
    number,
    (entity: number, world) => stoppedVxOf(world, entity),
    (entity, speed, world) => {
      world.stoppedVx[entity] = speed;
    },
  ),
  lastGround: floor,
});

export const COMPONENT = record<StoredComponent>({
  state: namedNumbers,
  row: internalNumber,
  list: list(serial),
  modifiers,
});

/** A short cut for the usual component, since they are most of a snapshot. A test holds it to the table. */
function writeComponent(out: StateWriter, component: StoredComponent, world: World): void {
  if (component.list.length > 0 || component.modifiers.length > 0) {
    COMPONENT.write(out, component, world);
    return;
  }
  namedNumbers.write(out, component.state, world);
  out.put(component.row);
  out.put(0);
  out.put(0);
}

/** An entity's parts. Its archetype says how many there are, unless it is dead and has none. */
export const PARTS = {
  components: {
    codec: { ...COMPONENT, write: writeComponent },
    create(world: World, entity: number): readonly StoredComponent[] {
      world.components[entity] = createComponents(world, entity, archetypeOf(world, entity));
      return world.components[entity];
    },
  },
  listeners: { codec: record<Listener>({ memory: number }), create: addListeners },
};

/** What few entities have, in maps by entity. */
export const SPARSE = {
  objectCounters: counters,
  spawnParents: record<SpawnParent>({
    team: text,
    parentSerial: serial,
    generation: number,
    spawner: entity,
    spawnerIndex: number,
  }),
  attachments: record<Attachment>({ carrier: entity, offset: point, suspended: number }),
  objectModifiers: record<ObjectModifiers>({ width: number, height: number, modifiers }),
  delays: list(record<Delay>({ use: new Scalar({ renumbered: "delay" }), dueAt: number, other: reference })),
  starts: point,
} satisfies { [Name in keyof World]?: World[Name] extends Map<number, infer Value> ? Codec<Value> : never };

/** What a player keeps when the level is edited. */
export const PLAYER_PROGRESS = { score: number, deaths: number, counters } satisfies Fields<Player>;

const PLAYER = record<Player>(
  {
    ...PLAYER_PROGRESS,
    seat: index,
    computer: boolean,
    teamIndex: index,
    team: text as Codec<string>,
    lives: number,
    status,
    place: number,
    finishedAt: index,
    question: optional(record<Question>({ use: number, offered: number, self: reference, other: reference })),
  },
  () => new Player(0, false, 0, "", 0),
);

/** What a level keeps when it is edited. */
export const LEVEL_PROGRESS = {
  tick: number,
  checkpoint,
  counters,
  teamScores: each<number, Float64Array>(number),
} satisfies Fields<World>;

/** What every client is sent. It has too few of the objects to count them itself. */
export const LEVEL = {
  ...LEVEL_PROGRESS,
  nextSerial: internalNumber,
  nextEntity: internalNumber,
  descendantCount: internalNumber,
  status,
  nextLevel: text,
  population: internal(each<number, Int32Array>(number)),
  players: refilled(PLAYER),
} satisfies Fields<World>;

/** A client is sent the slots that its player has or could take. */
export const SLOT = record<CharacterSlot>({
  spawnDef: storedAs<SpawnDef, number>(
    number,
    (spawnDef, { level }) => level.characters.indexOf(spawnDef),
    (position, { level }) => level.characters[position],
  ),
  archetype: storedAs<Archetype, number>(
    number,
    (archetype) => archetype.index,
    (position, { level }) => level.archetypes[position],
  ),
  player,
  isControlled: accessor(
    boolean,
    (slot: CharacterSlot) => slot.player?.slot === slot,
    (slot, isControlled) => {
      if (slot.player && isControlled) slot.player.slot = slot;
    },
  ),
  entity,
  returnsAt: number,
  checkpoint,
  lastHit,
});

/** What only the server knows. */
export const SERVER = {
  randomState: each<number, World["randomState"]>(number),
  players: each<Player, Player[]>(
    record<Player>({
      held: number,
      pressed: number,
      bot: namedNumbers as Codec<Player["bot"]>,
      // The next tick's input, which repeats where none is given.
      inputCount: internalNumber,
      inputs: internal(each<number, number[]>(number)),
      rewind: internalNumber,
    }),
  ),
  damageables: internal(
    refilled(record<Damageable>({ entity, positionHistory: optional(list(number) as Codec<number[]>) })),
  ),
  goneStatics: refilled(entity),
  freeEntities: internal(refilled(entity)),
  releasedEntities: internal(refilled(entity)),
  dead: internal(entityList),
  unsettled: internal(entityList),
  contacts,
  previousContacts: internal(contacts),
  queuedRules,
  chainedRuleCount: internalNumber,
} satisfies Fields<World>;

type Listed = keyof (typeof SPARSE & typeof LEVEL & typeof SERVER & PhysicsWorld) | "slots";
// A member of `WorldState` that no table lists is a type error here.
({}) satisfies Record<Exclude<keyof WorldState, Listed>, never>;

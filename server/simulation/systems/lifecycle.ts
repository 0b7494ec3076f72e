import { Destroy, Replace, Spawn } from "../../../shared/actions/life.ts";
import { isAlive, kindOf } from "../../../shared/physics/entities.ts";
import { BODY, TILE } from "../../../shared/physics/flags.ts";
import type { Kind } from "../../../shared/physics/kind.ts";
import { kindNamed } from "../../../shared/physics/stage.ts";
import { settleArrivals } from "../arrivals.ts";
import { buryDead, destroy, remove } from "../death.ts";
import { recordTrails } from "../rewind.ts";
import { passHeldKeys } from "../roles.ts";
import { causeFor, runQueuedRules } from "../rules.ts";
import { adopt, seedAt, spawn, spawnFrom } from "../spawn.ts";
import { roleOf, type World } from "../state.ts";
import { defineSystem } from "../system.ts";

export const lifecycle = defineSystem({
  name: "lifecycle",
  phase: "lifecycle",
  setup({ world, addCollisionMapping, onTick, targetsOf }) {
    addCollisionMapping(Destroy, (event, { target }) => {
      for (const entity of targetsOf(event, target)) destroy(world, entity, causeFor(entity, event));
    });
    addCollisionMapping(Spawn, ({ self }, { name, offset, velocity }) => {
      const kind = kindNamed(world.stage, name);
      spawnFrom(world, self, seedAt(kind, world.x[self] + offset.x, world.y[self] + offset.y, velocity));
    });
    addCollisionMapping(Replace, (event, { name, target }) => {
      for (const entity of targetsOf(event, target)) replace(world, entity, kindNamed(world.stage, name));
    });

    onTick(() => {
      runQueuedRules(world);
      buryDead(world);
      settleArrivals(world);
      recordTrails(world);
    });
  },
});

function replace(world: World, old: number, kind: Kind): void {
  if (!isAlive(world, old)) return;
  // A size that the level gave, to a tile or a tall door, belongs to the place and stays.
  const { preset } = kindOf(world, old);
  const plain = kindNamed(world.stage, preset.name).preset;
  const isTile = (world.flags[old] & TILE) !== 0;
  const width = isTile || world.width[old] !== plain.width ? world.width[old] : kind.preset.width;
  const height = isTile || world.height[old] !== plain.height ? world.height[old] : kind.preset.height;
  const staysBody = (world.flags[old] & kind.flags & BODY) !== 0;
  const velocity = staysBody ? { x: world.vx[old], y: world.vy[old] } : kind.preset.velocity;
  const x = world.x[old] + (world.width[old] - width) / 2;
  const role = roleOf(world, old);
  const lineage = world.lineages.get(old);

  remove(world, old);
  const seed = { kind, x, y: world.y[old], width, height, velocity, origin: world.origin[old], isTile };
  const entity = spawn(world, seed, world.owner[old]);
  if (staysBody) world.facing[entity] = world.facing[old];
  if (lineage) adopt(world, entity, lineage);
  inheritContacts(world, old, entity);
  if (!role) return;
  role.entity = entity;
  if (role.player?.role === role) passHeldKeys(world, role, role.player.held);
}

/** What stood on a switch still stands on it once it is replaced by its pressed form: it has not entered again. */
function inheritContacts(world: World, old: number, heir: number): void {
  for (let contact = world.contacts.firstOf(old); contact; contact = contact.nextOf(old)) {
    world.contacts.add(heir, contact.otherThan(old), contact.sidesOf(old), contact.pressing).handled = true;
  }
}

import { Attack } from "../../actions/life.ts";
import type { Component } from "../../components/define.ts";
import { PlayerControl } from "../../components/player.ts";
import { Shooter } from "../../components/shooter.ts";
import { componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER } from "../../ecs/flags.ts";
import { archetypeNamed } from "../../level/compiled-level.ts";
import { rotated } from "../../physics/rotation.ts";
import type { Vector } from "../../schema/fields.ts";
import { nearestFoe } from "../combat/targeting.ts";
import { isTriggered, noteUse, weaponsOf } from "../combat/weapons.ts";
import { spawnDefAt, spawnFrom } from "../lifecycle/spawn.ts";
import { defineSystem } from "../world/system.ts";
import type { World } from "../world/world.ts";

type Weapon = Component<typeof Shooter>;

export const shooters = defineSystem({
  name: "shooters",
  phase: "actions",
  components: [Shooter],
  setup({ world, each, addCollisionMapping }) {
    each(Shooter, (weapon) => {
      if (!isTriggered(world, weapon)) return;
      if (weapon.settings.trigger !== "auto" || nearestFoe(world, weapon.entity, weapon.settings) !== NONE)
        fire(world, weapon);
    });
    addCollisionMapping(Attack, ({ self }, { weapon: id }) => {
      for (const weapon of weaponsOf(world, self, Shooter, id)) fire(world, weapon);
    });
  },
});

function fire(world: World, weapon: Weapon): void {
  const { entity, settings } = weapon;
  const { count, spread, speed, offset } = settings;
  const archetype = archetypeNamed(world.level, settings.projectile);
  const aim = aimOf(world, weapon);
  const scale = speed / (Math.sqrt(aim.x * aim.x + aim.y * aim.y) || 1);
  if (aim.x !== 0 && settings.aim === "nearest" && !(world.flags[entity] & CHARACTER) && world.vx[entity] === 0) {
    world.facing[entity] = Math.sign(aim.x);
  }
  const x = world.x[entity] + (world.width[entity] - archetype.preset.width) / 2 + offset.x * world.facing[entity];
  const y = world.y[entity] + (world.height[entity] - archetype.preset.height) / 2 + offset.y;
  for (let shot = 0; shot < count; shot++) {
    const velocity = rotated({ x: aim.x * scale, y: aim.y * scale }, (shot - (count - 1) / 2) * spread);
    spawnFrom(world, entity, spawnDefAt(archetype, x, y, velocity), settings);
  }
  noteUse(world, weapon);
}

function aimOf(world: World, { entity, settings }: Weapon): Vector {
  if (typeof settings.aim !== "string") return settings.aim;
  const { x, y, width, height } = world;
  const foe = settings.aim === "nearest" ? nearestFoe(world, entity, settings) : NONE;
  if (foe !== NONE) {
    const dx = x[foe] + width[foe] / 2 - x[entity] - width[entity] / 2;
    const dy = y[foe] + height[foe] / 2 - y[entity] - height[entity] / 2;
    if (dx !== 0 || dy !== 0) return { x: dx, y: dy };
  }
  const aim = componentOf(world, entity, PlayerControl)?.state;
  return aim && aim.aimY !== 0 ? { x: aim.aimX, y: aim.aimY } : { x: world.facing[entity], y: 0 };
}

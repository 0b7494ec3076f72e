import { Attack } from "../../actions/life.ts";
import type { Component } from "../../components/define.ts";
import { PlayerControl } from "../../components/player.ts";
import { Projectile } from "../../components/projectile.ts";
import { Shooter } from "../../components/shooter.ts";
import { componentOf } from "../../ecs/entities.ts";
import { NONE } from "../../ecs/entity-store.ts";
import { CHARACTER } from "../../ecs/flags.ts";
import { decodeAim } from "../../input/aim.ts";
import { archetypeNamed } from "../../level/compiled-level.ts";
import { timeToWall } from "../../physics/contacts/time-to-wall.ts";
import { rotated } from "../../physics/rotation.ts";
import type { Vector } from "../../schema/fields.ts";
import { nearestFoe } from "../combat/targeting.ts";
import { isTriggered, noteUse, weaponsOf } from "../combat/weapons.ts";
import { spawnDefAt, spawnFrom } from "../lifecycle/spawn.ts";
import { defineSystem } from "../world/system.ts";
import { playerOf, type World } from "../world/world.ts";

type Weapon = Component<typeof Shooter>;

export const shooters = defineSystem({
  name: "shooters",
  phase: "actions",
  components: [Shooter],
  setup({ world, each, addAction }) {
    each(Shooter, (weapon) => {
      if (!isTriggered(world, weapon)) return;
      if (weapon.settings.trigger !== "auto" || nearestFoe(world, weapon.entity, weapon.settings) !== NONE)
        fire(world, weapon);
    });
    addAction(Attack, ({ self }, { weapon: id }) => {
      for (const weapon of weaponsOf(world, self, Shooter, id)) fire(world, weapon);
    });
  },
});

function fire(world: World, weapon: Weapon): void {
  const { entity, settings } = weapon;
  const { count, spread, speed, offset } = settings;
  const archetype = archetypeNamed(world.level, settings.projectile);
  const foe = settings.aim === "nearest" ? nearestFoe(world, entity, settings) : NONE;
  let aim = aimOf(world, weapon, foe);
  if (aim.x !== 0 && settings.aim === "nearest" && !(world.flags[entity] & CHARACTER) && world.vx[entity] === 0) {
    world.facing[entity] = Math.sign(aim.x);
  }
  const side = settings.aim === "pointer" && aim.x !== 0 ? Math.sign(aim.x) : world.facing[entity];
  const centre = {
    x: world.x[entity] + (world.width[entity] - archetype.preset.width) / 2,
    y: world.y[entity] + (world.height[entity] - archetype.preset.height) / 2,
  };
  const x = centre.x + offset.x * side;
  const y = centre.y + offset.y;
  if (foe !== NONE && world.corrections.aimsFromMuzzle)
    aim = wayTo(world, entity, foe, offset.x * side, offset.y) ?? aim;
  const scale = speed / (Math.sqrt(aim.x * aim.x + aim.y * aim.y) || 1);
  for (let shot = 0; shot < count; shot++) {
    const velocity = rotated({ x: aim.x * scale, y: aim.y * scale }, (shot - (count - 1) / 2) * spread);
    const spawned = spawnFrom(world, entity, spawnDefAt(archetype, x, y, velocity), settings);
    if (spawned !== NONE && world.corrections.wallsBlockMuzzles) checkMuzzle(world, entity, spawned, centre);
  }
  noteUse(world, weapon);
}

/** If a wall stands between the shooter's centre and its muzzle, the shot has come from the centre, and so hits that. */
function checkMuzzle(world: World, shooter: number, shot: number, centre: Vector): void {
  const projectile = componentOf(world, shot, Projectile);
  if (!projectile) return;
  world.fromX[shot] = centre.x;
  world.fromY[shot] = centre.y;
  const time = timeToWall(world, projectile, world.serial[shooter]);
  // At 0 the shooter is set in a wall, and fires out of it.
  if (time > 0 && time <= 1) return;
  world.fromX[shot] = world.x[shot];
  world.fromY[shot] = world.y[shot];
}

function aimOf(world: World, { entity, settings }: Weapon, foe: number): Vector {
  if (typeof settings.aim !== "string") return settings.aim;
  const player = settings.aim === "pointer" ? playerOf(world, entity) : undefined;
  const degrees = player && decodeAim(player.held);
  if (degrees !== undefined) return rotated({ x: 1, y: 0 }, degrees);
  const way = foe === NONE ? undefined : wayTo(world, entity, foe, 0, 0);
  if (way) return way;
  const aim = componentOf(world, entity, PlayerControl)?.state;
  return aim && aim.aimY !== 0 ? { x: aim.aimX, y: aim.aimY } : { x: world.facing[entity], y: 0 };
}

/** To a foe's centre, from a point that is offset from the shooter's. There is none if the two are the same. */
function wayTo(
  { x, y, width, height }: World,
  shooter: number,
  foe: number,
  offsetX: number,
  offsetY: number,
): Vector | undefined {
  const dx = x[foe] + width[foe] / 2 - x[shooter] - width[shooter] / 2 - offsetX;
  const dy = y[foe] + height[foe] / 2 - y[shooter] - height[shooter] / 2 - offsetY;
  return dx !== 0 || dy !== 0 ? { x: dx, y: dy } : undefined;
}

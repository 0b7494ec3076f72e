import { Path } from "../../components/path.ts";
import type { Modifier } from "../../ecs/component-table.ts";
import { archetypeOf, componentOf } from "../../ecs/entities.ts";
import { BODY, ONE_WAY, SHAPED, SOLID } from "../../ecs/flags.ts";
import type { ObjectChanges } from "../../format/preset.ts";
import { isEmbedded } from "../../physics/movement/depenetrate.ts";
import { insertObstacles } from "../../physics/queries.ts";
import type { World } from "../world/world.ts";
import { setFlags } from "./spawn.ts";

/** Shares of a change in size that go to the left or below, in order of preference. */
const ABOUT_CENTRE = [0.5, 0, 1];
const ABOUT_FEET = [0, 1];
const IN_PLACE = [0];
/** Units. An expression can give any size, such as unlimited `lives`, but a grid numbers its cells in 32 bits. */
const MAX_SIZE = 1e8;

/** The newest modifier that sets a field. */
export function modifierOf(world: World, entity: number, field: keyof ObjectChanges): Modifier | undefined {
  const modifiers = world.objectModifiers.get(entity)?.modifiers;
  world.work.spend(5 + 2 * (modifiers?.length ?? 0));
  for (let i = (modifiers?.length ?? 0) - 1; modifiers && i >= 0; i--) {
    if (modifiers[i].set[field] !== undefined) return modifiers[i];
  }
  return undefined;
}

export const changeOf = <Field extends keyof ObjectChanges>(world: World, entity: number, field: Field) =>
  modifierOf(world, entity, field)?.set[field] as ObjectChanges[Field];

/** Gives a dynamic object these modifiers, in place of those that it had. */
export function setObjectModifiers(world: World, entity: number, modifiers: readonly Modifier[]): void {
  const { width = world.width[entity], height = world.height[entity] } = world.objectModifiers.get(entity) ?? {};
  world.objectModifiers.set(entity, { width, height, modifiers });
  updateSolidity(world, entity);
  updateSize(world, entity);
}

/** Ends the modifiers whose time is up, and tries again a growth for which there was no room. */
export function updateObjectModifiers(world: World, entity: number): void {
  const modifiers = world.objectModifiers.get(entity)?.modifiers;
  if (!modifiers) return;
  let isCurrent = true;
  for (let i = 0; i < modifiers.length; i++) isCurrent &&= world.tick < modifiers[i].endsAt;
  if (isCurrent) updateSize(world, entity);
  else
    setObjectModifiers(
      world,
      entity,
      modifiers.filter(({ endsAt }) => world.tick < endsAt),
    );
}

function updateSolidity(world: World, entity: number): void {
  const { preset } = archetypeOf(world, entity);
  const solid = preset.collidable && (changeOf(world, entity, "solid") ?? preset.solid);
  const flags = (solid ? SOLID : 0) | (solid === "top" ? ONE_WAY : 0);
  const hardens = solid === true && world.flags[entity] & ONE_WAY && world.corrections.settlesHardenedSolids;
  const attachment = world.attachments.get(entity);
  if (attachment)
    world.attachments.set(entity, { ...attachment, suspended: (attachment.suspended & BODY) | (flags & SOLID) });
  else if (flags & ~world.flags[entity] & SOLID || hardens) world.unsettled.push(entity);
  setFlags(world, entity, SOLID | ONE_WAY, attachment ? flags & ~SOLID : flags);
}

function updateSize(world: World, entity: number): void {
  const plain = world.objectModifiers.get(entity);
  if (!plain) return;
  const most = world.corrections.limitsModifiedSize ? MAX_SIZE : Number.POSITIVE_INFINITY;
  const width = Math.min(changeOf(world, entity, "width") ?? plain.width, Math.max(most, plain.width));
  const height = Math.min(changeOf(world, entity, "height") ?? plain.height, Math.max(most, plain.height));
  const isDone =
    (width === world.width[entity] && height === world.height[entity]) || resize(world, entity, width, height);
  if (isDone && plain.modifiers.length === 0) world.objectModifiers.delete(entity);
}

/** About its feet, or with no gravity its centre. A body grows away from a solid, or if there is no room not at all. */
function resize(world: World, entity: number, width: number, height: number): boolean {
  const { x, y, flags } = world;
  const before = { x: x[entity], y: y[entity], width: world.width[entity], height: world.height[entity] };
  const [wider, taller] = [width - before.width, height - before.height];
  const needsRoom = flags[entity] & BODY && (wider > 0 || taller > 0);
  // A shape need not fill its box, so a smaller one may lie where the larger did not.
  const mayShift =
    !needsRoom && flags[entity] & BODY && flags[entity] & SHAPED && world.corrections.settlesShrunkShapes;
  if (needsRoom || mayShift) insertObstacles(world);
  world.width[entity] = width;
  world.height[entity] = height;
  for (const below of taller === 0 ? IN_PLACE : world.gravity === 0 ? ABOUT_CENTRE : ABOUT_FEET) {
    for (const left of wider === 0 ? IN_PLACE : ABOUT_CENTRE) {
      x[entity] = before.x - wider * left;
      y[entity] = before.y - taller * below;
      if (needsRoom && isEmbedded(world, entity)) continue;
      shiftOrigins(world, entity, x[entity] - before.x, y[entity] - before.y);
      if (flags[entity] & SOLID || (mayShift && isEmbedded(world, entity))) world.unsettled.push(entity);
      return true;
    }
  }
  x[entity] = before.x;
  y[entity] = before.y;
  world.width[entity] = before.width;
  world.height[entity] = before.height;
  return false;
}

/** The corner has moved and the object has not, so what is measured to the corner moves too. */
function shiftOrigins(world: World, entity: number, dx: number, dy: number): void {
  world.fromX[entity] += dx;
  world.fromY[entity] += dy;
  const route = componentOf(world, entity, Path)?.state;
  if (!route) return;
  route.x += dx;
  route.y += dy;
}

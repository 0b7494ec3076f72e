import type { ComponentType } from "../components/define.ts";
import { type Archetype, type ComponentTypes, createArchetype } from "../ecs/archetype.ts";
import { Box, type ReadonlyBox } from "../ecs/box.ts";
import type { ReadonlyColumn } from "../ecs/list.ts";
import type { LevelData } from "../format/game.ts";
import type { Preset } from "../format/preset.ts";
import { buildStaticBroadphase } from "../physics/broadphase/static-broadphase.ts";
import type { PhysicsLevel } from "../physics/physics-world.ts";
import { classifyCollisions } from "./collision-classes.ts";
import { isActive, placeObjects } from "./placement.ts";

/** Units around all that is placed, where a level gives no `bounds`. */
const BOUNDS_MARGIN = 512;

/** A level, prepared once and shared by all the worlds that run it, which may only read it. */
export interface CompiledLevel extends PhysicsLevel {
  readonly data: LevelData;
  readonly pluginComponents: readonly ComponentType[];
  readonly archetypesByName: ReadonlyMap<string, Archetype>;
  readonly staticArchetypes: ReadonlySet<Archetype>;
  /** The static entities that every world must start, since they do more than stand there. */
  readonly activeStatics: ReadonlyColumn;
  /** How many of the others each archetype has. */
  readonly inactivePopulation: ReadonlyColumn;
  /** The author's bounds, or else the box around all that is placed. */
  readonly extent: ReadonlyBox;
  readonly bounds: ReadonlyBox;
}

export function compileLevel(data: LevelData, types: ComponentTypes): CompiledLevel {
  const { presets, level } = data;
  const archetypes = [...presets, ...level.variants].map((preset: Preset, i) => createArchetype(preset, i, types));
  const archetypesByName = new Map(presets.map(({ name }, i) => [name, archetypes[i]]));
  const { statics, dynamics, characters, placed } = placeObjects(level, ({ name, variant }) =>
    variant === undefined ? archetypeNamed({ archetypesByName }, name) : archetypes[presets.length + variant],
  );
  const staticArchetypes = new Set(statics.templates.map(({ archetype }) => archetype));
  const classes = classifyCollisions(archetypes, staticArchetypes);
  const inactivePopulation = new Int32Array(archetypes.length);
  statics.templates.forEach(({ archetype }, i) => {
    if (!isActive(archetype)) inactivePopulation[archetype.index] += statics.counts[i];
  });

  return {
    data,
    pluginComponents: types.pluginComponents,
    archetypes,
    archetypesByName,
    statics,
    staticArchetypes,
    activeStatics: statics.where(({ archetype }) => isActive(archetype)),
    inactivePopulation,
    ...classes,
    ...buildStaticBroadphase(statics),
    gravity: data.config.gravity,
    dynamics,
    characters,
    ...findEdges(data, placed),
  };
}

export function archetypeNamed(level: Pick<CompiledLevel, "archetypesByName">, name: string): Archetype {
  const archetype = level.archetypesByName.get(name);
  if (!archetype) throw new Error(`no preset ${JSON.stringify(name)}`);
  return archetype;
}

function findEdges({ level }: LevelData, placed: Box): Pick<CompiledLevel, "extent" | "bounds"> {
  if (level.bounds) {
    const { x, y, width, height } = level.bounds;
    const bounds = new Box().cover(x, y, width, height);
    return { extent: bounds, bounds };
  }
  const { pictures = [], layers = [] } = level.scenery ?? {};
  for (const { stamps } of layers) {
    for (let i = 0; i < stamps.length; i += 4) {
      const picture = pictures[stamps[i]];
      if (picture) placed.cover(stamps[i + 1], stamps[i + 2], picture.width, picture.height);
    }
  }
  const extent = placed.left > placed.right ? placed.set(0, 0, 0, 0) : placed;
  return { extent, bounds: new Box().set(extent.left, extent.bottom, extent.right, extent.top).pad(BOUNDS_MARGIN) };
}

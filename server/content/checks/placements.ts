import type { Game } from "../../../shared/format/game.ts";
import { forEachTile, type Level, type PresetUse } from "../../../shared/format/level.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import type { Reader } from "../../../shared/format/resolve/reader.ts";
import { at, type SourcePath } from "../../../shared/format/resolve/source-path.ts";
import { quote } from "../../../shared/format/resolve/spelling.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { actionsIn, componentIn } from "./contents.ts";
import { fallAtStart } from "./start.ts";

/** A goal may lie this far outside the bounds, as an exit just off the screen does. */
const GOAL_MARGIN = 16;
/** Of a level's characters, spawn points and goals, so many of each are looked at. */
const MAX_CHECKED = 64;
/** A character with more jumps in the air than this flies. */
const MAX_EXTRA_JUMPS = 5;
/** Scenery that fills this share of a level hides what is behind it. */
const FULL_COVER = 0.9;

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface Placed extends Box {
  preset: Preset;
  place: SourcePath;
}

interface Context {
  reader: Reader;
  game: Game;
  level: Level;
  /** Those that the level can hold. */
  presets: Preset[];
}

/** Visits what a level places of some presets. `index` is in its `objects`. */
function forEachPlaced(
  { level, presets }: Context,
  isWanted: (preset: Preset) => unknown,
  visit: (preset: Preset, box: Box, index?: number) => void,
): void {
  const wanted = new Set(presets.filter(isWanted));
  const variants = new Set(level.variants);
  const byName = new Map([...wanted].filter((preset) => !variants.has(preset)).map((preset) => [preset.name, preset]));
  const presetOf = ({ name, variant }: PresetUse) =>
    variant === undefined ? byName.get(name) : wanted.has(level.variants[variant]) && level.variants[variant];
  if (wanted.size === 0) return;
  level.objects.forEach((object, index) => {
    const preset = presetOf(object);
    if (preset) visit(preset, object, index);
  });
  for (const layer of level.tiles.filter(({ legend }) => Object.values(legend).some(presetOf))) {
    forEachTile(layer, (use, x, y) => {
      const preset = presetOf(use);
      if (preset) visit(preset, { x, y, width: layer.size, height: layer.size });
    });
  }
}

function firstPlaced(context: Context, isWanted: (preset: Preset) => unknown): Placed[] {
  const { reader, level } = context;
  const found: Placed[] = [];
  forEachPlaced(context, isWanted, (preset, { x, y, width, height }, index) => {
    if (found.length === MAX_CHECKED) return;
    const place = index === undefined ? reader.placeOf(level, "tiles") : at(reader.placeOf(level, "objects"), index);
    found.push({ preset, x, y, width, height, place });
  });
  return found;
}

function isGoal(preset: Preset): boolean {
  const moves = preset.velocity.x !== 0 || preset.velocity.y !== 0 || preset.components.length > 0;
  const ends = actionsIn(preset.onCollide).some(({ action }) => action === "win" || action === "go_to_level");
  return ends && !moves;
}

/** Returns whether all is inside. A character may drop in from above. */
function checkBounds({ reader, game, level }: Context, placed: Placed[], margin: number): boolean {
  const { bounds } = level;
  if (!bounds) return true;
  const [right, top] = [bounds.x + bounds.width, bounds.y + bounds.height];
  const outside = placed.filter(({ preset, x, y, width, height }) => {
    const dropsIn =
      componentIn(preset, "PlayerComponent")?.topDown === false && (level.gravity ?? game.config.gravity) > 0;
    const gap = Math.max(bounds.x - x - width, x - right, bounds.y - y - height, dropsIn ? -1 : y - top);
    return gap >= margin;
  });
  for (const { preset, x, y, place } of outside) {
    const edges = `x ${bounds.x} to ${right} and y ${bounds.y} to ${top}`;
    reader.warn(
      place,
      `${quote(preset.name)} at ${x}, ${y} is outside the level's "bounds", ${edges}. Move it, or widen them.`,
    );
  }
  return outside.length === 0;
}

/** Only a level with a start over nothing is run, to see whether its character really falls out. */
function checkFall(context: Context, engine: Engine, { preset }: Placed, starts: Placed[]): void {
  const { reader, game, level } = context;
  const player = componentIn(preset, "PlayerComponent");
  const lifts = actionsIn(preset.onInput).some(({ action }) =>
    ["jump_self", "launch", "set_velocity", "modify"].includes(action),
  );
  const flies = player?.topDown || Number(player?.extraJumps) > MAX_EXTRA_JUMPS || lifts;
  if (flies || engine.hasPluginSystems || (level.gravity ?? game.config.gravity) <= 0) return;
  let unsupported = starts;
  forEachPlaced(
    context,
    (other) => other.solid && other.collidable && !componentIn(other, "PlayerComponent"),
    (_solid, { x, y, width }) => {
      const isOver = (start: Box) => x < start.x + start.width && start.x < x + width && y <= start.y;
      if (unsupported.some(isOver)) unsupported = unsupported.filter((start) => !isOver(start));
    },
  );
  if (unsupported.length === 0 || Number.isFinite(fallAtStart(engine, game, level))) return;
  const floor = level.scenery
    ? 'give the layer or the tiles of the floor the property "solid"'
    : 'give its floor "solid": true';
  const fix = `Place it above something solid, or ${floor}. For a game seen from above, give it "topDown": true and set "gravity": 0.`;
  reader.warn(unsupported[0].place, `${quote(preset.name)} falls out of the level at the start. ${fix}`);
}

function isBehindScenery({ scenery, bounds }: Level, depth: number): boolean {
  if (!scenery || !bounds) return false;
  return scenery.layers.some(({ stamps, opacity, depth: layerDepth }) => {
    if (opacity < 1 || layerDepth <= depth) return false;
    let area = 0;
    for (let i = 0; i < stamps.length; i += 4) {
      const { width = 0, height = 0 } = scenery.pictures[stamps[i]] ?? {};
      area += width * height;
    }
    return area >= FULL_COVER * bounds.width * bounds.height;
  });
}

function checkSeen({ reader, level }: Context, { preset, place }: Placed): void {
  const warn = (why: string) => reader.warn(place, `${quote(preset.name)} cannot be seen: ${why}`);
  // Its own rules may show it, or make it the unseen cause of what is seen.
  if (actionsIn(preset).some(({ action }) => ["replace", "modify", "spawn"].includes(action))) return;
  if (!preset.visible) warn('it has "visible": false. Remove that.');
  else if (preset.sprite?.opacity === 0)
    warn('its sprite, or its layer in the map, has an "opacity" of 0. Raise that.');
  else if (isBehindScenery(level, preset.depth))
    warn('a layer that fills the map is drawn over it. Move its layer above that one, or raise its "depth".');
}

/** Warns of a character or a goal that is placed where the level cannot be played. */
export function checkPlacements(context: Context, engine: Engine): void {
  const characters = firstPlaced(context, (preset) => componentIn(preset, "PlayerComponent"));
  const spawnPoints = firstPlaced(context, (preset) => componentIn(preset, "SpawnPointComponent"));
  const starts = spawnPoints.length > 0 ? spawnPoints : characters;
  checkBounds(context, firstPlaced(context, isGoal), GOAL_MARGIN);
  if (characters.length === 0) return;
  if (checkBounds(context, starts, 0)) checkFall(context, engine, characters[0], starts);
  checkSeen(context, characters[0]);
}

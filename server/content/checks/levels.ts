import { type Game, levelData } from "../../../shared/format/game.ts";
import type { Level } from "../../../shared/format/level.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import type { Reader } from "../../../shared/format/resolve/reader.ts";
import { at, type SourcePath } from "../../../shared/format/resolve/source-path.ts";
import { quote } from "../../../shared/format/resolve/spelling.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { actionsIn, usesPlugin } from "./contents.ts";
import type { Findings } from "./findings.ts";
import { checkGravity } from "./gravity.ts";
import { embeddedObjects, reachablePresets } from "./inspection.ts";
import { checkPlacements } from "./placements.ts";
import { checkWeapons } from "./weapons.ts";

/** The names of presets that are made from a map's art, which the author never placed. */
const GENERATED = /^(collision|map):/;

export function checkLevel(reader: Reader, findings: Findings, engine: Engine, game: Game, level: Level): void {
  const presets = reachablePresets(engine, game, level);
  if (!presets.some(({ components }) => components.some(({ type }) => type === "PlayerComponent"))) {
    reader.warn(reader.placeOf(level), "the level has no character. Place an object that has a PlayerComponent.");
  }
  if (!canEnd(game, level, presets)) {
    const fix = 'Give something a "win" action, or give the level a "win" condition or a "timeLimit".';
    reader.warn(reader.placeOf(level), `the level has no way to end. ${fix}`);
  }
  checkGravity(reader, findings, game, level, presets);
  checkWeapons(findings, presets);
  checkPlacements({ reader, game, level, presets }, engine);
  const objects = reader.placeOf(level, "objects");
  checkDuplicates(reader, level, objects);
  for (const index of embeddedObjects(engine, game, level)) {
    const { name } = level.objects[index];
    reader.warn(at(objects, index), `${quote(name)} starts inside a solid, and will be moved out of it.`);
  }
}

function canEnd(game: Game, level: Level, presets: Preset[]): boolean {
  const { mode, lives, timeLimit, scoreLimit } = levelData(game, level).config;
  const actions = actionsIn(presets);
  return (
    level.win.length + level.lose.length > 0 ||
    (lives ?? timeLimit ?? (mode === "versus" ? scoreLimit : undefined)) !== undefined ||
    actions.some(({ action }) => ["win", "lose", "go_to_level"].includes(String(action))) ||
    usesPlugin(presets, actions)
  );
}

function checkDuplicates(reader: Reader, { objects }: Level, place: SourcePath): void {
  const spots = new Map<string, number>();
  const ids = new Map<string, number>();
  objects.forEach(({ name, id, x, y, width, height, variant, velocity }, index) => {
    if (GENERATED.test(name)) return;
    const spot = `${x} ${y} ${width} ${height} ${variant} ${velocity?.x} ${velocity?.y} ${name}`;
    const duplicate = spots.get(spot);
    const sameName = id === undefined ? undefined : ids.get(String(id));
    if (duplicate === undefined) spots.set(spot, index);
    else reader.warn(at(place, index), `${quote(name)} at ${x}, ${y} is a duplicate of objects[${duplicate}].`);
    if (sameName !== undefined) {
      reader.warn(at(at(place, index), "id"), `the id ${quote(id)} is a duplicate: objects[${sameName}] has it too.`);
    } else if (id !== undefined) ids.set(String(id), index);
  });
}

import { basename, posix, resolve } from "node:path";
import { around, cornersOf } from "../../../content/maps/model/geometry.ts";
import { WEB_IMAGE } from "../../../content/maps/model/reader.ts";
import { type Conversion, freePath } from "../new-folder.ts";
import { placeholderBackground, placeholderSprite } from "../placeholders.ts";
import { rulesOf, solidityOf } from "./collisions.ts";
import { combatOf, outcomesOf } from "./combat.ts";
import { componentOf, HOSTILE, isCharacter, type OogaConversion } from "./conversion.ts";
import { keysOf } from "./keys.ts";
import { controlsOf, GRAVITY, motionOf } from "./movement.ts";
import { type Ooga, type OogaLevel, type OogaObject, readOoga } from "./source.ts";

const VIEW = { width: 800, height: 500 };
const PLACEHOLDER_SIZE = 50;
const KNOWN_COMPONENTS =
  /^((Player|Movement|MovementSequence|Health|Score|Win|Hate|Weapon|Attack)Component|CriticalHitMultiplier)$/;
const STATS = new Map([
  ["points", "score"],
  ["score", "score"],
  ["health", "health"],
]);

/** Copies the image with an id, or draws a placeholder, and gives its path in `assets/`. */
type ImageCopier = (id: string, placeholder: () => string) => string;

function imageCopier(ooga: Ooga, { files, warnings }: Conversion): ImageCopier {
  const paths = new Map<string, string>();
  return (id, placeholder) => {
    const name = ooga.images.get(id) ?? id;
    const bytes = WEB_IMAGE.test(name) ? ooga.readImage(name) : undefined;
    // A placeholder has lettering, so each size of it is a file of its own.
    const content = bytes ?? placeholder();
    const key = bytes ? name : `${name}\n${content}`;
    const known = paths.get(key);
    if (known) return known;
    const path = freePath(files, `assets/${bytes ? name : `${posix.parse(name).name}.svg`}`);
    files.set(path, content);
    if (!bytes) warnings.push(`the image "${name}" is missing, so ${path} is a placeholder`);
    paths.set(key, path.slice("assets/".length));
    return path.slice("assets/".length);
  };
}

const withoutEmptyLists = (fields: object): object =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => !Array.isArray(value) || value.length > 0));

function addPresets(conversion: OogaConversion, copyImage: ImageCopier): void {
  // Who is credited and what is solid depend on who spawns what, so each pass goes over all the presets.
  const drafts = conversion.objects
    .map((object) => ({ object, controls: controlsOf(conversion, object), motion: motionOf(conversion, object) }))
    .map((draft) => ({ ...draft, onCollide: rulesOf(conversion, draft.object) }));
  for (const { object, controls, motion, onCollide } of drafts) {
    const { name, imageID } = object;
    const [width, height] = [object.width, object.height].map((side) => (side > 0 ? side : 1));
    for (const { type } of object.components.filter(({ type }) => !KNOWN_COMPONENTS.test(type))) {
      conversion.warnings.push(`"${name}" has the unknown component "${type}", which is left out`);
    }
    const image = imageID && copyImage(imageID, () => placeholderSprite(imageID, width, height));
    const preset = {
      name,
      width,
      height,
      isA: [
        ...object.isA.filter((tag) => tag && tag !== name),
        ...(componentOf(object, "HateComponent") ? [HOSTILE] : []),
      ],
      collidable: object.collidable ? undefined : false,
      ...solidityOf(conversion, object),
      velocity: motion.velocity,
      sprite: image ? { image, facing: "none" } : undefined,
      components: [...controls.components, ...motion.components, ...combatOf(conversion, object)],
      onCollide,
      onInput: controls.onInput,
      ...outcomesOf(conversion, object),
    };
    addPreset(conversion, withoutEmptyLists(preset), name);
  }
}

function addPreset({ files }: OogaConversion, preset: object, name: string): void {
  files.set(freePath(files, `objects/${name.replaceAll("/", "_")}.json`), preset);
}

function levelOf(conversion: OogaConversion, level: OogaLevel, copyImage: ImageCopier): object {
  const presetOf = (name: string): OogaObject | undefined => conversion.objects.find((object) => object.name === name);
  const boxes = level.objects.map(({ name, x, y }) => {
    const { width = PLACEHOLDER_SIZE, height = PLACEHOLDER_SIZE } = presetOf(name) ?? {};
    return { x, y, width: Math.max(width, 1), height: Math.max(height, 1) };
  });
  const first = level.objects[0] && presetOf(level.objects[0].name);
  const isFixed = first && !isCharacter(first) && !first.collidable;
  if (first && !isCharacter(first)) {
    conversion.guesses.push(`in ${level.id} the camera follows each player's character, not "${first.name}"`);
  }
  const { x, y, width, height } = around(boxes.flatMap(cornersOf));
  // An unmoving camera object marks a level that is one screen; any other gets room to jump and to fall.
  const roomy = {
    x: x - VIEW.width / 2,
    y: y - PLACEHOLDER_SIZE,
    width: width + VIEW.width,
    height: height + VIEW.height,
  };
  const image =
    level.background &&
    copyImage(level.background, () => placeholderBackground(level.background, VIEW.width, VIEW.height));
  return {
    name: level.name || undefined,
    bounds: boxes.length === 0 ? undefined : isFixed ? { x, y, width, height } : roomy,
    background: image ? [{ image, ...VIEW }] : undefined,
    objects: level.objects.map(({ velocity, ...placed }, index) => ({
      ...placed,
      velocity: velocity ?? undefined,
      visible: index === 0 && isFixed ? false : undefined,
    })),
  };
}

function charactersOf({ objects, levels }: Ooga): OogaConversion {
  const distinct = [...new Map(objects.map((object) => [object.name, object])).values()];
  const moving = [...objects, ...levels.flatMap((level) => level.objects)].filter(
    ({ velocity }) => velocity?.x || velocity?.y,
  );
  const twice = objects.filter((object) => !distinct.includes(object));
  return {
    files: new Map(),
    guesses: twice.map(({ name }) => `"${name}" is defined twice, and the last one counts`),
    warnings: [],
    objects: distinct,
    spawners: new Map(),
    flying: new Set(moving.map(({ name }) => name)),
    inputs: new Map(),
  };
}

/** A game for the single-player engine ooga, as a Romp game for several. */
export function convertOoga(folder: string): Conversion {
  const ooga = readOoga(folder);
  if (ooga.levels.length === 0)
    throw new Error(
      `"${folder}" has no levels (levels/level1.json), so it is no ooga game that can be played. To import a map, name its file.`,
    );
  const conversion = charactersOf(ooga);
  const { files, guesses, warnings } = conversion;
  const copyImage = imageCopier(ooga, conversion);
  addPresets(conversion, copyImage);

  const used = [
    ...conversion.spawners.keys(),
    ...ooga.levels.flatMap(({ objects }) => objects.map(({ name }) => name)),
  ];
  for (const name of new Set(used.filter((name) => !conversion.objects.some((object) => object.name === name)))) {
    warnings.push(`the preset "${name}" is used but not defined, so it is a plain box`);
    addPreset(conversion, { name, width: PLACEHOLDER_SIZE, height: PLACEHOLDER_SIZE }, name);
  }
  const levels = ooga.levels.map((level) => {
    const path = freePath(files, `levels/${level.id}.json`);
    files.set(path, levelOf(conversion, level, copyImage));
    return posix.parse(path).name;
  });

  const statOf = (name: string) => STATS.get(name.toLowerCase());
  for (const name of ooga.view.stats.filter((name) => !statOf(name)))
    warnings.push(`the stat "${name}" is unknown, so it is left out`);
  const stats = ooga.view.stats.flatMap((name) => statOf(name) ?? []);
  if (ooga.meta.levels)
    guesses.push(`the levels that meta.json names were only for display; it now lists ${levels.join(", ")}`);
  files.set("meta.json", { title: basename(resolve(folder)), ...ooga.meta, levels });
  files.set("config.json", { gravity: GRAVITY, view: VIEW, stats: stats.length > 0 ? stats : undefined });
  files.set("keys.json", keysOf(conversion, ooga.view.key_maps));
  return { files, guesses, warnings: [...new Set(warnings)] };
}

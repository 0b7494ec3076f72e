import { type LayerStyle, type Meaning, type Properties, plainName, type Tile, wordsOf } from "../model/map-level.ts";
import type { Reader, Subject } from "../model/reader.ts";
import type { MapReaderVersion } from "../model/source.ts";

/* The conventions by which maps say what is solid. The manual lists the same words. */

const SOLID_PROPERTIES = ["solid", "issolid", "collides", "collide", "collision", "collider", "blocked"];
const ONE_WAY_PROPERTIES = ["oneway", "onewayplatform", "jumpthrough"];
const LADDER_PROPERTIES = ["ladder", "climbable"];
const CONVENTIONS = new Set([...SOLID_PROPERTIES, ...ONE_WAY_PROPERTIES, ...LADDER_PROPERTIES, "bodytype"]);

/** Whether a property speaks of solidity, and so is no override. */
export const isConvention = (property: string): boolean => CONVENTIONS.has(plainName(property));

function lookUp(properties: Properties, names: string[]): string | undefined {
  const found = Object.entries(properties).find(([key, value]) => names.includes(plainName(key)) && value != null);
  // A property that was added and given no value is a flag.
  return found && (found[1] === "" ? "true" : plainName(String(found[1])));
}

const isYes = (value: string | undefined): boolean =>
  value !== undefined && !["false", "0", "no", "none", ""].includes(value);

export const isLoose = (properties: Properties): boolean => lookUp(properties, ["bodytype"]) === "dynamic";

function meaningOfProperties(properties: Properties): Meaning | undefined {
  const solid = lookUp(properties, SOLID_PROPERTIES);
  if (isYes(lookUp(properties, LADDER_PROPERTIES))) return "ladder";
  if (isYes(lookUp(properties, ONE_WAY_PROPERTIES)) || solid === "top" || solid === "oneway") return "top";
  if (solid !== undefined) return isYes(solid) ? "solid" : "open";
  return lookUp(properties, ["bodytype"]) === "static" || isLoose(properties) ? "solid" : undefined;
}

const isNegated = (name: string): boolean => /\b(no|non|not)\b/.test(wordsOf(name));

/** Whether a name speaks of collision itself, rather than of things that are often solid. */
export const namesCollision = (name: string): boolean =>
  !isNegated(name) && /\b(collision|collider|collide|collidable|solid)s?\b/.test(wordsOf(name));

export const isCollisionName = (name: string): boolean =>
  namesCollision(name) || /^(wall|obstacle|platform)s?( layer)?$/.test(wordsOf(name));

const namesDecoration = (name: string): boolean =>
  isNegated(name) || /\b(background|bg|decor\w*)\b/.test(wordsOf(name));

/** What a class, or the name of an IntGrid value, means where no preset has that name. */
export function meaningOfName(name: string): Meaning | undefined {
  const words = wordsOf(name);
  if (/\bladders?\b/.test(words)) return "ladder";
  if (/\b(one ?way|jump ?through|semi ?solid)\b/.test(words)) return "top";
  if (/\b(water|lava|spikes?|air|empty|path|background|bg|decor\w*|trigger|spawn|checkpoint)\b/.test(words))
    return "open";
  return isCollisionName(name) ? "solid" : undefined;
}

const meaningOfNames = (names: string[]): Meaning | undefined =>
  names.map(meaningOfName).find((meaning) => meaning !== undefined && meaning !== "open");

/** An object, a tile or a collision shape. */
export interface Content {
  properties: Properties;
  ownProperties?: Properties;
  classes: string[];
  tile?: Tile;
}

export const contentOf = (tile: Tile): Content => ({ properties: tile.properties, classes: tile.classes, tile });

/** What it says of itself, whatever its layer. */
export function ownMeaningOf({ properties, ownProperties = {}, classes, tile }: Content): Meaning | undefined {
  return (
    meaningOfProperties(ownProperties) ?? meaningOfProperties(properties) ?? tile?.meaning ?? meaningOfNames(classes)
  );
}

/** What the layer says, or else the nearest group that says anything. Decoration takes nothing from its groups. */
export function meaningOfLayer({ nesting }: LayerStyle): Meaning | undefined {
  for (const { properties, className, name } of nesting) {
    const meaning = meaningOfProperties(properties) ?? meaningOfNames([className, name]);
    if (meaning || [className, name].some(namesDecoration)) return meaning;
  }
  return undefined;
}

/** The nearest word wins: the object's or tile's own, then its layer's, then a group's. */
export function meaningOf(layer: LayerStyle, content: Content, version: MapReaderVersion = 2): Meaning {
  const { classes, tile } = content;
  const byShapes = tile?.shapes.length ? "solid" : undefined;
  if (version === 1) return meaningInVersion1(layer, content) ?? byShapes ?? "open";
  const byLayer = classes.some(namesDecoration) ? undefined : meaningOfLayer(layer);
  const isGround = layer.isGround && !classes.some((name) => meaningOfName(name) === "open");
  return ownMeaningOf(content) ?? byLayer ?? byShapes ?? (isGround ? "solid" : "open");
}

/** Version 1 merges the properties of a layer with its groups', and those of an object with its tile's. */
function meaningInVersion1(layer: LayerStyle, { properties, classes, tile }: Content): Meaning | undefined {
  const isInCollisionGroup = layer.nesting.some(({ name }) => namesCollision(name));
  return (
    ownMeaningOf({ properties, classes, tile }) ??
    meaningOfProperties(layer.properties) ??
    meaningOfNames([layer.className, layer.name]) ??
    (isInCollisionGroup ? meaningOfLayer(layer) : undefined)
  );
}

/** What properties alone say, which is all that overrides a preset. */
export function statedMeaningOf(layer: LayerStyle, content: Content, version: MapReaderVersion): Meaning | undefined {
  const { properties, ownProperties = {} } = content;
  const nearestFirst =
    version === 1
      ? [properties, layer.properties]
      : [ownProperties, properties, ...layer.nesting.map(({ properties }) => properties)];
  return nearestFirst.map(meaningOfProperties).find((meaning) => meaning !== undefined);
}

const IN_WORDS = { open: "not solid", solid: "solid", top: "solid from above", ladder: "a ladder" };

/** A meaning as the game's version of the reader has it. */
export function inGameVersion<Result extends Meaning | undefined>(
  reader: Reader,
  subject: Subject,
  read: (version: MapReaderVersion) => Result,
): Result {
  const [first, latest] = [read(1), read(2)];
  if (first === latest) return first;
  const what = subject.objectId === undefined ? "a tile here" : "it";
  const gain = `${what} is ${IN_WORDS[latest ?? "open"]} rather than ${IN_WORDS[first ?? "open"]}`;
  return reader.usesVersion2(gain, subject) ? latest : first;
}

import { type LayerStyle, type Meaning, type Properties, plainName, type Tile, wordsOf } from "../model/map-level.ts";

/* The conventions by which maps say what is solid. The manual lists the same words. */

const SOLID_PROPERTIES = ["solid", "issolid", "collides", "collide", "collision", "collider", "blocked"];
const ONE_WAY_PROPERTIES = ["oneway", "onewayplatform", "jumpthrough"];
const LADDER_PROPERTIES = ["ladder", "climbable"];
const CONVENTIONS = new Set([...SOLID_PROPERTIES, ...ONE_WAY_PROPERTIES, ...LADDER_PROPERTIES, "bodytype"]);

/** Whether a property speaks of solidity, and so is no override. */
export const isConvention = (property: string): boolean => CONVENTIONS.has(plainName(property));

function lookUp(properties: Properties, names: string[]): string | undefined {
  const found = Object.entries(properties).find(([key, value]) => names.includes(plainName(key)) && value != null);
  return found && plainName(String(found[1]));
}

const isYes = (value: string | undefined): boolean =>
  value !== undefined && !["false", "0", "no", "none", ""].includes(value);

export const isLoose = (properties: Properties): boolean => lookUp(properties, ["bodytype"]) === "dynamic";

export function meaningOfProperties(properties: Properties): Meaning | undefined {
  const solid = lookUp(properties, SOLID_PROPERTIES);
  if (isYes(lookUp(properties, LADDER_PROPERTIES))) return "ladder";
  if (isYes(lookUp(properties, ONE_WAY_PROPERTIES)) || solid === "top" || solid === "oneway") return "top";
  if (solid !== undefined) return isYes(solid) ? "solid" : "open";
  return lookUp(properties, ["bodytype"]) === "static" || isLoose(properties) ? "solid" : undefined;
}

export function isCollisionName(name: string): boolean {
  const words = wordsOf(name);
  if (/\b(no|non|not)\b/.test(words)) return false;
  return /\b(collision|collider|collide|collidable|solid)s?\b|^(wall|obstacle|platform)s?( layer)?$/.test(words);
}

/** What a class, or the name of an IntGrid value, means where no preset has that name. */
export function meaningOfName(name: string): Meaning | undefined {
  const words = wordsOf(name);
  if (/\bladders?\b/.test(words)) return "ladder";
  if (/\b(one ?way|jump ?through|semi ?solid)\b/.test(words)) return "top";
  if (/\b(water|lava|spikes?|air|empty|path|background|bg|decor\w*|trigger|spawn|checkpoint)\b/.test(words))
    return "open";
  return isCollisionName(name) ? "solid" : undefined;
}

function meaningOfLayer({ properties, name, className }: LayerStyle): Meaning | undefined {
  const named = [className, name].map(meaningOfName).find((meaning) => meaning !== undefined && meaning !== "open");
  return meaningOfProperties(properties) ?? named;
}

/** The most specific setting wins: the object's or tile's own, then its class's, then its layer's. */
export function meaningOf(layer: LayerStyle, properties: Properties, classes: string[], tile?: Tile): Meaning {
  const byClass = classes.map(meaningOfName).find((meaning) => meaning !== undefined && meaning !== "open");
  const byShapes = tile?.shapes.length ? "solid" : "open";
  return meaningOfProperties(properties) ?? tile?.meaning ?? byClass ?? meaningOfLayer(layer) ?? byShapes;
}

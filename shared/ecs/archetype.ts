import { Body } from "../components/body.ts";
import { Conveyor } from "../components/conveyor.ts";
import type { ComponentType } from "../components/define.ts";
import { Ladder } from "../components/ladder.ts";
import { Path } from "../components/path.ts";
import { PlayerControl } from "../components/player.ts";
import { Projectile } from "../components/projectile.ts";
import { Zone } from "../components/zone.ts";
import { type Preset, type Slope, slopeOf } from "../format/preset.ts";
import type { CollisionRule } from "../format/rules.ts";
import { ALL_SIDES, SIDES } from "./box.ts";
import * as Flag from "./flags.ts";

export interface ContactRule {
  readonly rule: CollisionRule;
  /** The rule's sides, as bits. */
  readonly sides: number;
}

/** A preset, prepared for the tick. */
export interface Archetype {
  readonly index: number;
  readonly preset: Preset;
  readonly tags: ReadonlySet<string>;
  readonly flags: number;
  readonly slope: Slope | undefined;
  readonly moves: boolean;
  /** It has a plugin's component, which browsers cannot run. */
  readonly needsPlugin: boolean;
  readonly components: readonly { type: ComponentType; settings: unknown }[];
  readonly rules: readonly ContactRule[];
  /** Archetypes that no collision rule can tell apart share a class. It and `contactFlags` are set with the level. */
  readonly collisionClass: number;
  /** The rules that name another archetype, by that one's class, filled on demand. */
  readonly rulesByClass: (readonly ContactRule[] | undefined)[];
  /** Its `CONTACT_FLAGS`. */
  readonly contactFlags: number;
}

const IMPLIED_BODY = { type: Body, settings: Body.schema.parse({}) };

export interface ComponentTypes {
  components: readonly ComponentType[];
  /** Those of them that come from plugins. */
  readonly pluginComponents: readonly ComponentType[];
}

export function createArchetype(preset: Preset, index: number, types: ComponentTypes): Archetype {
  const components: Archetype["components"][number][] = preset.components.flatMap((settings) =>
    types.components.filter(({ type }) => type === settings.type).map((type) => ({ type, settings })),
  );
  const has = (wanted: ComponentType): boolean => components.some(({ type }) => type === wanted);
  const isBody = !has(Path) && components.some(({ type }) => type.moves === "body");
  if (isBody && !has(Body)) components.push(IMPLIED_BODY);

  const isSteered = components.some(({ type }) => type.moves && type !== Body && type !== Projectile);
  const slope = preset.round ? undefined : slopeOf(preset);

  const touchable =
    Flag.COLLIDABLE |
    (preset.solid ? Flag.SOLID : 0) |
    (preset.solid === "top" ? Flag.ONE_WAY : 0) |
    (preset.solidFor ? Flag.FILTERED_SOLID : 0) |
    (has(Ladder) ? Flag.LADDER : 0) |
    (has(Zone) ? Flag.ZONE : 0) |
    (has(Conveyor) ? Flag.CONVEYOR : 0);
  const flags =
    (preset.collidable ? touchable : 0) |
    (preset.round ? Flag.ROUND : 0) |
    (slope ? Flag.SLOPE : 0) |
    (isBody ? Flag.BODY : 0) |
    (isBody && !isSteered ? Flag.LOOSE : 0) |
    (has(PlayerControl) ? Flag.CHARACTER : 0) |
    (has(Path) ? Flag.ON_PATH : 0);

  return {
    index,
    preset,
    tags: new Set([preset.name, ...preset.isA]),
    flags,
    slope,
    moves: components.some(({ type }) => type.moves),
    needsPlugin: types.pluginComponents.some(has),
    components,
    rules: preset.onCollide.map((rule) => ({
      rule,
      sides: rule.sides?.reduce((bits, side) => bits | SIDES[side], 0) ?? ALL_SIDES,
    })),
    collisionClass: index,
    rulesByClass: [],
    contactFlags: 0,
  };
}

/** Whether an archetype has one of some tags. No list at all means anything. */
export function isAny(archetype: Archetype, tags: readonly string[] | undefined): boolean {
  if (!tags) return true;
  for (let i = 0; i < tags.length; i++) if (archetype.tags.has(tags[i])) return true;
  return false;
}

function matchRules(owner: Archetype, other: Archetype): ContactRule[] {
  const rules = owner.rules.filter(({ rule }) => isAny(other, rule.with));
  owner.rulesByClass[other.collisionClass] = rules;
  return rules;
}

/** The owner's collision rules that name the other. */
export function rulesBetween(owner: Archetype, other: Archetype): readonly ContactRule[] {
  if (owner.rules.length === 0) return owner.rules;
  return owner.rulesByClass[other.collisionClass] ?? matchRules(owner, other);
}

export const areRelated = (a: Archetype, b: Archetype): boolean =>
  rulesBetween(a, b).length > 0 || rulesBetween(b, a).length > 0;

/** Whether one archetype stops another from every side. */
export const walls = (solid: Archetype, body: Archetype): boolean =>
  (solid.flags & (Flag.SOLID | Flag.ONE_WAY)) === Flag.SOLID &&
  (body.flags & Flag.BODY) !== 0 &&
  isAny(body, solid.preset.solidFor);

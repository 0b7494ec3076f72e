import { Modify } from "../actions/life.ts";
import { type Archetype, isAny, walls } from "../ecs/archetype.ts";
import * as Flag from "../ecs/flags.ts";
import type { Preset } from "../format/preset.ts";
import type { CollisionClasses } from "../physics/physics-world.ts";
import { usesOf } from "./action-lists.ts";

/**
 * Sets each archetype's `collisionClass` and `contactFlags`. Working by class keeps this linear where a level has
 * thousands of variants of one preset.
 */
export function classifyCollisions(
  archetypes: readonly Archetype[],
  statics: ReadonlySet<Archetype>,
): CollisionClasses {
  const named = new Set(archetypes.flatMap(({ preset }) => [preset.solidFor, ...namedByRules(preset)].flat()));
  const classes = new Map<string, Archetype[]>();
  for (const archetype of archetypes) {
    const { tags, flags, preset } = archetype;
    const key = JSON.stringify([
      [...tags].filter((tag) => named.has(tag)),
      flags,
      preset.solidFor,
      namedByRules(preset),
    ]);
    if (!classes.get(key)?.push(archetype)) classes.set(key, [archetype]);
  }

  // Which objects a `modify` makes solid is known only as the level runs.
  const anyMayBeSolid = usesOf(archetypes, Modify).some(({ component, set }) => !component && set.solid);
  const examples = [...classes.values()].map((members) => ({
    other: members[0],
    isStatic: members.some((member) => statics.has(member)),
  }));
  [...classes.values()].forEach((members, collisionClass) => {
    const contactFlags = examples.reduce(
      (bits, { other, isStatic }) => bits | flagsFor(members[0], other, isStatic, anyMayBeSolid),
      0,
    );
    for (const member of members) Object.assign(member, { collisionClass, contactFlags });
  });
  return {
    classExamples: archetypes.map(({ collisionClass }) => examples[collisionClass].other),
    hasStayRule: archetypes.map(({ rules }) => rules.some(({ rule }) => rule.when === "stay")),
  };
}

const namedByRules = ({ onCollide }: Preset) => onCollide.map((rule) => rule.with);

function names({ rules }: Archetype, other: Archetype): boolean {
  for (let i = 0; i < rules.length; i++) if (isAny(other, rules[i].rule.with)) return true;
  return false;
}

/** Which contacts a dynamic entity has to look for, on account of one other archetype. Most need no query at all. */
function flagsFor(own: Archetype, other: Archetype, isStatic: boolean, anyMayBeSolid: boolean): number {
  if (!(own.flags & other.flags & Flag.COLLIDABLE) || !(names(own, other) || names(other, own))) return 0;
  const presses =
    (anyMayBeSolid && (own.flags | other.flags) & Flag.BODY) ||
    (own.flags & Flag.BODY && other.flags & Flag.SOLID) ||
    (own.flags & Flag.SOLID && other.flags & Flag.BODY);
  const overlaps = isStatic && !walls(other, own);
  return Flag.HAS_CONTACT_RULES | (presses ? Flag.HAS_SOLID_RULES : 0) | (overlaps ? Flag.HAS_STATIC_RULES : 0);
}

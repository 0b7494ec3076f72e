// Bits of an entity's `flags`: what the hot loops need to know without following a pointer.

export const ALIVE = 1 << 0;
/** Still where the level put it, and so found through the level's grid. */
export const STATIC = 1 << 1;
export const TILE = 1 << 2;
export const COLLIDABLE = 1 << 3;
export const BODY = 1 << 4;
export const CHARACTER = 1 << 5;
export const ON_PATH = 1 << 6;
export const SOLID = 1 << 7;
/** Solid only from above. */
export const ONE_WAY = 1 << 8;
/** Solid only for some tags. */
export const FILTERED_SOLID = 1 << 9;
export const LADDER = 1 << 10;
export const CONVEYOR = 1 << 11;
/** Passing down through one-way platforms. */
export const DROPPING = 1 << 12;
/** Some collision rule, its own or another's, could apply between it and a solid that stops it. */
export const HAS_SOLID_RULES = 1 << 13;
/** …or a static entity that it can overlap. */
export const HAS_STATIC_RULES = 1 << 14;
/** …or anything at all. */
export const HAS_CONTACT_RULES = 1 << 15;
/** In a predicted world: an object that is only interpolated. It can be met and hit, but no system runs it. */
export const REMOTE = 1 << 16;
export const ROUND = 1 << 17;
export const SLOPE = 1 << 18;
/** A body that nothing steers. */
export const LOOSE = 1 << 19;
export const ZONE = 1 << 20;

/** What movement must be able to find, when it is dynamic. */
export const OBSTACLE = SOLID | LADDER | ZONE;
/** Not just its box. */
export const SHAPED = ROUND | SLOPE;

/** The flags that follow from the level's rules, and so are no part of an entity's state. */
export const CONTACT_FLAGS = HAS_SOLID_RULES | HAS_STATIC_RULES | HAS_CONTACT_RULES;

// In a level with pointer aim, the upper bits of an input frame hold an angle. So whatever carries inputs carries it.

/** The most input actions that such a level can have. */
export const MAX_ACTIONS_WITH_AIM = 21;
export const AIM_BITS = 0x1ff << MAX_ACTIONS_WITH_AIM;

/** An angle in degrees anticlockwise from the right, as bits of an input frame. It is rounded to a whole degree. */
export const encodeAim = (degrees: number): number =>
  ((((Math.round(degrees) % 360) + 360) % 360) + 1) << MAX_ACTIONS_WITH_AIM;

/** None until the player has aimed. */
export const decodeAim = (input: number): number | undefined =>
  input & AIM_BITS ? ((input & AIM_BITS) >> MAX_ACTIONS_WITH_AIM) - 1 : undefined;

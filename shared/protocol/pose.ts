/** What an object is doing, for its sprite to show. */
export const POSES = ["idle", "run", "jump", "fall", "climb", "slide", "dash"] as const;
export type Pose = (typeof POSES)[number];

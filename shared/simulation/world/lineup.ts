/** As many as a game's `rivals` may be. */
export const MAX_RIVALS = 128;

export const SKILLS = ["easy", "normal", "hard"] as const;
export type Skill = (typeof SKILLS)[number];

/** What a room has chosen for a round, in place of what the game would do. */
export interface Lineup {
  /** In `versus`, so many computer players, however many people play. */
  computers?: number;
  /** Of the computer players. */
  skill?: Skill;
  /** By seat, an index in the game's `teams`. Any other seat joins the smallest team. */
  teams?: Record<number, number>;
}

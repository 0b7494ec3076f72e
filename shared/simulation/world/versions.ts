/** Raised with any change that gives the same game, seed and inputs another hash. Replays name the one that made them. */
export const SIMULATION_VERSION = 1;

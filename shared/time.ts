export const TICK_RATE = 60;
/** Seconds in one tick. */
export const DT = 1 / TICK_RATE;

export const toTicks = (seconds: number): number => Math.round(seconds * TICK_RATE);

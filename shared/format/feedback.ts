import { z } from "zod";
import { inputName, particlesName, seconds, soundName, tagName } from "../schema/fields.ts";

/** A bare string is its `input`. */
export const hold = z.strictObject({
  input: inputName.describe("An input action that a stray tap must not set off, such as one that restarts the level."),
  seconds: seconds.positive().max(10).default(1).describe("How long its key or button is held before it counts."),
});
export type Hold = z.output<typeof hold>;

export const feedback = z.strictObject({
  knockouts: z.boolean().default(false).describe("Tells those nearby whose character died, and who did it."),
  respawnCountdown: z.boolean().default(false).describe("Counts down to the return of a player's character."),
  goal: tagName
    .optional()
    .describe(
      "The name or tag of the placed objects that players make for. Signs and panels keep clear of them, and a " +
        "`race` shows each player's place and progress by their distance to the nearest.",
    ),
  holds: z.array(hold).default([]).describe("Input actions that take a hold. Everyone is told who used one."),
  victory: z
    .strictObject({
      seconds: seconds.max(4).default(2).describe("How long the results table waits."),
      sound: soundName.optional().describe("Played once."),
      particles: particlesName.optional().describe("Burst over the winners, again and again."),
    })
    .optional()
    .describe("A celebration between a win and its results."),
});
export type Feedback = z.output<typeof feedback>;

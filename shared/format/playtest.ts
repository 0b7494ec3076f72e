import { z } from "zod";
import { condition } from "../schema/conditions.ts";
import { inputName } from "../schema/fields.ts";

export const scriptEntry = z
  .strictObject({
    tick: z.int().min(0).describe("It takes effect in the step that starts at this tick."),
    player: z.int().min(0).default(0).describe("Counted from 0."),
    press: z.array(inputName).default([]).describe("Input actions to hold down."),
    release: z.array(inputName).default([]).describe("Input actions to let go."),
    aim: z.number().optional().describe("Where the pointer aims from now on, in degrees anticlockwise from the right."),
  })
  .refine(
    ({ press, release, aim }) => press.length + release.length > 0 || aim !== undefined,
    'an input needs "press" or "release"',
  );
export type ScriptEntry = z.output<typeof scriptEntry>;

export const script = z.array(scriptEntry);

export const playtest = z.strictObject({
  description: z.string().optional().describe("What the run shows."),
  level: z.string().optional().describe("A level's id. Default: the first."),
  players: z.int().min(0).max(1024).default(1).describe("How many join at the start."),
  seed: z.int().default(1).describe("Fixes all that is random."),
  ticks: z.int().min(1).default(18_000).describe("The run stops here if the level has not ended, at 60 a second."),
  counters: z
    .record(z.string(), z.number())
    .optional()
    .describe("Kept counters as an earlier level left them: the level's, and each player's."),
  inputs: script.default([]).describe("What the players press."),
  expect: z
    .strictObject({
      status: z
        .enum(["won", "lost", "playing"])
        .default("won")
        .describe("How the level must stand at the end, unless it is a `draw`. It is `won` whoever wins it."),
      playerStatus: z
        .enum(["won", "lost", "playing"])
        .optional()
        .describe("How player 0, with their team, must stand."),
      winner: z.int().min(0).optional().describe("The player who must come first."),
      draw: z.boolean().optional().describe("Whether the level must end with nobody ahead, as a tie in `versus` does."),
      that: z.array(condition).optional().describe("Conditions that must hold at the end, for player 0."),
      minScore: z.number().optional().describe("The least that the scripted players must score, added up."),
      maxDeaths: z.int().min(0).optional().describe("The most that they may die, added up."),
    })
    .prefault({})
    .describe("The outcome that it must reach."),
});
export type Playtest = z.output<typeof playtest>;

import { z } from "zod";
import { added } from "../schema/added.ts";
import { stat } from "../schema/conditions.ts";
import { color, seconds } from "../schema/fields.ts";
import { feedback } from "./feedback.ts";
import { music } from "./music.ts";
import { backdrop, particles, sound } from "./presentation.ts";

export const FORMAT_VERSION = 1;

export const counter = z
  .strictObject({
    per: z.enum(["level", "team", "player", "object"]).default("level").describe("Who has one each."),
    start: z.number().default(0).describe("Its value until something changes it."),
    min: z.number().optional().describe("No action takes it lower."),
    max: z.number().optional().describe("No action takes it higher."),
    keep: z
      .enum(["level", "room", "forever"])
      .default("level")
      .describe("`room` lasts through levels and rounds. `forever` is a player's, and is saved for their next visit."),
  })
  .superRefine(({ per, start, min = start, max = start, keep }, context) => {
    if (start < min || start > max) context.addIssue(`"start" is ${start}, which is not between "min" and "max"`);
    if (keep === "forever" && per !== "player")
      context.addIssue('only a player keeps a counter forever. Add "per": "player"');
    else if (keep === "room" && per === "object")
      context.addIssue('an object ends with its level. Write "per": "player"');
  });
export type Counter = z.output<typeof counter>;

export const config = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION).default(FORMAT_VERSION).describe("The version of the game format."),
  mapReaderVersion: added(
    z
      .literal([1, 2])
      .default(1)
      .describe("How Tiled and LDtk levels are read. 2 adds slopes, circles, ladder tops and more: see importing.md."),
  ),
  mode: z
    .enum(["coop", "race", "versus"])
    .default("coop")
    .describe(
      "`coop` has one outcome for all, `race` a finishing order, and `versus` rounds that a player or team wins.",
    ),
  maxPlayers: z.int().min(1).max(1024).default(8).describe("Seats in a room."),
  gravity: z.number().default(900).describe("Downward pull, in units a second squared. Jumping needs it above 0."),
  view: z
    .strictObject({
      width: z.number().positive().default(480).describe("In units."),
      height: z.number().positive().default(270).describe("In units."),
      crop: added(
        z.boolean().default(true).describe("Whether a phone may show less of it, larger, around the character."),
      ),
    })
    .prefault({})
    .describe("How much of the level a player sees."),
  lives: z.int().min(1).optional().describe("For each player, in each level. Default: unlimited."),
  characters: z
    .enum(["copy", "share"])
    .default("copy")
    .describe("Each player gets a copy of every character, or players share one of each."),
  respawnDelay: seconds.default(1).describe("From a character's death to its return."),
  counters: z.record(z.string(), counter).optional().describe("Counters by name. One that is declared needs no `of`."),
  stats: z.array(stat).optional().describe("What the HUD shows. Default: score, and health, lives and time in use."),
  teams: z
    .array(
      z.strictObject({
        name: z.string().min(1).describe("Also what a `TeamComponent` calls it."),
        color: color.optional().describe("Worn in place of the players' own."),
      }),
    )
    .default([])
    .describe("Players are dealt into these. With none they are one team, or in `versus` each their own."),
  exactCooldowns: added(
    z
      .boolean()
      .default(false)
      .describe(
        "A `cooldown`, or a `ProximityComponent`'s `every`, keeps its exact rate. Otherwise it is rounded to whole ticks.",
      ),
  ),
  friendlyFire: z.boolean().default(false).describe("Whether attacks hurt their owner's team."),
  timeLimit: seconds
    .positive()
    .optional()
    .describe("Ends a level: as a loss in `coop`, with those still running out in `race`, by score in `versus`."),
  scoreLimit: z.number().positive().optional().describe("In `versus`, the score that wins a round."),
  rounds: z.int().min(1).default(1).describe("In `versus`, the rounds to win for the match."),
  killScore: z.number().default(1).describe("In `versus`, the score for killing an opponent's character."),
  rivals: z.int().min(0).max(128).default(0).describe("In `versus`, computer players fill a room up to this many."),
  countdown: seconds.default(3).describe("In `race` and `versus`, the wait before a level starts."),
  finishWindow: seconds.default(15).describe("In `race`, how long the others have once someone has finished."),
  backgroundColor: color.default("#1d2333").describe("Behind everything."),
  background: z.array(backdrop).default([]).describe("Parallax layers, from the back."),
  sounds: z.record(z.string(), sound).default({}).describe("Sound effects by name."),
  music: music.optional().describe("Plays in a loop."),
  feedback: added(feedback.prefault({}).describe("What players are told about knockouts, progress and victory.")),
  particles: z.record(z.string(), particles).default({}).describe("Bursts of particles by name."),
});
export type Config = z.output<typeof config>;

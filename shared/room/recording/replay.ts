import { z } from "zod";
import type { Finisher } from "../../protocol/replays.ts";
import { type Lineup, MAX_RIVALS, SKILLS } from "../../simulation/world/lineup.ts";

const status = z.enum(["playing", "won", "lost"]);
const profile = z.object({ name: z.string(), color: z.string() });
export type Profile = z.output<typeof profile>;

const counts = z.record(z.string(), z.number());

const finisher: z.ZodType<Finisher> = z.object({
  seat: z.int(),
  ...profile.shape,
  computer: z.boolean(),
  score: z.number(),
  deaths: z.number(),
  status,
  place: z.int(),
  finishedAt: z.int(),
});

const lineup: z.ZodType<Lineup> = z.object({
  computers: z.int().min(0).max(MAX_RIVALS).optional(),
  skill: z.enum(SKILLS).optional(),
  teams: z.record(z.string(), z.int()).optional(),
});

/** One round, as all that decided it and how it came out. docs/replays.md explains each field. */
export const replay = z.object({
  engineVersion: z.string(),
  simulationVersion: z.int(),
  plugins: z.array(z.string()),
  recordedAt: z.string(),
  game: z.object({ id: z.string(), version: z.string() }),
  level: z.string(),
  seed: z.int(),
  maxEntities: z.int().min(0),
  lineup: lineup.optional(),
  kept: z.object({ level: counts, computers: z.record(z.string(), counts) }).optional(),
  arrivals: z.array(profile.extend({ counters: counts.optional() })),
  tape: z.string(),
  ticks: z.int().min(0),
  ending: z.enum(["finished", "stopped", "crashed"]),
  error: z.string().optional(),
  hash: z.string().optional(),
  result: z.object({ status, players: z.array(finisher) }),
  files: z.record(z.string(), z.string()).optional(),
});
export type Replay = z.output<typeof replay>;

/** A replay cannot be read or played. The message says why, and reads on from the replay's name. */
export class ReplayError extends Error {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

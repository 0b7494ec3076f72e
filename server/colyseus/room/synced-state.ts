import { type SchemaType, schema, t } from "@colyseus/schema";
import type { Config } from "../../../shared/format/config.ts";
import { PROTOCOL_VERSION } from "../../../shared/protocol/api.ts";
import type { Limits } from "../../../shared/room/ports/limits.ts";

// The synchronized form of shared/protocol/room-state.ts, which explains each field.

export const SyncedPlayer = schema(
  {
    seat: t.uint16(),
    name: t.string(),
    color: t.string(),
    team: t.int16().default(-1),
    score: t.float64().default(0),
    lives: t.number().default(-1),
    deaths: t.number().default(0),
    wins: t.number().default(0),
    status: t.string().default("playing"),
    place: t.uint16().default(0),
    time: t.float64().default(-1),
    connected: t.boolean().default(true),
    computer: t.boolean().default(false),
    ready: t.boolean().default(false),
  },
  "Player",
);
export type SyncedPlayer = SchemaType<typeof SyncedPlayer>;

export const SyncedRoom = schema(
  {
    code: t.string(),
    private: t.boolean(),
    lobby: t.boolean().default(false),
    game: t.string(),
    version: t.string(),
    mode: t.string(),
    maxPlayers: t.uint16(),
    level: t.string(),
    actions: t.array("string"),
    teams: t.array("string"),
    maxComputers: t.uint16().default(0),
    skill: t.string().default("normal"),
    ranked: t.boolean().default(true),
    epoch: t.uint32().default(0),
    phase: t.string(),
    countdown: t.number(),
    round: t.number(),
    outcome: t.string(),
    nextLevel: t.string(),
    matchOver: t.boolean(),
    replay: t.string().default(""),
    saved: t.string().default(""),
    record: t.boolean().default(false),
    host: t.string().default(""),
    players: t.map(SyncedPlayer),
    spectators: t.map("string"),
    teamScores: t.array("float64"),
    protocol: t.uint16().default(PROTOCOL_VERSION),
    removed: t.map("string"),
  },
  "Room",
);
export type SyncedRoom = SchemaType<typeof SyncedRoom>;

/** A player's key and fields, but for the name. */
const PLAYER_BYTES = 100;
const BYTES_PER_CODE_POINT = 4;

/** About the most bytes that a full room's state encodes to. */
export function largestState({ maxPlayers, rivals }: Config, limits: Limits): number {
  const people = Math.max(maxPlayers, rivals) + limits.spectators;
  return people * (PLAYER_BYTES + limits.nameLength * BYTES_PER_CODE_POINT);
}

import { type ArraySchema, type MapSchema, type SchemaType, schema, t } from "@colyseus/schema";
import type { Config } from "../../../shared/format/config.ts";
import { PROTOCOL_VERSION } from "../../../shared/protocol/api.ts";
import type { RoomState } from "../../../shared/protocol/room-state.ts";
import { REMOVALS_SHOWN } from "../../../shared/room/members/removals.ts";
import type { Limits } from "../../../shared/room/ports/limits.ts";

// The synchronized form of shared/protocol/room-state.ts, which explains each field.

const SyncedPlayer = schema(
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
    absentHost: t.string().default(""),
  },
  "Room",
);
export type SyncedRoom = SchemaType<typeof SyncedRoom>;

/** Colyseus sends only the fields whose value changes. */
export function copyState(state: RoomState, synced: SyncedRoom): void {
  const { players, spectators, removed, actions, teams, teamScores, ...fields } = state;
  Object.assign(synced, fields);
  copyMap(players, synced.players, (player, known = new SyncedPlayer()) => Object.assign(known, player));
  copyMap(spectators, synced.spectators, (name) => name);
  copyMap(removed, synced.removed, (name) => name);
  copyList(actions, synced.actions);
  copyList(teams, synced.teams);
  copyList(teamScores, synced.teamScores);
}

function copyMap<From, To>(from: Record<string, From>, to: MapSchema<To>, copy: (value: From, known?: To) => To): void {
  for (const key of to.keys()) if (!Object.hasOwn(from, key)) to.delete(key);
  for (const [key, value] of Object.entries(from)) {
    const known = to.get(key);
    const copied = copy(value, known);
    if (copied !== known) to.set(key, copied);
  }
}

function copyList<Item>(from: Item[], to: ArraySchema<Item>): void {
  if (from.length === to.length && from.every((item, i) => item === to[i])) return;
  to.clear();
  to.push(...from);
}

/** A player's key and fields, but for the name. */
const PLAYER_BYTES = 100;
const BYTES_PER_CODE_POINT = 4;

/** About the most bytes that a full room's state encodes to. */
export function largestState({ maxPlayers, rivals }: Config, limits: Limits): number {
  const people = Math.max(maxPlayers, rivals) + limits.spectators + REMOVALS_SHOWN;
  return people * (PLAYER_BYTES + limits.nameLength * BYTES_PER_CODE_POINT);
}

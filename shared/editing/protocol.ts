// What passes between the editor's pages and `romp dev`. It is internal, like inputs and snapshots.
import { z } from "zod";
import type { LevelData } from "../format/game.ts";
import type { Documents, Json, JsonObject, Path } from "./documents.ts";
import type { Edit } from "./edits.ts";
import type { GameFields } from "./fields.ts";
import { MOST_CELLS } from "./tiles.ts";

export const EDITOR_LIMITS = {
  /** One image or sound. */
  assetBytes: 8 * 2 ** 20,
  /** One message, and one game file after an edit. */
  documentBytes: 16 * 2 ** 20,
} as const;

/** Edits that are applied together. Each page numbers its own from 1. */
export interface Change {
  number: number;
  edits: Edit[];
  /** The id of its undo step, and that of the step which it takes back. By these an undo restores the files' text. */
  step?: string;
  undoes?: string;
  /**
   * For an undo that leads back to a game with no errors: the number of the first change that it takes back. It is
   * refused if, with what others have done since then, it would bring an error.
   */
  since?: number;
}

const point = z.strictObject({ x: z.number(), y: z.number() });
const json = z.custom<Json>();
const object = z.custom<JsonObject>((value) => typeof value === "object" && value !== null && !Array.isArray(value));
const path = z.array(z.string()).min(1).max(100);
const guard = z.strictObject({ value: json.optional() }).optional();
const place = z.strictObject({ x: json.optional(), y: json.optional() });
const stepId = z.string().max(100).optional();
const after = z.string().nullable();

const edit: z.ZodType<Edit> = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("set"), path, value: json.optional(), if: guard }),
  z.strictObject({ kind: z.literal("place"), path, at: place, if: place.optional() }),
  z.strictObject({ kind: z.literal("insert"), path, item: object, after: after.optional() }),
  z.strictObject({ kind: z.literal("remove"), path, if: guard }),
  z.strictObject({ kind: z.literal("move"), path, after }),
  z.strictObject({
    kind: z.literal("paint"),
    path,
    tile: object.nullable(),
    spans: z
      .array(z.tuple([z.number().min(-1e9).max(1e9), z.number().min(-1e9).max(1e9), z.int().min(1)]))
      .refine((spans) => spans.reduce((sum, span) => sum + span[2], 0) <= MOST_CELLS),
    only: object.nullable().optional(),
    symbol: z.string().max(3).optional(),
    shrink: z
      .strictObject({
        to: z.tuple([z.number(), z.number(), z.number(), z.number()]),
        legend: z.boolean(),
        rows: z.array(z.tuple([z.number(), z.number(), z.int()])).optional(),
        absent: z.array(z.string()).optional(),
      })
      .optional(),
  }),
]);

const presence = z.strictObject({
  name: z.string().max(100),
  color: z.string().regex(/^#[\da-f]{6}$/i),
  /** The id of the level that they have open. None while they play. */
  level: z.string().max(300).optional(),
  pointer: point.optional(),
  /** The keys of placed objects. */
  selection: z.array(z.string().max(40)).max(1000),
});
export type Presence = z.output<typeof presence>;

export const pageMessage = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("changes"),
    changes: z.array(
      z.strictObject({
        number: z.int(),
        edits: z.array(edit),
        step: stepId,
        undoes: stepId,
        since: z.int().optional(),
      }),
    ),
  }),
  z.strictObject({ type: z.literal("presence"), presence }),
  /** Takes the game room with this code to a level: from its start, with one player at a point, or as it is. */
  z.strictObject({
    type: z.literal("play"),
    room: z.string(),
    player: z.string(),
    level: z.string(),
    from: z.union([z.literal("start"), point]).optional(),
  }),
  /** Asks for a Tiled or LDtk level, to show. */
  z.strictObject({ type: z.literal("map"), level: z.string() }),
  /** Saves the last winning run as a playtest. */
  z.strictObject({ type: z.literal("keep") }),
]);
export type PageMessage = z.output<typeof pageMessage>;

export interface Problem {
  severity: "error" | "warning";
  /** As far as the file's value has it. */
  path: Path;
  line: number;
  message: string;
}

/** What the server found as it last loaded the game. */
export interface GameReport {
  /** Of the last good version, which plays on while the game `isBroken`. */
  version: string;
  isBroken: boolean;
  problems: Problem[];
  /** The images and sounds by their path in the game, each with a text that changes when it does. */
  assets: Record<string, string>;
  /** The files that an undo may bring back, and whose names a new level therefore leaves free. */
  restorable: string[];
  /** The levels that come from Tiled or LDtk. */
  maps: { id: string; name: string; file: string }[];
  /** For each file that the editor cannot change, the presets and levels that it seems to name, folded. */
  namesOutOfReach?: Record<string, string[]>;
}

/** Why something was not saved. */
export interface Refusal {
  code:
    | "disk_full"
    | "read_only"
    | "not_allowed"
    | "too_large"
    | "unreadable"
    | "waiting"
    | "taken"
    | "outdated"
    | "would_break"
    | "failed";
  file: string;
  detail?: string;
}

export type ServerMessage =
  | {
      type: "welcome";
      documents: Documents;
      /** The files that are there, but cannot be parsed. */
      unreadable: string[];
      /** The number of this page's last change that the server has dealt with. */
      saved: number;
      /** Differs at each start of the server, as the keys of list items do. */
      run: string;
      /** The files that have changed in this run, as it first read them. A page matches its old keys with these. */
      originals: Documents;
      fields: GameFields;
      partBytes: number;
    }
  /** They are on disk. */
  | { type: "changes"; page: string; changes: Change[] }
  /** These changes of this page were not saved. */
  | { type: "refused"; numbers: number[]; refusal: Refusal }
  /** This change of this page and its later ones are to be sent again, once `file` can be parsed. */
  | { type: "deferred"; number: number; file: string }
  /** This change of this page is saved without its edits in `file`, whose subject has gone. */
  | { type: "missed"; number: number; file: string }
  /** Files that another program has saved, or with `null` deleted or left unreadable. */
  | { type: "files"; files: Record<string, Json>; unreadable: string[] }
  | { type: "report"; report: GameReport }
  | { type: "presence"; page: string; presence?: Presence }
  | { type: "map"; data: LevelData }
  /** A level was won. A run that did not go from the start, unedited, to the end cannot be kept. */
  | { type: "won"; level: string; canKeep: boolean }
  | { type: "kept"; file: string };

/** The Colyseus message types. Each message is JSON; a page sends it in parts that fit the server's limit. */
export const EditorWire = { part: "part", lastPart: "last", message: "message" } as const;

/** The close code after a message that the server could not take. To send it again would not help. */
export const NOT_UNDERSTOOD = 4400;

import { createHash } from "node:crypto";
import { gunzipSync, gzipSync } from "node:zlib";
import { z } from "zod";
import { type Replay, ReplayError, replay } from "../../../shared/room/recording/replay.ts";
import { decode } from "../../content/files/decode.ts";

const FORMAT = "romp-replay";
const FORMAT_VERSION = 1;
/** Unpacked. It keeps a hostile file from exhausting memory. */
const MAX_BYTES = 256 * 2 ** 20;

const envelope = z.looseObject({ format: z.literal(FORMAT), formatVersion: z.int().min(1) });

const checksumOf = (body: unknown): string =>
  createHash("sha256")
    .update(JSON.stringify(body ?? null))
    .digest("hex");

export function encodeReplay(body: Replay): Buffer {
  const file = { format: FORMAT, formatVersion: FORMAT_VERSION, checksum: checksumOf(body), replay: body };
  return gzipSync(JSON.stringify(file));
}

/** Takes a file that has been unzipped too. */
export function decodeReplay(bytes: Buffer): Replay {
  const file = envelope.safeParse(parse(unzip(bytes))).data;
  if (!file) throw new ReplayError("is not a Romp replay.");
  if (file.formatVersion > FORMAT_VERSION) {
    const formats = `format ${file.formatVersion}, and this version reads up to ${FORMAT_VERSION}`;
    throw new ReplayError(`is from a newer version of Romp: it has ${formats}. Update Romp.`);
  }
  if (file.checksum !== checksumOf(file.replay)) throw new ReplayError("has been altered: its checksum is wrong.");
  const { data, error } = replay.safeParse(file.replay);
  if (error) throw new ReplayError(`is damaged: ${error.issues[0].path.join(".")}: ${error.issues[0].message}.`);
  return data;
}

function unzip(bytes: Buffer): string {
  if (bytes.length === 0) throw new ReplayError("is empty.");
  if (bytes[0] !== 0x1f) return decode(bytes).text;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_BYTES }).toString();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ERR_BUFFER_TOO_LARGE") throw new ReplayError(`unpacks to more than ${MAX_BYTES / 2 ** 20} MB.`);
    throw new ReplayError(
      code === "Z_BUF_ERROR" ? "is truncated: its end is missing." : "has been altered or damaged.",
    );
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (text.slice(0, 100).includes(FORMAT)) throw new ReplayError("is truncated or damaged: it is not valid JSON.");
    return undefined;
  }
}

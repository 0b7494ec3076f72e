import { Protocol } from "@colyseus/core";
import { decode } from "@colyseus/schema";
import { unpack } from "msgpackr";

const CONTROL_FRAMES: ReadonlySet<number | undefined> = new Set([
  Protocol.JOIN_ROOM,
  Protocol.LEAVE_ROOM,
  Protocol.PING,
]);

/**
 * What is wrong with a frame from a client, if anything. Left to itself, Colyseus decodes a frame's type outside any
 * `try`, ignores some frames in silence, and answers others with a stack trace in the log and a close with no reason.
 */
export function frameFault(frame: Buffer): string | undefined {
  const kind = frame[0];
  if (CONTROL_FRAMES.has(kind)) return undefined;
  if (kind !== Protocol.ROOM_DATA && kind !== Protocol.ROOM_DATA_BYTES) {
    return "Only what `send` and `sendBytes` write is understood.";
  }
  try {
    const cursor = { offset: 1 };
    const type = decode.stringCheck(frame, cursor) ? decode.string(frame, cursor) : decode.number(frame, cursor);
    // Colyseus would take these for the keys of its own catch-all and binary handlers.
    if (type === undefined || type === "*" || (typeof type === "string" && type.startsWith("_$b"))) {
      return "The message has no valid type.";
    }
    if (kind === Protocol.ROOM_DATA && cursor.offset < frame.length) unpack(frame.subarray(cursor.offset));
    return undefined;
  } catch {
    return "The message could not be decoded.";
  }
}

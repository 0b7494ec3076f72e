import { Protocol } from "@colyseus/core";
import { unpack } from "msgpackr";
import { Wire } from "../../../shared/protocol/wire.ts";

const CONTROL_FRAMES: ReadonlySet<number | undefined> = new Set([
  Protocol.JOIN_ROOM,
  Protocol.LEAVE_ROOM,
  Protocol.PING,
]);

// The one-byte forms of MessagePack, which are all that a message's type needs.
const LARGEST_SMALL_NUMBER = 0x7f;
const SHORT_TEXT = 0xa0;
const LONGEST_SHORT_TEXT = 31;
/** Rules out the keys of Colyseus's own handlers too, which are `*` and `_$b…`. */
const TYPE_NAME = /^[\w.:-]+$/;

/** A client answers with this once it has its reconnection token. */
export const isConfirmation = (frame: Buffer): boolean => frame[0] === Protocol.JOIN_ROOM;

/** An input's payload follows the two bytes that this reads. */
export const isInput = (frame: Buffer): boolean => frame[0] === Protocol.ROOM_DATA_BYTES && frame[1] === Wire.input;

/**
 * What is wrong with a frame from a client, if anything. Left to itself, Colyseus decodes a frame's type outside any
 * `try`, ignores some frames in silence, and answers others with a stack trace in the log and a close with no reason.
 */
export function frameFault(frame: Buffer): string | undefined {
  const code = frame[0];
  if (CONTROL_FRAMES.has(code)) return undefined;
  if (code !== Protocol.ROOM_DATA && code !== Protocol.ROOM_DATA_BYTES) {
    return "Only what `send` and `sendBytes` write is understood.";
  }
  const payloadStart = endOfType(frame);
  if (payloadStart === undefined) return "The message has no valid type.";
  try {
    if (code === Protocol.ROOM_DATA && payloadStart < frame.length) unpack(frame.subarray(payloadStart));
    return undefined;
  } catch {
    return "The message could not be decoded.";
  }
}

function endOfType(frame: Buffer): number | undefined {
  const lead = frame[1];
  if (lead <= LARGEST_SMALL_NUMBER) return 2;
  if (!(lead >= SHORT_TEXT && lead <= SHORT_TEXT + LONGEST_SHORT_TEXT)) return undefined;
  const end = 2 + lead - SHORT_TEXT;
  return end <= frame.length && TYPE_NAME.test(frame.toString("latin1", 2, end)) ? end : undefined;
}

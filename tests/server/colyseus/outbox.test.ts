import { randomBytes } from "node:crypto";
import { getMessageBytes, Protocol } from "@colyseus/core";
import { expect, test } from "vitest";
import { Sender } from "ws";
import { socketFrame } from "../../../server/colyseus/services/outbox.ts";

const framedByWs = (message) => Buffer.concat(Sender.frame(message, { fin: true, opcode: 2 }));

test.for([1, 123, 124, 125, 126, 65_533, 65_534, 65_535, 65_536])(
  "%i bytes are framed just as Colyseus and ws would",
  (length) => {
    const bytes = randomBytes(length);
    const message = getMessageBytes.raw(Protocol.ROOM_DATA_BYTES, 7, undefined, bytes);
    expect(socketFrame(bytes).equals(framedByWs(bytes))).toBe(true);
    expect(socketFrame(bytes, 7).equals(framedByWs(message))).toBe(true);
  },
);

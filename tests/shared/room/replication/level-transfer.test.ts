import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { Wire } from "../../../../shared/protocol/wire.ts";
import { LevelTransfer } from "../../../../shared/room/replication/level-transfer.ts";

const TURNS_A_SECOND = 20;
/** The round trip, at 150 ms. */
const RECEIPT_TURNS = 3;

const packed = (bytes) => ({ bytes, hash: `${bytes.length}` });

/** Steps a transfer over a line of a given speed. `longestWait` is what a ping would spend behind the level. */
function download(level, kilobits, transfer = new LevelTransfer()) {
  const perTurn = (kilobits * 1000) / 8 / TURNS_A_SECOND;
  const parts = [];
  let [offer, turn, freeAt, longestWait] = [0, 0, 0, 0];
  let receipts = [];
  const sink = {
    sendBytes(type, bytes) {
      freeAt = Math.max(freeAt, turn) + bytes.length / perTurn;
      longestWait = Math.max(longestWait, (freeAt - turn) / TURNS_A_SECOND);
      if (type === Wire.levelOffer) offer = JSON.parse(Buffer.from(bytes)).id;
      else parts.push(bytes);
      receipts.push({ at: freeAt + RECEIPT_TURNS, offer, received: parts.reduce((sum, part) => sum + part.length, 0) });
    },
  };
  for (; turn < 10_000 && !transfer.advance(sink, packed(level)); turn++) {
    for (const receipt of receipts) if (receipt.at <= turn) transfer.acknowledge(receipt);
    receipts = receipts.filter(({ at }) => at > turn);
  }
  return { bytes: Buffer.concat(parts), seconds: turn / TURNS_A_SECOND, longestWait };
}

const level = randomBytes(945_000);

test.for([
  { kilobits: 100, seconds: 80, wait: 1.5 },
  { kilobits: 640, seconds: 13, wait: 0.5 },
  { kilobits: 50_000, seconds: 3, wait: 0.1 },
])("945 kB at $kilobits kbit/s take under $seconds s, and hold a ping under $wait s", ({ kilobits, seconds, wait }) => {
  const result = download(level, kilobits);
  expect(result.bytes.equals(level)).toBe(true);
  expect(result.seconds).toBeLessThan(seconds);
  expect(result.longestWait).toBeLessThan(wait);
});

test("a small level needs no round trip, and a large one is not sent again for a restart", () => {
  const transfer = new LevelTransfer();
  const small = randomBytes(10_000);
  expect(download(small, 640, transfer)).toMatchObject({ bytes: small, seconds: 0 });
  download(level, 50_000, transfer);
  expect(download(Buffer.from(level), 640, transfer)).toMatchObject({ bytes: Buffer.alloc(0), seconds: 0 });
});

test("a client that sends no receipt, or one for another offer, is sent only the offer", () => {
  const transfer = new LevelTransfer();
  const types = [];
  for (let turn = 0; turn < 10; turn++) {
    expect(transfer.advance({ sendBytes: (type) => types.push(type) }, packed(level))).toBe(false);
    transfer.acknowledge({ offer: -1, received: level.length });
  }
  expect(types).toEqual([Wire.levelOffer]);
});

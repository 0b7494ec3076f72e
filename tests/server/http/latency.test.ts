import { EventEmitter } from "node:events";
import { CloseCode } from "@colyseus/sdk";
import { expect, onTestFinished, test, vi } from "vitest";
import { delayTraffic } from "../../../server/http/latency.ts";
import { namesIn, play, serveMeadow } from "./fixture.ts";

test("delayed traffic keeps its order and its bytes both ways, and closes last", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const seen = [];
  const socket = new EventEmitter();
  const stream = { writable: true, write: (bytes) => seen.push(`out ${bytes[0]}`) };
  delayTraffic(socket, stream, 75);
  socket.on("message", (text) => seen.push(`in ${text}`));
  socket.on("close", () => {
    stream.writable = false;
    seen.push("closed");
  });

  const reused = Uint8Array.of(1);
  stream.write(reused);
  stream.write(reused.fill(2));
  socket.emit("message", "a");
  socket.emit("close");
  stream.write(reused);
  vi.advanceTimersByTime(74);
  expect(seen).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(seen).toEqual(["out 1", "out 2", "in a", "closed"]);
});

test("a player joins over a simulated round trip, which the ping shows", async () => {
  const room = await play((await serveMeadow({ latency: 100 })).url, { name: "Ada" });
  expect(namesIn(room)).toEqual(["Ada"]);
  expect(await new Promise((resolve) => room.ping(resolve))).toBeGreaterThan(90);
  expect(await room.leave()).toBe(CloseCode.CONSENTED);
});

import { EventEmitter } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { delayTraffic } from "../../server/http/latency.ts";
import { namesIn, play, serveMeadow } from "./fixture.ts";

test("delayed traffic keeps its order and its bytes both ways, and closes last", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const seen = [];
  const socket = Object.assign(new EventEmitter(), {
    send: (bytes) => seen.push(`out ${bytes[0]}`),
    close: (code) => seen.push(`close ${code}`),
  });
  delayTraffic(socket, 75);
  socket.on("message", (text) => seen.push(`in ${text}`)).on("close", () => seen.push("closed"));

  const reused = Uint8Array.of(1);
  socket.send(reused);
  socket.send(reused.fill(2));
  socket.close(4001);
  socket.emit("message", "a");
  socket.emit("close");
  vi.advanceTimersByTime(74);
  expect(seen).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(seen).toEqual(["out 1", "out 2", "close 4001", "in a", "closed"]);
});

test("a player joins over a simulated round trip, which the ping shows", async () => {
  const room = await play((await serveMeadow({ latency: 100 })).url, { name: "Ada" });
  expect(namesIn(room)).toEqual(["Ada"]);
  expect(await new Promise((resolve) => room.ping(resolve))).toBeGreaterThan(90);
});

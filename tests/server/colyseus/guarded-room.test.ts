// One test for each private member of Colyseus and ws that guarded-room.ts uses, so that an upgrade names what it broke.
import { matchMaker } from "@colyseus/core";
import { expect, test, vi } from "vitest";
import { Wire } from "../../../shared/protocol/wire.ts";
import { roomOf, serve } from "./harness.ts";

test("_onMessage: a frame reaches the guard before Colyseus decodes it", async () => {
  const ada = await (await serve()).join();
  ada.room.connection.send(Uint8Array.of(0xff));
  await expect.poll(() => ada.heard("refused")).toMatchObject([{ code: "bad_message" }]);
});

test("_reservedSeats and _listing: a reconnection joins as a reserved client, and is counted once", async () => {
  const { join, reconnect } = await serve();
  const ada = await join();
  expect((await reconnect(ada.room.reconnectionToken)).id).toBe(ada.id);
  expect((await matchMaker.getRoomById(ada.code)).clients).toBe(1);
});

test("_events and _reservedSeatTimeouts: a closed room goes at once, with the timers of its untaken seats", async () => {
  const { join, post } = await serve({ limits: { reservationSeconds: 600 } });
  const ada = await join();
  await post(`joinById/${ada.code}`, {});
  const open = roomOf(ada);
  const timers = Object.values(open._reservedSeatTimeouts);
  open.room.close("room_crashed");
  await expect.poll(() => [roomOf(ada), timers.map((timer) => timer._destroyed)]).toEqual([undefined, [true]]);
});

test("raw and _socket: a patch passes through the first, and a snapshot is written to the second", async () => {
  const sent = vi.fn();
  const { join } = await serve({ observer: { sent } });
  const ada = await join();
  sent.mockClear();
  ada.room.send("profile", { name: "Ada" });
  await expect.poll(ada.names).toEqual(["Ada"]);
  expect(sent).toHaveBeenCalled();
  ada.room.send(Wire.watch);
  await expect.poll(() => ada.heard(Wire.snapshot).length).toBeGreaterThan(0);
});

import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Failure } from "../../../client/net/api/failure.ts";
import { PROTOCOL_VERSION } from "../../../shared/protocol/api.ts";
import { LOBBY_SECONDS } from "../../../shared/protocol/joining.ts";
import { Wire } from "../../../shared/protocol/wire.ts";

const page = new EventTarget();
vi.stubGlobal("addEventListener", page.addEventListener.bind(page));
vi.stubGlobal("BroadcastChannel", undefined);
const { Session } = await import("../../../client/net/session/session.ts");

let session: InstanceType<typeof Session>;
beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  session.leave();
  vi.useRealTimers();
});

/** A connection whose room is played by the test. */
function connectionOf(sessionId) {
  const handlers = new Map();
  const connection = {
    code: "BCDFGH",
    sessionId,
    token: `token of ${sessionId}`,
    send: vi.fn(),
    close: vi.fn(),
    leave: vi.fn(),
    onMessage(type, handle) {
      handlers.set(type, handle);
      return () => handlers.delete(type);
    },
    listen: (events) => Object.assign(connection, events),
    receive: (type, payload) => handlers.get(type)(payload),
    publish: (state) =>
      connection.onState({ protocol: PROTOCOL_VERSION, players: { [sessionId]: {} }, spectators: {}, ...state }),
  };
  return connection;
}

function enter(state = {}, options = { name: "Ann" }) {
  const transport = { join: vi.fn(), reconnect: vi.fn().mockRejectedValue(new Failure("server_down")) };
  const connection = connectionOf("ann");
  session = new Session(transport, connection, options);
  connection.publish(state);
  return { transport, connection };
}

const pass = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);

test.for([
  ["playing", 30],
  ["lobby", LOBBY_SECONDS],
])("in the phase %s, a page tries to get back for %i seconds", async ([phase, seconds]) => {
  enter({ phase }).connection.onClose();
  await pass(seconds - 1);
  expect(session.failure.value).toBeUndefined();
  await pass(5);
  expect(session.failure.value.code).toBe("server_down");
});

test("after its seat has expired, a page joins anew, keeps its chat and says that it has drawn", async () => {
  const { transport, connection } = enter();
  session.reportBusy(false);
  session.chat.draft.value = "half a li";
  const next = connectionOf("ann again");
  transport.reconnect.mockRejectedValue(new Failure("seat_expired"));
  transport.join.mockRejectedValueOnce(new Failure("server_down")).mockResolvedValue(next);
  connection.onClose();
  await pass(2);
  next.publish();
  expect(transport.join.mock.lastCall[0]).toMatchObject({ code: "BCDFGH", options: { name: "Ann", loading: true } });
  expect([session.id, session.connected.value, session.chat.draft.value]).toEqual(["ann again", true, "half a li"]);
  expect(next.send).toHaveBeenCalledWith(Wire.busy, false);
});

test("someone who was removed while offline is told so, and does not join anew", async () => {
  const { transport, connection } = enter();
  transport.reconnect.mockRejectedValue(new Failure("removed"));
  connection.onClose();
  await pass(1);
  expect(session.failure.value.code).toBe("removed");
  expect(transport.join).not.toHaveBeenCalled();
});

test("a page that is kept for Back and Forward holds its seat, and returns to it", async () => {
  const { transport, connection } = enter();
  page.dispatchEvent(Object.assign(new Event("pagehide"), { persisted: true }));
  await pass(0.5);
  expect(connection.close).toHaveBeenCalled();
  expect(connection.leave).not.toHaveBeenCalled();
  expect(transport.reconnect).toHaveBeenCalledWith("token of ann");
});

test("a spectator who is refused a seat stays one, and a request that a drop has lost is made again", async () => {
  const { transport, connection } = enter({ players: {} }, { spectate: true });
  const next = connectionOf("ann");
  transport.reconnect.mockResolvedValue(next);
  session.takeSeat();
  connection.onClose();
  await pass(1);
  expect(next.send).toHaveBeenCalledWith("takeSeat", undefined);
  expect(session.spectating.value).toBe(false);
  next.receive("refused", { code: "room_full" });
  expect(session.spectating.value).toBe(true);
});

test("a refused chat line is back in the field, and one that was passed on is not", () => {
  const { connection } = enter();
  const { chat } = session;
  chat.draft.value = "hello";
  chat.sendDraft();
  connection.receive("refused", { code: "too_fast" });
  expect(chat.draft.value).toBe("hello");
  chat.sendDraft();
  connection.receive("chat", { from: "ann", text: "hello" });
  connection.receive("refused", { code: "too_fast" });
  expect(chat.draft.value).toBe("");
});

import { expect, test } from "vitest";
import { TickBatch } from "../../../server/rooms/loop/tick-batch.ts";

function agendaWithLog() {
  const done = [];
  const batch = new TickBatch({ takeInput: (_, frame) => done.push(frame), runTick: () => done.push("tick") });
  return { batch, done };
}

test("a batch waits for its last tick, and then no tick sees an input that came after it was due", () => {
  const { batch, done } = agendaWithLog();
  const member = { connection: {} };
  batch.addInput(member, "a");
  batch.addTick(3);
  batch.addTick(3);
  batch.addInput(member, "b");
  expect(done).toEqual([]);
  batch.addTick(3);
  expect(done.splice(0)).toEqual(["a", "tick", "tick", "b", "tick"]);
  batch.addTick(1);
  expect(done).toEqual(["tick"]);
});

test("no tick is lost when the batch shrinks", () => {
  const { batch, done } = agendaWithLog();
  for (const batch of [3, 3, 1]) batch.addTick(batch);
  expect(done).toHaveLength(3);
});

test("an input is let go if its connection has ended meanwhile", () => {
  const { batch, done } = agendaWithLog();
  const member = { connection: {} };
  batch.addInput(member, "old");
  member.connection = {};
  batch.addInput(member, "new");
  batch.addTick(1);
  expect(done).toEqual(["new", "tick"]);
});

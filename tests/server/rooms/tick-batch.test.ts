import { expect, test } from "vitest";
import { Agenda } from "../../../server/rooms/loop/tick-batch.ts";

function agendaWithLog() {
  const done = [];
  const agenda = new Agenda({ takeInput: (_, frame) => done.push(frame), runTick: () => done.push("tick") });
  return { agenda, done };
}

test("a batch waits for its last tick, and then no tick sees an input that came after it was due", () => {
  const { agenda, done } = agendaWithLog();
  const member = { connection: {} };
  agenda.addInput(member, "a");
  agenda.addTick(3);
  agenda.addTick(3);
  agenda.addInput(member, "b");
  expect(done).toEqual([]);
  agenda.addTick(3);
  expect(done.splice(0)).toEqual(["a", "tick", "tick", "b", "tick"]);
  agenda.addTick(1);
  expect(done).toEqual(["tick"]);
});

test("no tick is lost when the batch shrinks", () => {
  const { agenda, done } = agendaWithLog();
  for (const batch of [3, 3, 1]) agenda.addTick(batch);
  expect(done).toHaveLength(3);
});

test("an input is let go if its connection has ended meanwhile", () => {
  const { agenda, done } = agendaWithLog();
  const member = { connection: {} };
  agenda.addInput(member, "old");
  member.connection = {};
  agenda.addInput(member, "new");
  agenda.addTick(1);
  expect(done).toEqual(["new", "tick"]);
});

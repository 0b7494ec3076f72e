import { expect, test } from "vitest";
import { EffectQueue } from "../../../client/world/effect-queue.ts";

const AT_START = { entity: 1, x: 0, y: 0, tick: 0 };
const line = (text, seconds) => ({ ...AT_START, action: "say", text, seconds });

test("after two seconds of loading, only a line that would still be showing is left", () => {
  const queue = new EffectQueue();
  for (const effect of [{ ...AT_START, action: "sound", name: "pop" }, line("Brief", 1.5), line("Welcome", 5)]) {
    queue.receive(effect, false);
  }
  queue.forgetStale(120);
  expect(queue.take(120)).toEqual([line("Welcome", 5)]);
});

test("another line from the same object is not taken for the echo of a predicted one", () => {
  const queue = new EffectQueue();
  queue.predict([line("Hello", 2)]);
  for (const text of ["Ouch", "Hello"]) queue.receive(line(text, 2), false);
  expect(queue.take(0).map(({ text }) => text)).toEqual(["Hello", "Ouch"]);
});

import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { PacedTask } from "../../../../server/authoring/editor/session/paced-task.ts";

beforeEach(() => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] }));
afterEach(() => vi.useRealTimers());

function requestEvery(task, ms, times) {
  for (let i = 0; i < times; i++) {
    task.request();
    vi.advanceTimersByTime(ms);
  }
}

test("a task of unknown cost waits for the end of a first burst of requests", () => {
  const run = vi.fn();
  requestEvery(new PacedTask(run), 80, 12);
  expect(run).not.toHaveBeenCalled();
  vi.advanceTimersByTime(400);
  expect(run).toHaveBeenCalledOnce();
});

test("a task that has proved quick runs in each short pause", () => {
  const run = vi.fn();
  const task = new PacedTask(run);
  task.request();
  task.runIfDue();
  requestEvery(task, 80, 3);
  expect(run).toHaveBeenCalledTimes(4);
});

test("requests that never pause still get a run", () => {
  const run = vi.fn();
  requestEvery(new PacedTask(run), 10, 161);
  expect(run).toHaveBeenCalledOnce();
});

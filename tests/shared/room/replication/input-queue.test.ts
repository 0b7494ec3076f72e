import { describe, expect, it } from "vitest";
import { encodeInput } from "../../../../shared/protocol/input.ts";
import { InputQueue } from "../../../../shared/room/replication/input-queue.ts";

/** `tick(...inputs)` delivers those inputs, and returns the steps that the player is then given. */
function line(scriptable) {
  const queue = new InputQueue(1, scriptable);
  const player = { inputCount: 1, inputs: [0, 0], rewind: 0 };
  let first = 0;
  function tick(...inputs) {
    if (inputs.length > 0) queue.receive(encodeInput({ epoch: 1, first, rewind: 6, inputs }));
    first += inputs.length;
    queue.apply(player);
    return player.inputs.slice(0, player.inputCount);
  }
  return { queue, player, tick };
}

describe("when input comes late", () => {
  const play = ({ tick }) => [tick(1), tick(), tick(), tick(1, 3, 2), tick(2), tick()];

  it("a character waits, and so makes only the moves that its client made", () => {
    const live = line(false);
    expect(play(live)).toEqual([[1], [], [], [1], [3], [2]]);
    expect(live.player.rewind).toBe(6);
  });

  it("a recorded one takes a step in every tick, loses no press, and has no rewind", () => {
    const recorded = line(true);
    expect(play(recorded)).toEqual([[1], [1], [1], [1], [3], [2]]);
    expect(recorded.queue.ack).toBe(4);
    expect(recorded.player.rewind).toBe(0);
  });

  it.each([false, true])("a player who stays silent lets go of their keys (scriptable: %s)", (scriptable) => {
    const { tick } = line(scriptable);
    tick(1);
    for (let silence = 0; silence < 60; silence++) tick();
    expect(tick()).toEqual([0]);
  });
});

it("ticks that were due before an input came do not see it", () => {
  const queue = new InputQueue(1);
  const player = { inputs: [0, 0] };
  queue.receive(encodeInput({ epoch: 1, first: 0, rewind: 0, inputs: [5] }), 2);
  const acks = [0, 1, 2].map(() => {
    queue.apply(player);
    return queue.ack;
  });
  expect([acks, player.inputs[0]]).toEqual([[0, 0, 1], 5]);
});

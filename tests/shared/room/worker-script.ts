// Runs inside worker.test.ts's sandbox: a whole match, from the lobby and back to it.
import { encodeInput } from "../../../shared/protocol/input.ts";
import { Wire } from "../../../shared/protocol/wire.ts";
import { createEngine } from "../../../shared/simulation/engine/engine.ts";
import { bitOf } from "../../../shared/simulation/world/input.ts";
import { openRoom } from "../../support/room.ts";

export async function playMatch(json: string): Promise<string> {
  const host = openRoom({ engine: createEngine(), games: [JSON.parse(json)], lobby: true });
  const received = new Set();
  let peers = ["Ada", "Bo"].map((name) => host.join({ name, onBytes: (type) => received.add(type) }));
  const phases = ["lobby"];
  for (const peer of peers) peer.say(Wire.watch, {});
  peers[0].say("start");
  for (let tick = 0; tick < 3000 && host.state.phase !== "lobby"; tick++) {
    const { phase, epoch, level } = host.state;
    if (phases.at(-1) !== `${phase} ${level}`) phases.push(`${phase} ${level}`);
    const input = encodeInput({ epoch, first: tick, rewind: 0, inputs: [bitOf(host.world(), "right")] });
    for (const peer of peers) host.room.receiveInput(peer, input);
    if (phase === "results") for (const peer of peers) peer.say("ready", { ready: true });
    if (phases.length === 5 && host.world().tick === 10) {
      phases.push("restart");
      await host.restart();
      peers = peers.map((peer) => host.rejoin(peer));
    }
    host.pass(1 / 60);
  }
  const { replays } = host.ports.store;
  return JSON.stringify({ phases: [...phases, host.state.phase], replays, received: [...received] });
}

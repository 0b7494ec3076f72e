import { gunzipSync } from "node:zlib";
import { ClientWorld } from "../../client/world/client-world.ts";
import { SNAPSHOT_TICKS } from "../../shared/protocol/wire.ts";
import { DeltaCache } from "../../shared/room/replication/delta-cache.ts";
import { InputQueue } from "../../shared/room/replication/input-queue.ts";
import { levelMessage, SnapshotWriter } from "../../shared/room/replication/snapshot-writer.ts";
import { mix } from "../../shared/simulation/world/random.ts";
import { scene } from "./scene.ts";

const TICK_MS = 1000 / 60;

/**
 * A level with real clients on both ends of the real netcode, joined by a line whose clock the test turns. The level is
 * a scene, or `{ engine, game, level }`. Each client takes `roundTrip` in ms, `jitter` (up to so many ms more, each
 * way), `fps`, and `stall(now)`: more ms for an input sent at that time.
 */
export function overTheLine(level, ...links) {
  const s = scene({ ...level, players: links.length });
  const { world } = s;
  const cache = new DeltaCache(world);
  const line = { now: 0 };
  const message = gunzipSync(levelMessage(world)).toString();

  const clients = links.map(({ roundTrip = 150, jitter = 0, fps = 60, stall = () => 0 }, seat) => {
    let posted = seat << 20;
    const post = (pipe, bytes, more = 0) => {
      const delay = roundTrip / 2 + more + (jitter * (mix(++posted) >>> 0)) / 2 ** 32;
      pipe.push({ bytes, at: Math.max(pipe.at(-1)?.at ?? 0, line.now + delay) });
    };
    const send = (bytes) => {
      client.messages++;
      post(client.up, bytes, stall(line.now));
    };
    const client = {
      view: undefined,
      seat,
      up: [],
      down: [],
      fps,
      queue: new InputQueue(1),
      writer: new SnapshotWriter(cache, 1),
      nextFrame: 3,
      hidden: false,
      messages: 0,
      /** Of snapshots. */
      bytes: 0,
      effects: [],
      figure: (name, owner) =>
        [...client.view.renderStates].find(({ preset, seat }) => preset.name === name && (owner ?? seat) === seat),
      post: (bytes) => post(client.down, bytes),
      receive(bytes) {
        client.bytes += bytes.length;
        if (client.view) client.view.receive(bytes);
        else client.view = new ClientWorld(JSON.parse(message), bytes, send, level.builtIn);
      },
    };
    return client;
  });

  function serverTick() {
    for (const { queue, seat } of clients) queue.apply(world.seats[seat]);
    s.run(1);
    const isSnapshotDue = world.tick % SNAPSHOT_TICKS === 0;
    if (isSnapshotDue) cache.refresh();
    for (const { writer, queue, seat, post } of clients) {
      writer.collect();
      if (isSnapshotDue) post(writer.write({ player: world.seats[seat], queue, running: true }).slice());
    }
  }

  /** Lets time pass, calling back after each frame of the first client. */
  function pass(ms, afterFrame) {
    for (const end = line.now + ms; line.now < end; line.now++) {
      for (const { up, queue } of clients) while (up[0]?.at <= line.now) queue.receive(up.shift().bytes);
      if (line.now >= world.tick * TICK_MS) serverTick();
      for (const client of clients) {
        while (client.down[0]?.at <= line.now) client.receive(client.down.shift().bytes);
        if (line.now < client.nextFrame) continue;
        const frame = client.nextFrame;
        client.nextFrame += 1000 / client.fps;
        if (client.hidden || !client.view) continue;
        client.view.advance(frame);
        client.effects.push(...client.view.takeEffects());
        if (client.seat === 0) afterFrame?.();
      }
    }
  }

  pass(1000);
  return { ...s, clients, me: clients[0], pass };
}

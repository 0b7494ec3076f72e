import { ClientWorld } from "../../client/world/client-world.ts";
import { DeltaCache } from "../../server/replication/delta-cache.ts";
import { InputQueue } from "../../server/replication/input-queue.ts";
import { SnapshotWriter } from "../../server/replication/snapshot-writer.ts";
import { SNAPSHOT_TICKS } from "../../shared/protocol/wire.ts";
import { scene } from "./scene.ts";

const TICK_MS = 1000 / 60;

/**
 * A level with real clients on both ends of the real netcode, joined by a line whose clock the test turns.
 * Each client takes `roundTrip` in ms, `fps`, and `stall(now)`: more ms for a message sent at that time.
 */
export function overTheLine(level, ...links) {
  const s = scene({ ...level, players: links.length });
  const { world } = s;
  const cache = new DeltaCache(world);
  const line = { now: 0 };

  const clients = links.map(({ roundTrip = 150, fps = 60, stall = () => 0 }, seat) => {
    const up = [];
    const down = [];
    const post = (pipe, bytes, delay) => pipe.push({ bytes, at: Math.max(pipe.at(-1)?.at ?? 0, line.now + delay) });
    const data = JSON.parse(JSON.stringify(world.level.data));
    const view = new ClientWorld({ data, actions: world.actions }, (bytes) => {
      client.messages++;
      post(up, bytes, roundTrip / 2 + stall(line.now));
    });
    const client = {
      view,
      seat,
      up,
      down,
      fps,
      queue: new InputQueue(1),
      feed: new SnapshotWriter(cache, 1),
      nextFrame: 3,
      hidden: false,
      messages: 0,
      effects: [],
      figure: (name, owner) =>
        [...view.figures].find(({ preset, seat }) => preset.name === name && (owner ?? seat) === seat),
      post: (bytes) => post(down, bytes, roundTrip / 2),
    };
    return client;
  });

  function serverTick() {
    for (const { queue, seat } of clients) queue.apply(world.seats[seat]);
    s.run(1);
    const isTurn = world.tick % SNAPSHOT_TICKS === 0;
    if (isTurn) cache.beginTurn();
    for (const { feed, queue, seat, post } of clients) {
      feed.collect();
      if (isTurn) post(feed.write({ player: world.seats[seat], queue, running: true }).slice());
    }
  }

  /** Lets time pass, calling back after each frame of the first client. */
  function pass(ms, afterFrame) {
    for (const end = line.now + ms; line.now < end; line.now++) {
      for (const { up, queue } of clients) while (up[0]?.at <= line.now) queue.receive(up.shift().bytes);
      if (line.now >= world.tick * TICK_MS) serverTick();
      for (const client of clients) {
        while (client.down[0]?.at <= line.now) client.view.receive(client.down.shift().bytes);
        if (line.now < client.nextFrame) continue;
        const frame = client.nextFrame;
        client.nextFrame += 1000 / client.fps;
        if (client.hidden || !client.view.hasBegun) continue;
        client.view.advance(frame);
        client.effects.push(...client.view.takeEffects());
        if (client.seat === 0) afterFrame?.();
      }
    }
  }

  pass(1000);
  return { ...s, clients, me: clients[0], pass };
}

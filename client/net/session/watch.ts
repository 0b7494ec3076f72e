import type { Room } from "@colyseus/sdk";
import type { LevelMessage } from "../../../shared/protocol/snapshot.ts";
import { Wire } from "../../../shared/protocol/wire.ts";
import { ClientWorld } from "../../world/client-world.ts";
import type { LevelView } from "../../world/level-view.ts";

export interface Watch {
  /** Looks through another player's eyes, while this client has no character. */
  follow(seat: number): void;
  /** Asks again, as a new connection must. */
  refresh(): void;
  stop(): void;
}

/** Asks a room for its play, and hands over a view of each level as it starts. */
export function watchRoom(
  room: Pick<Room, "send" | "sendBytes" | "onMessage">,
  onLevel: (view: LevelView) => void,
  onFailure: (error: unknown) => void = reportError,
): Watch {
  let follow: number | undefined;
  /** Snapshots wait here while their level is being unpacked. */
  let current: { level?: ClientWorld; waiting: Uint8Array[] } | undefined;

  function deliver(): void {
    const level = current?.level;
    for (const snapshot of level ? (current?.waiting.splice(0) ?? []) : []) {
      const isFirst = !level?.hasBegun;
      level?.receive(snapshot);
      if (isFirst && level) onLevel(level);
    }
  }

  const unsubscribers = [
    room.onMessage(Wire.level, (bytes: Uint8Array) => {
      const arriving: NonNullable<typeof current> = { waiting: [] };
      current = arriving;
      unpack(bytes)
        .then((message) => {
          arriving.level = new ClientWorld(message, (input) => room.sendBytes(Wire.input, input));
          deliver();
        })
        .catch(onFailure);
    }),
    room.onMessage(Wire.snapshot, (bytes: Uint8Array) => {
      current?.waiting.push(bytes);
      deliver();
    }),
  ];

  const refresh = (): void => room.send(Wire.watch, follow === undefined ? {} : { follow });
  refresh();
  return {
    refresh,
    follow(seat) {
      follow = seat;
      refresh();
    },
    stop() {
      current = undefined;
      for (const unsubscribe of unsubscribers) unsubscribe();
    },
  };
}

function unpack(bytes: Uint8Array): Promise<LevelMessage> {
  const zipped = new Blob([new Uint8Array(bytes)]).stream();
  return new Response(zipped.pipeThrough(new DecompressionStream("gzip"))).json();
}

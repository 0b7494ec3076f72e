import type { LevelMessage } from "../../../shared/protocol/snapshot.ts";
import { Wire } from "../../../shared/protocol/wire.ts";
import { ClientWorld } from "../../world/client-world.ts";
import type { LevelView } from "../../world/level-view.ts";
import type { Channel } from "../transport/transport.ts";
import { LevelDownload, unpackLevel } from "./level-download.ts";

export interface Watch {
  /** Looks through another player's eyes, while this client has no character. */
  follow(seat: number): void;
  /** Asks again, as a new connection must. */
  refresh(): void;
  stop(): void;
}

/** Asks a room for its play, and hands over a view of each level as it starts. */
export function watchRoom(
  room: Channel,
  onLevel: (view: LevelView) => void,
  onFailure: (error: unknown) => void = reportError,
): Watch {
  let follow: number | undefined;
  /** Snapshots wait here while their level is being unpacked. */
  let current: { message?: LevelMessage; view?: ClientWorld; waiting: Uint8Array[] } | undefined;
  let download: LevelDownload | undefined;

  function deliver(): void {
    const level = current;
    if (!level?.message) return;
    for (const snapshot of level.waiting.splice(0)) {
      if (level.view) {
        level.view.receive(snapshot);
      } else {
        level.view = new ClientWorld(level.message, snapshot, (input) => room.sendBytes(Wire.input, input));
        onLevel(level.view);
      }
    }
  }

  const unsubscribers = [
    room.onMessage(Wire.levelOffer, (bytes: Uint8Array) => {
      download?.stop();
      const offer = JSON.parse(new TextDecoder().decode(bytes));
      download = new LevelDownload(offer, (receipt) => room.send(Wire.watch, { receipt }));
      download.level.catch(onFailure);
    }),
    room.onMessage(Wire.levelPart, (bytes: Uint8Array) => download?.receive(bytes)),
    room.onMessage(Wire.level, (bytes: Uint8Array) => {
      download?.stop();
      const arriving: NonNullable<typeof current> = { waiting: [] };
      current = arriving;
      const level = download && bytes.length === 0 ? download.level : unpackLevel(bytes);
      level
        .then((message) => {
          arriving.message = message;
          deliver();
        })
        .catch(onFailure);
    }),
    room.onMessage(Wire.snapshot, (bytes: Uint8Array) => {
      current?.waiting.push(bytes);
      try {
        deliver();
      } catch (error) {
        onFailure(error);
      }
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
      download?.stop();
      for (const unsubscribe of unsubscribers) unsubscribe();
    },
  };
}

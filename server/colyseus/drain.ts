import type { RoomServices } from "./services/room-services.ts";

/** Refuses new joins and warns the players, then closes every room once they have gone or the time is up. */
export async function drain(services: RoomServices, seconds: number): Promise<void> {
  const isAnyoneHere = () => [...services.rooms].some(({ room }) => room.roster.peers.length > 0);
  services.draining = true;

  if (seconds > 0 && isAnyoneHere()) {
    for (const room of services.rooms) room.announceRestart(seconds);
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, seconds * 1000);
      // A second call cuts the first short by closing the rooms, so both must be notified of departures.
      const earlier = services.onDeparture;
      services.onDeparture = () => {
        earlier?.();
        if (isAnyoneHere()) return;
        clearTimeout(timer);
        resolve();
      };
    });
  }
  for (const { room } of services.rooms) room.close("server_restarting");
}

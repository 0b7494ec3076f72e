import type { RoomServices } from "./services/room-services.ts";

/** Refuses new joins and warns the players, then closes every room once they have gone or the time is up. */
export async function drain(services: RoomServices, seconds: number): Promise<void> {
  const connections = () => [...services.rooms].flatMap((room) => room.mode.roster.connections);
  services.draining = true;

  if (seconds > 0 && connections().length > 0) {
    for (const connection of connections()) connection.send("restarting", { seconds });
    // Locked rooms are left out of the lists of other processes.
    for (const room of services.rooms)
      room.lock().catch((err) => services.log.warn({ err }, "A room could not be unlisted"));
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, seconds * 1000);
      // A second call cuts the first short by closing the rooms, so both must hear of departures.
      const earlier = services.onDeparture;
      services.onDeparture = () => {
        earlier?.();
        if (connections().length > 0) return;
        clearTimeout(timer);
        resolve();
      };
    });
  }
  for (const room of services.rooms) room.end("server_restarting");
}

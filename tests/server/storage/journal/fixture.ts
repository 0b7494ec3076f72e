import { Client } from "@colyseus/sdk";
import { vi } from "vitest";
import { seated } from "../../colyseus/harness.ts";
import { metric } from "../../http/fixture.ts";

export const until = (condition) => vi.waitUntil(condition, { timeout: 45_000, interval: 25 });

export const journalEvents = (server, event) => metric(server.url, `romp_journal_total{event="${event}"}`);

/** Resolves once all that has happened so far is in the database. */
export async function journaled(server) {
  const before = await journalEvents(server, "written");
  await until(async () => (await journalEvents(server, "written")) >= before + 2);
  await until(async () => (await metric(server.url, "romp_unprotected_rooms")) === 0);
}

/** A client's seat, taken again. As a browser does, it asks again while the server says that it is busy. */
export async function returnTo(server, client) {
  for (;;) {
    try {
      return await seated(new Client(server.url).reconnect(client.room.reconnectionToken));
    } catch (error) {
      if (!error.message.startsWith("server_busy")) throw error;
    }
  }
}

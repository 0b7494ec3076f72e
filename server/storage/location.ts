import { resolve } from "node:path";

export const IN_MEMORY = ":memory:";

/** A PostgreSQL database, or an SQLite file. */
export type DatabaseLocation = { url: string } | { file: string };

export function locationOf({ database, data = IN_MEMORY }: { database?: string; data?: string }): DatabaseLocation {
  if (database) return { url: database };
  return { file: data === IN_MEMORY ? IN_MEMORY : resolve(data, "romp.sqlite") };
}

/** For logs and errors, so with no password. */
export function describeLocation(location: DatabaseLocation): string {
  if ("file" in location) return location.file;
  const { protocol, host, pathname } = new URL(location.url);
  return `${protocol}//${host}${pathname}`;
}

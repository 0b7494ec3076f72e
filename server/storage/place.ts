import { resolve } from "node:path";

export const IN_MEMORY = ":memory:";

/** A PostgreSQL database, or an SQLite file. */
export type Place = { url: string } | { file: string };

export function placeOf({ database, data = IN_MEMORY }: { database?: string; data?: string }): Place {
  if (database) return { url: database };
  return { file: data === IN_MEMORY ? IN_MEMORY : resolve(data, "romp.sqlite") };
}

/** For logs and errors, so with no password. */
export function describePlace(place: Place): string {
  if ("file" in place) return place.file;
  const { protocol, host, pathname } = new URL(place.url);
  return `${protocol}//${host}${pathname}`;
}

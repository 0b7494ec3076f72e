import type { Database } from "./tables.ts";

/** Someone whom the operator refuses: by their address as limits count it, or by their player key. */
export interface Ban {
  kind: "address" | "key";
  subject: string;
}

export function selectBans(db: Database): Promise<(Ban & { bannedAt: string })[]> {
  return db.selectFrom("romp_bans").select(["kind", "subject", "banned_at as bannedAt"]).orderBy("banned_at").execute();
}

export async function insertBan(db: Database, ban: Ban): Promise<void> {
  await db
    .insertInto("romp_bans")
    .values({ ...ban, banned_at: new Date().toISOString() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** Returns whether there was one. */
export async function deleteBan(db: Database, ban: Ban): Promise<boolean> {
  const deleted = await db
    .deleteFrom("romp_bans")
    .where((row) => row.and(ban))
    .returning("subject")
    .execute();
  return deleted.length > 0;
}

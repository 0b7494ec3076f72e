import { relative, sep } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { filesOnDisk } from "../content/files/game-files.ts";
import { hashOfAsset } from "../content/load/asset-hashes.ts";
import type { LoadedGame } from "../content/load/load.ts";
import { saveGame } from "../content/save.ts";
import { type Database, toBuffer } from "./tables.ts";

export type PlayedGame = Pick<LoadedGame, "game" | "version" | "folder" | "assets" | "assetHashes">;

export async function hasGame(db: Database, version: string): Promise<boolean> {
  return Boolean(await db.selectFrom("romp_games").select("id").where("version", "=", version).executeTakeFirst());
}

/** Keeps a version as its saved files, which later versions of Romp read as they do any game. Versions share assets. */
export async function insertGame(db: Database, played: PlayedGame): Promise<void> {
  const { game, version, folder, assets, assetHashes } = played;
  const files = gzipSync(JSON.stringify(saveGame(game)));
  await db.insertInto("romp_games").values({ version, id: game.id, files }).execute();
  for (const [path, file] of assets) {
    const hash = assetHashes.get(path);
    if (!hash) continue;
    if (!(await db.selectFrom("romp_assets").select("hash").where("hash", "=", hash).executeTakeFirst())) {
      const bytes = readAsset(folder, file);
      if (!bytes || hashOfAsset(bytes) !== hash) continue;
      await db.insertInto("romp_assets").values({ hash, bytes }).execute();
    }
    await db.insertInto("romp_game_assets").values({ version, path, hash }).execute();
  }
}

/** A replay is worth keeping without a picture that has gone or changed, or has become a link that may not be served. */
function readAsset(folder: string, file: string): Buffer | undefined {
  try {
    const files = filesOnDisk(folder);
    const path = relative(folder, file).replaceAll(sep, "/");
    return files.mayServe(path) ? Buffer.from(files.read(path)) : undefined;
  } catch {
    return undefined;
  }
}

export async function selectGameFiles(db: Database, version: string): Promise<Record<string, string> | undefined> {
  const row = await db.selectFrom("romp_games").select("files").where("version", "=", version).executeTakeFirst();
  return row && JSON.parse(gunzipSync(toBuffer(row.files)).toString());
}

export async function selectAsset(db: Database, asset: { version: string; path: string }): Promise<Buffer | undefined> {
  const row = await db
    .selectFrom("romp_game_assets")
    .innerJoin("romp_assets", "romp_assets.hash", "romp_game_assets.hash")
    .select("bytes")
    .where("version", "=", asset.version)
    .where("path", "=", asset.path)
    .executeTakeFirst();
  return row && toBuffer(row.bytes);
}

// The presets and levels that are named in files which the editor cannot change: maps, and what cannot be parsed.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { kindOf } from "../../../../shared/editing/documents.ts";
import type { GameReport } from "../../../../shared/editing/protocol.ts";
import { levelNames, presetNames } from "../../../../shared/editing/references.ts";
import type { Level } from "../../../../shared/format/level.ts";
import { fold } from "../../../../shared/format/resolve/spelling.ts";
import { filesOnDisk, filesUnder } from "../../../content/files/game-files.ts";
import type { Workspace } from "../files/workspace.ts";

/** It errs towards listing a file: any whole word that spells a name counts. */
export function namesOutOfReach(
  workspace: Workspace,
  maps: GameReport["maps"],
  levels: Level[],
): Record<string, string[]> {
  const { documents } = workspace;
  const names = [...presetNames(documents), ...levelNames(documents).flatMap(({ id, name }) => [id, name])];
  const spellings = [...new Set(names.map(fold))]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .map(anySpellingOf);
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}_])(?:${spellings.join("|")})(?![\\p{L}\\p{N}_])`, "giu");
  const found = new Map<string, Set<string>>();
  const add = (file: string, names: string[]) =>
    found.set(file, new Set([...(found.get(file) ?? []), ...names.map(fold)]));
  for (const [file, text] of textsOutOfReach(workspace)) add(file, text.normalize().match(pattern) ?? []);
  // A map may take its names from a tileset that is kept elsewhere.
  for (const { id, file } of maps) {
    const { objects = [], tiles = [] } = levels.find((level) => level.id === id) ?? {};
    add(
      file,
      [...objects, ...tiles.flatMap(({ legend }) => Object.values(legend))].map(({ name }) => name),
    );
  }
  return Object.fromEntries([...found].map(([file, names]) => [file, [...names]]));
}

const anySpellingOf = (folded: string): string =>
  [...folded].map((letter) => `\\u{${letter.codePointAt(0)?.toString(16)}}`).join("[ _-]?");

function textsOutOfReach({ folder, documents }: Workspace): [file: string, text: string][] {
  try {
    const disk = filesOnDisk(folder);
    const below = ["objects", "levels", "playtests", "locales"].flatMap((name) => filesUnder(disk, name));
    return [...disk.list(""), ...below]
      .filter(
        (file) => !(file in documents) && (kindOf(file) || /^levels\/.*\.(t[ms][xj]|t[xj]|ldtkl?|xml)$/i.test(file)),
      )
      .map((file) => [file, readFileSync(join(folder, file), "utf8")]);
  } catch {
    // The folder is being replaced, and the next report will have it.
    return [];
  }
}

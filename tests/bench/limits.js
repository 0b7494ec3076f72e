// Loads and plays each large game in a process of its own, with a heap of 1 GB.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { LARGE_GAMES } from "./large-games.js";

const PROBE = fileURLToPath(new URL("limits-probe.js", import.meta.url));

export function* limits({ only = "" }) {
  for (const [name, files] of Object.entries(LARGE_GAMES).filter(([name]) => name.match(only))) {
    const folder = mkdtempSync(join(tmpdir(), "romp-"));
    for (const [path, value] of Object.entries({ "meta.json": {}, ...files() })) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), typeof value === "string" ? value : JSON.stringify(value));
    }
    const { stdout, status } = spawnSync(process.execPath, ["--max-old-space-size=1024", PROBE, folder], {
      encoding: "utf8",
    });
    rmSync(folder, { recursive: true });
    yield [name, status === 0 ? stdout.trim() : "the process ended", "loads, or is refused", status === 0];
  }
}

// Fails if source files, or source folders, import each other in a cycle. Biome's rule does not see type imports.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { findCycles, type Import } from "./imports/cycles.ts";

const RELATIVE_IMPORT = /(?:from|import)\s*\(?"(\.[^"]+\.tsx?)"/g;

const imports: Import[] = ["shared", "server", "client"]
  .flatMap((root) => readdirSync(root, { recursive: true, encoding: "utf8" }).map((file) => join(root, file)))
  .filter((file) => /\.tsx?$/.test(file))
  .flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT)].map(([, path]) => ({
      from: file.replaceAll(sep, "/"),
      to: join(dirname(file), path).replaceAll(sep, "/"),
    })),
  );

for (const cycle of findCycles(imports)) {
  console.error(["Import cycle:", ...cycle.map(({ from, to }) => `  ${from} imports ${to}`)].join("\n"));
  process.exitCode = 1;
}

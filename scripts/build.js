// Builds the server and the client into dist/.
import { execSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";

// Tools print to standard error, so that `npm pack --json` and its kin keep a clean standard output.
const run = (command) => execSync(command, { stdio: ["ignore", 2, 2] });

/**
 * V8 folds constants only within a module, so a tick is quicker when all its code is in one. The modules that go into
 * dist/engine.js stay in their places as re-exports.
 */
function joinEngine() {
  const modules = readdirSync("shared", { recursive: true })
    .map((file) => join("shared", file))
    .filter((file) => file.endsWith(".ts"));
  return build({
    input: Object.fromEntries(modules.map((file) => [file.slice(0, -".ts".length), file])),
    external: ["zod"],
    plugins: [{ name: "export-copies", renderChunk: (code, { isEntry }) => (isEntry ? null : exportCopies(code)) }],
    output: {
      dir: "dist",
      chunkFileNames: "[name].js",
      minifyInternalExports: false,
      codeSplitting: { groups: [{ name: "engine" }] },
    },
  });
}

/** V8 takes no exported binding for a constant, even inside its own module. */
function exportCopies(code) {
  return code.replace(/^export \{ (.+) \};$/m, (_, list) => {
    const pairs = list.split(", ").map((item) => item.split(" as "));
    const copies = pairs.map(([local], i) => `const copy${i} = ${local};\n`).join("");
    return `${copies}export { ${pairs.map((names, i) => `copy${i} as ${names.at(-1)}`).join(", ")} };`;
  });
}

rmSync("dist", { recursive: true, force: true });
run("npx tsc -p server");
await joinEngine();
run("npx vite build --logLevel warn");
chmodSync("dist/server/cli/main.js", 0o755);
writeFileSync("dist/.built", "");

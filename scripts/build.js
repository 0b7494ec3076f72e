// Builds the server and the client into dist/.
import { execSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";

// Tools print to standard error, so that `npm pack --json` and its kin keep a clean standard output.
const run = (command) => execSync(command, { stdio: ["ignore", 2, 2] });

rmSync("dist", { recursive: true, force: true });
run("npx tsc -p server");
run("npx vite build --logLevel warn");
chmodSync("dist/server/cli/main.js", 0o755);
writeFileSync("dist/.built", "");

// Installs the dependencies, if they are missing or older than the lock file.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

export const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  // npm would warn of this once for each Colyseus package.
  const isNode20 = process.versions.node.startsWith("20.");
  if (isNode20) console.error("Installing. Colyseus asks for Node 22, but Romp is tested on Node 20 and works on it.");
  const logLevel = isNode20 ? " --loglevel=error" : "";
  execSync(`npm ci --include=dev --ignore-scripts --no-audit --no-fund${logLevel}`, { stdio: "inherit" });
}

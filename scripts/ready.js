// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { changedAt } from "./install.js";

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file));

const sources = ["package-lock.json", "vite.config.ts", ...["shared", "server", "client"].flatMap(filesIn)];
const builtAt = changedAt("dist/.built");
if (sources.some((file) => changedAt(file) > builtAt)) execSync("npm run build", { stdio: "inherit" });

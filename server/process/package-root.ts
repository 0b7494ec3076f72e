import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const parent = resolve(fileURLToPath(import.meta.url), "../../..");
const isBuilt = basename(parent) === "dist" && import.meta.url.endsWith(".js");

/** The folder that holds `package.json` and `games/`, whether this runs from source or from `dist/`. */
export const PACKAGE_ROOT = isBuilt ? dirname(parent) : parent;

export const PACKAGE_VERSION: string = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")).version;

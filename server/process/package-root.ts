import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const parent = resolve(fileURLToPath(import.meta.url), "../../..");
const isBuilt = basename(parent) === "dist" && import.meta.url.endsWith(".js");

/** The folder that holds `package.json` and `games/`, whether this runs from source or from `dist/`. */
export const PACKAGE_ROOT = isBuilt ? dirname(parent) : parent;

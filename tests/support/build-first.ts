import { execFileSync } from "node:child_process";

/** Brings dist/ up to date once, before any test. Vite refuses to run two builds of a project at a time. */
export function setup() {
  execFileSync(process.execPath, ["scripts/ready.js"], {
    stdio: "inherit",
    env: { ...process.env, NODE_ENV: "production" },
  });
}

import { accessSync, constants, existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Debian keeps daemons off an ordinary user's PATH. */
const FOLDERS = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", ...versionsIn("/usr/lib/postgresql")];

function versionsIn(folder: string) {
  return existsSync(folder) ? readdirSync(folder).map((version) => join(folder, version, "bin")) : [];
}

const PROGRAMS = {
  chromium: { names: ["chromium", "chromium-browser", "google-chrome"], debianPackage: "chromium" },
  firefox: { names: ["firefox-esr", "firefox"], debianPackage: "firefox-esr" },
  redis: { names: ["redis-server"], debianPackage: "redis-server" },
  postgres: { names: ["postgres"], debianPackage: "postgresql" },
  pgbouncer: { names: ["pgbouncer"], debianPackage: "pgbouncer" },
  nginx: { names: ["nginx"], debianPackage: "nginx" },
  compose: { names: ["docker-compose"], debianPackage: "docker-compose" },
  openssl: { names: ["openssl"], debianPackage: "openssl" },
  node24: { names: ["node24"] },
  git: { names: ["git"], debianPackage: "git" },
};

function isExecutable(path: string) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * The path of a system program, for `describe.skipIf(!path)`. `<PROGRAM>_PATH` names one that is off the PATH.
 * A missing one is announced, and with CI=true it is a failure.
 */
export function findProgram(program: keyof typeof PROGRAMS): string | undefined {
  const { names, debianPackage } = PROGRAMS[program];
  const variable = `${program.toUpperCase()}_PATH`;
  const given = process.env[variable];
  const candidates = given ? [given] : names.flatMap((name) => FOLDERS.map((folder) => join(folder, name)));
  const path = candidates.find(isExecutable);
  if (path) return path;

  const advice = debianPackage
    ? `Install it (on Debian: apt install ${debianPackage}), or set ${variable}.`
    : `Get it from nodejs.org, and set ${variable} to its bin/node.`;
  if (process.env.CI === "true") throw new Error(`${given ?? names[0]} was not found. ${advice}`);
  process.stderr.write(`Skipped: the tests that need ${names[0]}. ${advice}\n`);
  return undefined;
}

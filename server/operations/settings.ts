import proxyAddr from "proxy-addr";
import { z } from "zod";
import { LIMITS } from "../../shared/room/ports/limits.ts";
import { SettingsError } from "../process/start-error.ts";

const ALL_LIMITS = {
  ...LIMITS,
  joinsPerMinute: { default: 1200, description: "Matchmaking requests a minute from one address." },
  apiRequestsPerMinute: {
    default: 20_000,
    description: "Requests a minute for the lists of games and rooms from one address.",
  },
  replayRequestsPerMinute: { default: 600, description: "Requests a minute for replays and ghosts from one address." },
  keptReplays: { default: 10_000, description: "Replays kept, besides those of records." },
  keptMegabytes: { default: 1000, description: "Megabytes of replays kept, besides those of records." },
};

/** These need not be whole. */
const FRACTIONAL_LIMITS = /^load$|Seconds$|Ms$/;

function limit(name: string, entry: { default: number; description: string }) {
  const value = FRACTIONAL_LIMITS.test(name) ? z.number("expected a number") : z.int("expected a whole number");
  const bounded = name === "spectators" ? value.min(0, "expected 0 or more") : value.positive("expected more than 0");
  // Timers and ws hold 32 bits, and take anything larger for "at once" or "no limit".
  const most = name.endsWith("Seconds") ? 86_400 : 2 ** 31 - 1;
  return bounded.max(most, `expected at most ${most}`).default(entry.default).describe(entry.description);
}

export const limits = z.strictObject(
  Object.fromEntries(Object.entries(ALL_LIMITS).map(([name, entry]) => [name, limit(name, entry)])) as Record<
    keyof typeof ALL_LIMITS,
    z.ZodDefault<z.ZodNumber>
  >,
);

function isAddressRange(text: string): boolean {
  // ipaddr.js would read a count of hops, such as "1", as the address 0.0.0.1.
  if (/^\d+$/.test(text)) return false;
  try {
    proxyAddr.compile(text);
    return true;
  } catch {
    return false;
  }
}

const isOrigin = (text: string) => text === "*" || (URL.canParse(text) && new URL(text).origin === text);
const PORT = "expected a port from 0 to 65535";
const DRAIN = "expected 0 to 86400 seconds";

/** Each is an option of `createServer`, a flag of `romp serve` and a `ROMP_*` variable. */
export const settings = z.strictObject({
  port: z.int(PORT).min(0, PORT).max(65_535, PORT).default(2567).describe("The port for pages and sockets."),
  host: z
    .string()
    .min(1, "expected an address")
    .default("127.0.0.1")
    .describe("The address to listen on. With none given: every address, the local network included."),
  publicUrl: z
    .url({ protocol: /^https?$/, error: "expected an address such as https://example.com/play/", abort: true })
    .refine((url) => !/[?#]/.test(url), "expected an address with no ? or #")
    .transform((url) => new URL(url).href.replace(/\/?$/, "/"))
    .optional()
    .describe("The address that players open, for invite links."),
  trustProxy: z
    .array(z.string().refine(isAddressRange, 'expected an address, a subnet, "loopback" or "uniquelocal"'))
    .default([])
    .describe("Proxies whose X-Forwarded-For is believed: addresses, subnets, loopback or uniquelocal."),
  allowOrigin: z
    .array(z.string().refine(isOrigin, 'expected an origin such as https://example.com, with no path, or "*"'))
    .default([])
    .describe("Other sites whose pages may join rooms or frame the client, or * for all."),
  redis: z
    .url({ protocol: /^rediss?$/, error: "expected an address such as redis://localhost:6379" })
    .optional()
    .describe("Share rooms with other processes through this Redis."),
  data: z
    .string()
    .min(1, "expected a folder")
    .optional()
    .describe("The folder for the SQLite file of replays and records, or :memory: to keep them until a restart."),
  database: z
    .url({ protocol: /^postgres(ql)?$/, error: "expected an address such as postgres://user:password@host/romp" })
    .optional()
    .describe("Keep replays and records in this PostgreSQL database, which several processes can share."),
  publicAddress: z
    .string()
    .regex(
      /^(?=.)([\w.-]+|\[[\da-f:]+\])?(:\d+)?(\/[\w.~-]+)*\/?$/i,
      "expected host:port, host/path or /path, with no scheme",
    )
    .transform((address) => address.replace(/\/$/, ""))
    .optional()
    .describe("Where sockets reach this very process: host:port, host/path, or /path on the page's own host."),
  drainSeconds: z
    .number(DRAIN)
    .min(0, DRAIN)
    .max(86_400, DRAIN)
    .default(8)
    .describe("How long games that cannot be handed over may go on after SIGTERM."),
  monitorPassword: z
    .string()
    .min(8, "expected 8 characters or more")
    .optional()
    .describe("Turns on the Colyseus monitor at /monitor/, for the user admin."),
  logLevel: z
    .enum(["debug", "info", "warn", "error", "silent"], "expected debug, info, warn, error or silent")
    .default("info")
    .describe("debug, info, warn, error or silent."),
  logFormat: z
    .enum(["auto", "text", "json"], "expected auto, text or json")
    .default("auto")
    .describe("text, json, or auto for text on a terminal."),
  limits: limits.prefault({}),
});

export type Settings = z.output<typeof settings>;
export type SettingsInput = z.input<typeof settings>;

/** Checks the settings and fills in defaults. `nameOf` gives a setting the name by which its user knows it. */
export function readSettings(input: unknown, nameOf = (name: string) => name): Settings {
  const { data, error } = settings.safeParse(input);
  if (error) {
    const mistakes = error.issues.map(({ path, message }) => {
      const name = path.filter((key) => typeof key === "string").join(".");
      return `${nameOf(name || "options")}: ${message}`;
    });
    throw new SettingsError(mistakes.join("\n"));
  }
  return data;
}

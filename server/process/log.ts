import { inspect } from "node:util";
import { type Logger, pino } from "pino";

export type Log = Logger;
export type { BasicLog } from "../../shared/room/ports/ports.ts";

/** Writes to standard error: lines for people on a terminal, and JSON anywhere else. */
export function createLog({ logLevel, logFormat }: { logLevel: string; logFormat: "auto" | "text" | "json" }): Log {
  const readable = logFormat === "text" || (logFormat === "auto" && process.stderr.isTTY);
  return pino(
    { level: logLevel, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    { write: (line) => process.stderr.write(readable ? readableLine(line) : line) },
  );
}

/**
 * Values stay quoted and control characters escaped, so a player's name cannot forge a line or inject terminal escape
 * codes.
 */
export function readableLine(json: string): string {
  const { time, level, msg = "", pid: _pid, hostname: _hostname, err, ...fields } = JSON.parse(json);
  const details = Object.entries(fields).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  const line = [time.slice(11, 19), level.toUpperCase().padEnd(5), msg, ...details].join(" ");
  const stack = err === undefined ? [] : String(err?.stack || inspect(err)).split("\n");
  return `${[line, ...stack].map(escapeControls).join("\n    ")}\n`;
}

export function escapeControls(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

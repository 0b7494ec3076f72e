import { readFileSync } from "node:fs";
import { Command } from "commander";
import { afterEach, expect, test, vi } from "vitest";
import { addSettingFlags, settingsOf } from "../../../server/cli/serve-options.ts";

afterEach(() => vi.unstubAllEnvs());

function read(args: string, env = {}) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  return settingsOf(addSettingFlags(new Command()).parse(args.split(" ").filter(Boolean), { from: "user" }));
}

test("by default only this machine is served and no proxy is believed", () => {
  expect(read("")).toMatchObject({ host: "127.0.0.1", port: 2567, trustProxy: [], allowOrigin: [] });
  expect(read("--host").host).toBe("0.0.0.0");
});

test("variables set options, a flag wins, and an empty variable is unset", () => {
  const env = {
    ROMP_PORT: "1",
    ROMP_HOST: "::1",
    ROMP_REDIS: "",
    ROMP_LIMIT_ROOMS: "7",
    ROMP_TRUST_PROXY: "loopback, 10.0.0.0/8",
  };
  expect(read("--port 2 --allow-origin https://a.example --allow-origin https://b.example", env)).toMatchObject({
    port: 2,
    host: "::1",
    redis: undefined,
    limits: { rooms: 7 },
    trustProxy: ["loopback", "10.0.0.0/8"],
    allowOrigin: ["https://a.example", "https://b.example"],
  });
});

test("a list given as a flag replaces the variable's", () => {
  expect(read("--trust-proxy loopback", { ROMP_TRUST_PROXY: "10.0.0.1" }).trustProxy).toEqual(["loopback"]);
});

test.each([
  ["--port eighty", "--port: expected a port from 0 to 65535"],
  ["--port 65536", "--port: expected a port"],
  ["--redis localhost:6379", "--redis: expected an address such as redis://"],
  ["--public-address https://example.com", "--public-address: expected host:port"],
  ["--public-url example.com", "--public-url: expected an address such as https://"],
  ["--trust-proxy 1", "--trust-proxy: expected an address"],
  ["--trust-proxy true", "--trust-proxy: expected an address"],
  ["--allow-origin https://example.com/play", "--allow-origin: expected an origin"],
  ["--limit-rooms 1.5", "--limit-rooms: expected a whole number"],
  ["--limit-message-bytes 0", "--limit-message-bytes: expected more than 0"],
  ["--limit-reconnect-seconds 9999999", "--limit-reconnect-seconds: expected at most 86400"],
])("%s is refused by name", (args, message) => {
  expect(() => read(args)).toThrow(message);
});

test("a wrong variable is named as the variable", () => {
  expect(() => read("", { ROMP_DRAIN_SECONDS: "-1" })).toThrow("ROMP_DRAIN_SECONDS: expected 0 to 86400 seconds");
});

test("the hosting page gives every flag with its default", () => {
  const rows = readFileSync("docs/hosting.md", "utf8").split("\n");
  for (const { long, description } of addSettingFlags(new Command()).options) {
    const row = rows.find((line) => line.startsWith(`| \`${long}\``));
    expect(row, long).toContain(`| ${description.match(/Default: (.*)\.$/)?.[1] ?? ""}`);
  }
});

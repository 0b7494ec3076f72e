import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@colyseus/sdk";
import { describe, expect, it, onTestFinished } from "vitest";
import { Access } from "../../../../server/authoring/editor/access.ts";
import { EDITOR_LIMITS } from "../../../../shared/editing/protocol.ts";
import { spawnRomp, startServer, writeFiles } from "../../../support/server.ts";
import { game } from "../../colyseus/harness.ts";

const OWN_PAGE = { host: "127.0.0.1:2567", origin: "http://127.0.0.1:2567", "romp-edit": "none" };
const secretOf = (access) => new URL(access.link("http://127.0.0.1/")).searchParams.get("edit");

describe("who may edit", () => {
  const alone = new Access({ host: "127.0.0.1" });

  it.each([{}, { host: "localhost:1", origin: "http://localhost:1" }, { host: "[::1]:1", origin: undefined }])(
    "on this machine, its own page: %j",
    (headers) => expect(alone.allows({ headers: { ...OWN_PAGE, ...headers } })).toBe(true),
  );

  it.each([
    { origin: "http://other.test" },
    { origin: "http://127.0.0.1:8080" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site" },
    { host: "other.test:2567", origin: "http://other.test:2567" },
    { "romp-edit": undefined },
    { "x-forwarded-for": "192.0.2.1" },
  ])("not another site, another host name or a tunnel: %j", (headers) => {
    expect(alone.allows({ headers: { ...OWN_PAGE, ...headers } })).toBe(false);
  });

  it.each(["0.0.0.0", "::", "192.0.2.7"])("with --host %s, only who has the link", (host) => {
    const access = new Access({ host });
    const withSecret = { ...OWN_PAGE, "romp-edit": secretOf(access) };
    expect(access.allows({ headers: OWN_PAGE })).toBe(false);
    expect(access.allows({ headers: withSecret })).toBe(true);
    expect(access.allows({ headers: { ...withSecret, host: "other.test", origin: "http://other.test" } })).toBe(false);
  });

  it("nobody under romp serve", async () => {
    const server = await startServer({ files: game("walk") });
    onTestFinished(() => server.close());
    for (const route of ["seat?page=a", "asset?name=a.png"]) {
      const response = await fetch(`${server.url}editor/walk/${route}`, {
        method: "POST",
        headers: { "romp-edit": "none" },
      });
      expect(response.status).toBe(404);
    }
  });
});

it("romp dev takes files and edits by its link alone, and what it has acknowledged survives kill -9", async () => {
  const top = writeFiles(game("walk"));
  const dev = spawnRomp(["dev", join(top, "walk"), "--port", "0", "--public-url", "http://romp.test/"]);
  onTestFinished(() => dev.stop().then(() => rmSync(top, { recursive: true })));
  const [, url, secret] = await dev.printed(/^Play at (http:\S+\/)\?edit=([\w-]+)#/);
  const post = (route, body, given = secret) =>
    fetch(`${url}editor/walk/${route}`, { method: "POST", body, headers: { "romp-edit": given } });
  const upload = async (name, body = "x") => (await post(`asset?${new URLSearchParams({ name })}`, body)).json();

  expect((await post("seat?page=a", undefined, "guess")).status).toBe(403);
  await expect(new Client(url).joinOrCreate("editor")).rejects.toThrow();
  expect([await upload("Sun.png"), await upload("sun.png")]).toEqual([{ name: "Sun.png" }, { name: "sun-2.png" }]);
  for (const name of ["../sun.png", "..\\sun.png", "run.js", "page.html", ".png"])
    expect(await upload(name)).toMatchObject({ code: "not_allowed" });
  expect(await upload("big.png", Buffer.alloc(EDITOR_LIMITS.assetBytes + 1))).toMatchObject({ code: "too_large" });
  expect(readdirSync(join(top, "walk/assets")).sort()).toEqual(["Sun.png", "sun-2.png"]);

  const room = await new Client(url).consumeSeatReservation(await (await post("seat?page=a")).json());
  room.reconnection.enabled = false;
  room.onMessage("message", (text) => JSON.parse(text).type === "changes" && dev.stop("SIGKILL"));
  const edits = [{ kind: "set", path: ["levels/one.json", "name"], value: "Kept" }];
  room.sendBytes("last", Buffer.from(JSON.stringify({ type: "changes", changes: [{ number: 1, edits }] })));
  await dev.exited;
  expect(JSON.parse(readFileSync(join(top, "walk/levels/one.json"), "utf8")).name).toBe("Kept");
}, 90_000);

import { once } from "node:events";
import { createServer, request } from "node:http";
import { createRequire } from "node:module";
import { connect } from "node:net";
import { expect, onTestFinished } from "vitest";

/** Markup, and what the translation library would expand. Short enough to be a name. */
export const HOSTILE = "<img src=x>$t(skip){{a}}";
export const SCRIPTED = `<img src=x onerror="window.hacked=1"><script>window.hacked=1</script>`;

const presets = [
  { name: "ground", solid: true },
  { name: "hero", components: { type: "PlayerComponent", walkSpeed: 150 } },
  { name: "flag", onCollide: { with: "hero", actions: { action: "win", target: "other" } } },
];

/** A wall on the right to walk up to, and the flag on the left. */
const level = (name, levelID) => ({
  name,
  levelID,
  tiles: { legend: { "#": "ground" }, rows: ["#..............#", "#..............#", "################"] },
  objects: [
    { name: "hero", x: 64, y: 16 },
    { name: "flag", x: 16, y: 16 },
  ],
});

const game = (id, meta, config = {}) => ({
  [`${id}/meta.json`]: meta,
  [`${id}/config.json`]: config,
  [`${id}/objects/all.json`]: presets,
  [`${id}/levels/one.json`]: level("Sunny", 1),
  [`${id}/levels/two.json`]: level("Caves", 2),
});

export const GAMES = {
  ...game(
    "meadow",
    {
      title: "Meadow",
      description: "A walk to the flag.",
      author: "A & B",
      dateCreated: "March 5, 2020",
      tags: ["fun", "family-friendly", "moss"],
      music: "none yet",
    },
    { maxPlayers: 2 },
  ),
  "meadow/locales/de.json": { Meadow: "Wiese", Sunny: "Sonnig", fun: "Gaudi", music: "Musik" },
  ...game("sprint", { title: "Café Sprint", tags: ["race"] }, { mode: "race", countdown: 3 }),
  ...game("hostile", {
    title: SCRIPTED,
    description: SCRIPTED,
    author: SCRIPTED,
    tags: [SCRIPTED],
    [SCRIPTED]: [SCRIPTED],
  }),
  "broken/meta.json": "{ title",
};

/** A reverse proxy that serves `target` only under `prefix`, until the test ends. Gives its address. */
export async function proxyAt(prefix, target) {
  const { hostname: host, port } = new URL(target);
  const inner = (url) => (url.startsWith(prefix) ? url.slice(prefix.length - 1) : "/outside-the-prefix");
  const proxy = createServer((incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const passOn = (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    incoming
      .pipe(request({ host, port, method, headers, path: inner(url) }, passOn))
      .on("error", () => outgoing.destroy());
  });
  proxy.on("upgrade", ({ url, headers }, near) => {
    const far = connect(port, host);
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
    far.write([`GET ${inner(url)} HTTP/1.1`, ...lines, "", ""].join("\r\n"));
    near.pipe(far).pipe(near);
    near.on("error", () => far.destroy());
    far.on("error", () => near.destroy());
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close().closeAllConnections());
  return `http://127.0.0.1:${proxy.address().port}${prefix}`;
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const link = (scope, name) => scope.getByRole("link", { name, exact: true });
export const heading = (scope, name) => scope.getByRole("heading", { name, exact: true });

/** Presses Tab until the control has the focus, and then Enter. */
export async function tabToAndPress(page, control) {
  await control.waitFor();
  for (let presses = 0; !(await control.evaluate((element) => element === document.activeElement)); presses++) {
    expect(presses, "presses of Tab").toBeLessThan(40);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
}

const axe = createRequire(import.meta.url)("axe-core").source;

/** Nothing that axe rates serious or worse, and nothing wider than the screen. */
export async function expectAccessible(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}

export async function expectNoInjection(page) {
  expect(await page.locator('img[src="x"], body script').count()).toBe(0);
  expect(await page.evaluate(() => window.hacked)).toBeUndefined();
}

import { describe, expect, test } from "vitest";
import { LEVEL, messagesOf, problemsOf, withObjects } from "./games.ts";

const presets = (...list) => ({ "objects/z.json": list });
const preset = (fields) => presets({ name: "a", ...fields });
const onTouch = (actions, fields = {}) => preset({ onCollide: { with: "hero", actions }, ...fields });
const level = (fields) => ({ "levels/one.json": { ...LEVEL, ...fields } });
const config = (fields) => ({ "config.json": fields });
const hero = (player, fields = {}) => ({
  "objects/base.json": [
    { name: "ground", solid: true },
    { name: "hero", components: [{ type: "Player", ...player }], ...fields },
  ],
});
const sheet = (sprite) => ({
  ...preset({ sprite: { image: "a.svg", frameWidth: 16, ...sprite } }),
  "assets/a.svg": '<svg viewBox="0 0 48 16"></svg>',
});
const teams = config({ teams: [{ name: "red" }, { name: "blue" }] });
const bounds = { width: 100, height: 100 };
const goalAt = (x) => ({ ...onTouch("win"), ...level({ bounds, objects: [...LEVEL.objects, { name: "a", x }] }) });
const timer = (fields) => preset({ components: { type: "Timer", ...fields } });
const gold = config({ counters: { gold: { per: "player" } } });
const pay = (fields) => ({ action: "change_counter", name: "gold", ...fields });
const ask = (...choices) => ({
  action: "say",
  text: "Well?",
  choices: choices.map((actions) => ({ text: "Yes", actions })),
});
const tower = (shooter, fields) => ({
  ...presets(
    { name: "shot" },
    { name: "a", components: { type: "Shooter", projectile: "shot", ...shooter }, ...fields },
  ),
  ...withObjects({ name: "a", x: 40, y: 16 }),
});

test.each([
  [{ ...gold, ...timer({ actions: pay() }) }, 'each player has their own "gold", and no player acts here'],
  [{ ...gold, ...onTouch(pay({ of: "self" })) }, '"a" belongs to no player, so this does nothing'],
  [timer({ if: "health < 2", actions: "win" }), '"a" has no HealthComponent, so its health is always 0'],
  [onTouch({ action: "branch", if: "other.health > 1" }), '"hero" has no HealthComponent, so its health'],
  [onTouch({ action: "destroy", target: { tag: "ground", where: "it.health < 3" } }), '"ground" has no Health'],
  [level({ lose: "health <= 0" }), 'lose: "hero" has no HealthComponent'],
  [level({ lose: { measure: "health", of: { tag: "ground" }, atMost: 0 } }), '"ground" has no HealthComponent'],
  [tower(), 'no player controls "a", so its ShooterComponent is never used. Add "trigger": "auto".'],
  [
    timer({ actions: { action: "after", seconds: 1, actions: { action: "destroy", target: "other" } } }),
    'has no "other"',
  ],
  [
    timer({ actions: { action: "modify", set: { width: "other.width" } } }),
    'set.width: a TimerComponent has no "other"',
  ],
  [onTouch(ask({ action: "replace", name: "ground" }, "change_score")), 'choices[1].actions: "a" belongs to no player'],
  [
    onTouch("change_score"),
    '"a" belongs to no player, so this pays nobody. If it is for the other object, add "target": "other".',
  ],
  [timer({ actions: { action: "destroy", target: "other" } }), 'target: a TimerComponent has no "other"'],
  [
    preset({ onSpawn: { if: { measure: "health", of: "other", above: 0 }, actions: "win" } }),
    'an "onSpawn" rule has no "other"',
  ],
  [{ "meta.json": { Gravity: 0 } }, '"gravity" has no effect here. Move it to config.json.'],
  [{ "meta.json": { mode: "versus" } }, "Move it to config.json."],
  [{ "meta.json": { titel: "A" } }, 'Did you mean "title"?'],
  [{ "two.json": LEVEL }, "two.json warning: this looks like a level, and is not read here. Move it into levels/."],
  [config({ rounds: 3 }), 'rounds: this has no effect in "coop". Write "mode": "versus"'],
  [config({ rivals: 2 }), 'rivals: this has no effect in "coop"'],
  [level({ scoreLimit: 5 }), 'scoreLimit: this has no effect in "coop"'],
  [{ ...teams, ...preset({ components: { type: "SpawnPoint", team: "Red" } }) }, 'no team "Red". Did you mean "red"?'],
  [{ ...teams, ...preset({ components: { type: "Team", team: "bleu" } }) }, 'no team "bleu". Did you mean "blue"?'],
  [
    { ...teams, ...onTouch({ action: "set_team", team: "Red", target: "other" }) },
    'no team "Red". Did you mean "red"?',
  ],
  [timer({ if: "other.x > 3", actions: "win" }), 'a TimerComponent has no "other"'],
  [level({ bounds: { ...bounds, x: 50 } }), `"hero" at 0, 16 is outside the level's "bounds", x 50 to 150`],
  [goalAt(300), '"a" at 300, 0 is outside'],
  [{ ...hero({ maxJumpHeight: 40 }), ...config({ gravity: 0 }) }, '"hero" cannot jump with no gravity'],
  [
    hero({ topDown: true }),
    'the character is top-down, but gravity is 900, so other bodies fall down the screen. Write "gravity": 0.',
  ],
  [preset({ onHurt: { actions: "win" } }), '"a" has no HealthComponent, so it is never hurt'],
  [
    onTouch({ action: "change_health", amount: -1, target: "other" }),
    '"hero" has no HealthComponent, so this does nothing',
  ],
  [
    onTouch({ action: "modify", component: "Player", set: { walkSpeed: 9 } }),
    '"a" has no PlayerComponent to modify. If it is for the other',
  ],
  [onTouch("win", { collidable: false }), '"a" has "collidable": false, so this never runs'],
  [preset({ solidFor: "hero" }), 'solidFor: "a" is not solid, so this has no effect. Add "solid": true.'],
  [sheet({ animations: { idle: { frames: [2, 3] } } }), "there is no frame 3: the sheet has 3"],
  [sheet({ animations: { walk: {} } }), 'nothing plays the animation "walk". Did you mean "run"?'],
  [onTouch({ action: "animate", name: "open" }), '"a" has no animation "open"'],
  [level({ objects: [{ name: "hero", x: 200, y: 16 }] }), 'objects[0]: "hero" falls out of the level at the start'],
  [hero({}, { visible: false }), '"hero" cannot be seen: it has "visible": false'],
])("%j gets one warning", (files, message) => {
  expect(messagesOf(files)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ["a timer that pays every player", { ...gold, ...timer({ actions: pay({ of: { tag: "hero" } }) }) }],
  ["a timer's question that pays who answers", { ...gold, ...timer({ actions: ask([pay(), pay({ of: "other" })]) }) }],
  ["a death that pays who caused it", { ...gold, ...preset({ onDeath: { actions: pay() } }) }],
  ["a tower that fires by itself", tower({ trigger: "auto" })],
  ["a tower that a rule fires", tower({}, { onSpawn: { actions: "attack" } })],
  [
    "actions that are handed to a character's timer",
    {
      ...hero({}, { components: ["Player", "Timer"] }),
      ...onTouch({ action: "modify", target: "other", component: "Timer", set: { actions: "change_score" } }),
    },
  ],
  ["a coin that pays who touches it", onTouch({ action: "change_score", target: "other" })],
  [
    "a shot that pays who fired it",
    { ...onTouch("change_score"), ...hero({}, { onSpawn: { actions: { action: "spawn", name: "a" } } }) },
  ],
  [
    "a base whose heir has the health",
    presets({ name: "a", onHurt: { actions: "win" } }, { name: "b", extends: "a", components: "Health" }),
  ],
  [
    "a rule that only one placed object has no use for",
    { ...onTouch("win"), ...withObjects({ name: "a", x: 99, collidable: false }) },
  ],
  [
    "a body that is only implied",
    onTouch({ action: "modify", component: "Body", set: { gravityScale: 2 }, target: "other" }),
  ],
  ["notes in meta.json", { "meta.json": { characters: "Ann and Bo", date: "spring", author: "A", authors: "B" } }],
  ["a side of its own", { ...teams, ...preset({ components: { type: "Team", team: "monsters" } }) }],
  ["an exit just off the screen", goalAt(100)],
  ["a ship that slides", config({ gravity: 0 })],
  ["a character that flies where others fall", { ...hero({ topDown: true }), ...config({ gravity: 300 }) }],
  ["a character that flaps", { ...hero({ extraJumps: 999 }), ...level({ objects: [{ name: "hero", x: 200 }] }) }],
  [
    "a run off the start onto a floor",
    { ...hero({ autoRun: true, walkSpeed: 120 }), ...level({ objects: [{ name: "hero", x: -30, y: 60 }] }) },
  ],
  ["the last frame", sheet({ animations: { idle: { frames: [2] } } })],
])("%s gets none", (_name, files) => {
  expect(messagesOf(files)).toEqual([]);
});

test("a warning about an inherited rule points at where it was typed", () => {
  const files = {
    "objects/y.json": '{ "name": "a",\n "onCollide": {\n  "actions": "change_score" } }',
    ...presets({ name: "b", extends: "a" }),
  };
  expect(problemsOf(files)).toEqual([
    expect.stringMatching(/^objects\/y.json:3:14 warning: onCollide.actions: "a" belongs/),
  ]);
});

const NESTINGS = {
  after: (actions) => ({ action: "after", seconds: 1, actions }),
  choices: ask,
  branch: (otherwise) => ({ action: "branch", if: "time > 1", otherwise }),
  choose: (actions) => ({ action: "choose", actions }),
  "choices in after": (actions) => NESTINGS.after(ask(actions)),
};

describe.each(Object.entries(NESTINGS))("in %s", (_name, nest) => {
  test.each([
    ["change_score", "pays nobody"],
    [{ action: "animate", name: "open" }, 'no animation "open"'],
    [{ action: "branch", if: "time < 0" }, "can never hold"],
    [{ action: "branch", if: { measure: "health", above: 1 } }, "always 0"],
    [[pay({ of: "other" }), { action: "branch", if: "gold > 1" }], `this reads the level's "gold"`],
    [{ action: "destroy", target: { tag: "herro" } }, 'Did you mean "hero"?'],
    [{ action: "spawn", name: "herro" }, 'Did you mean "hero"?'],
  ])("%j is found", (actions, message) => {
    expect(messagesOf(onTouch(nest(actions)))).toEqual([expect.stringContaining(message)]);
  });
});

import { describe, expect, test } from "vitest";
import { hero, scene } from "../../support/scene.ts";

// Each test gives what version 1 did, for its replays, and then what is right.
const inBothVersions = (play) => [1, 2].map(play);

describe.each(["share", "copy"])("with characters %s", (characters) => {
  test("a player gets their own team's character, also when they switch", () => {
    const onTeam = (team) => ({ name: team, extends: "hero", components: { type: "TeamComponent", team } });
    const level = {
      config: { mode: "versus", gravity: 0, characters, teams: [{ name: "red" }, { name: "blue" }] },
      presets: [onTeam("red"), onTeam("blue")],
      objects: [{ name: "blue" }, { name: "red", x: 100 }],
    };
    const controlled = inBothVersions((simulationVersion) => {
      const { world, tap } = scene({ ...level, simulationVersion });
      const name = () => world.players[0].slot.archetype.preset.name;
      const first = name();
      tap("switch_main");
      return `${first}, ${name()}`;
    });
    expect(controlled).toEqual(["blue, red", "red, red"]);
  });
});

test("opponents do not share a spawn point while another is free", () => {
  const level = {
    players: 3,
    config: { mode: "versus", gravity: 0 },
    presets: [{ name: "pad", components: "SpawnPointComponent" }],
    objects: [hero(), ...[40, 100, 200].map((x) => ({ name: "pad", x, y: 32 }))],
  };
  const fewestUsed = inBothVersions((simulationVersion) => {
    const used = (seed) =>
      new Set(
        scene({ ...level, seed, simulationVersion })
          .all("hero")
          .map(({ x }) => x),
      ).size;
    return Math.min(...[1, 2, 3, 4, 5, 6].map(used));
  });
  expect(fewestUsed).toEqual([2, 3]);
});

test.each([
  { action: "modify", component: "Player", set: { extraJumps: 1 } },
  { action: "replace", name: "bird" },
])("an extra jump gained in a fall by $action can be used", (actions) => {
  const level = {
    presets: [{ name: "bird", extends: "hero", components: { type: "PlayerComponent", extraJumps: 1 } }],
    objects: [hero({}, { y: 400, onInput: { input: "attack", actions } })],
  };
  const rises = inBothVersions((simulationVersion) => {
    const s = scene({ ...level, simulationVersion });
    s.tap("attack");
    s.tap("jump");
    return (s.get("bird") ?? s.get("hero")).velocity.y > 0;
  });
  expect(rises).toEqual([false, true]);
});

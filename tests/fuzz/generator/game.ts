// A small, crowded game and a round of it. The schemas fill it in; this file only makes sure that things meet.
import { Body } from "../../../shared/components/body.ts";
import { Path } from "../../../shared/components/path.ts";
import { PlayerControl } from "../../../shared/components/player.ts";
import { Zone } from "../../../shared/components/zone.ts";
import { config, counter } from "../../../shared/format/config.ts";
import { levelSettings } from "../../../shared/format/level.ts";
import { preset, ruleLists } from "../../../shared/format/preset.ts";
import { builtInRegistry, type Registry } from "../../../shared/format/registry.ts";
import { DEFAULT_KEYS } from "../../../shared/input/buttons.ts";
import { type Dice, diceOf } from "./dice.ts";
import { valuesOf } from "./values.ts";

/** A player joins, leaves, or holds other input actions from this tick on. */
export interface Move {
  tick: number;
  seat: number;
  leaves?: boolean;
  holds?: string[];
  aim?: number;
}

/** A game's files, parsed, and a round of its first level. */
export interface Trial {
  files: Record<string, unknown>;
  seed: number;
  ticks: number;
  moves: Move[];
}

const TICKS = 120;
const [COLUMNS, ROWS] = [11, 8];
const THINGS = ["ant", "bee", "cat", "dog", "elk"];
const WORDS = ["red", "blue", "gold"];
const INPUTS = Object.keys(DEFAULT_KEYS);
const RULE_LISTS = Object.keys(ruleLists);

// The fields that are left to their schemas.
const FREE_CONFIG = config.omit({ formatVersion: true, view: true, music: true, timeLimit: true, maxPlayers: true });
const FREE_PRESET = preset.omit(
  Object.fromEntries([...RULE_LISTS, "name", "extends", "components", "sprite"].map((key) => [key, true])),
);
const FREE_LEVEL = levelSettings.pick({ win: true, lose: true });

export function generateTrial(seed: number, registry: Registry = builtInRegistry): Trial {
  const dice = diceOf(seed);
  const { pick, chance, some } = dice;
  const teams = WORDS.slice(0, pick([0, 0, 2, 3]));
  const heroes = ["hero", "twin"].slice(0, pick([1, 1, 2]));
  const levels = some(1, 2, (index) => `level-${index + 1}`);
  const names = {
    presets: [...THINGS, ...THINGS, ...heroes],
    tags: [...THINGS, ...heroes, "thing", "thing", "ground"],
    labels: THINGS,
    inputs: INPUTS,
    words: WORDS,
    levels,
    teams,
  };
  const values = valuesOf(dice, names, registry);
  const { value, fields, component } = values;
  const gravity = pick([900, 900, 900, 300, 0, 0, 0, -200]);

  const settings = {
    ...fields(FREE_CONFIG),
    mode: value(config.shape.mode),
    gravity,
    teams: teams.map((name) => ({ name })),
    counters: Object.fromEntries(WORDS.map((word) => [word, fields(counter) ?? {}])),
    sounds: Object.fromEntries(WORDS.map((word) => [word, {}])),
    particles: Object.fromEntries(WORDS.map((word) => [word, {}])),
    respawnDelay: value(config.shape.respawnDelay),
    ...(chance(0.2) && { timeLimit: pick([1.5, 60]) }),
  };

  const others = registry.components.filter((type) => type !== PlayerControl);

  function presetOf(name: string, { components = [], ...base }) {
    const types = new Set(some(0, 2, () => pick(others)));
    for (const { type } of components) types.delete(others.find((other) => other.type === type));
    const rules = some(1, 3, () => (chance(0.3) ? "onCollide" : pick(RULE_LISTS))).map((list) => [
      list,
      value(ruleLists[list])?.map(({ id, ...rule }) => rule),
    ]);
    return {
      name,
      ...fields(FREE_PRESET, undefined, 0.12),
      width: pick([6, 8, 12, 16, 16, 30]),
      height: pick([6, 8, 12, 16, 16]),
      ...base,
      components: [...components, ...[...types].map(component)],
      ...Object.fromEntries(rules),
    };
  }

  const hero = () => ({
    solid: chance(0.25),
    components: [
      { walkSpeed: 120, maxJumpHeight: 40, ...component(PlayerControl), topDown: chance(gravity === 0 ? 0.9 : 0.1) },
      ...(chance(0.3) ? [component(Body)] : []),
    ],
  });
  const kinds = [
    () => ({}),
    () => ({ solid: pick([true, "top"]) }),
    () => ({ components: [component(Body)] }),
    () => ({ solid: true, components: [{ ...component(Body), pushable: true }] }),
    () => ({ solid: chance(0.6), round: true, components: [{ bounce: 0.8, mass: 1, ...component(Body) }] }),
    () => ({ solid: pick([true, "top"]), width: 40, components: [{ points: [{ x: 40, y: 24 }], ...component(Path) }] }),
    () => ({ width: 48, height: 32, components: [component(Zone)] }),
  ];
  const presets = [
    { name: "ground", solid: true },
    ...heroes.map((name) => presetOf(name, hero())),
    ...THINGS.map((name) => presetOf(name, { isA: ["thing"], ...pick(kinds)() })),
  ];

  const files = {
    "meta.json": {},
    "config.json": settings,
    "objects/all.json": presets,
    ...Object.fromEntries(levels.map((id, i) => [`levels/${id}.json`, levelOf(dice, values, heroes, i === 0)])),
  };
  return { files: JSON.parse(JSON.stringify(files)), seed, ticks: TICKS, moves: movesOf(dice) };
}

function levelOf({ pick, chance, some, between }: Dice, { value, fields }, heroes: string[], isPlayed: boolean) {
  const slanted = (slope) => ({ name: "ground", slope });
  const legend = {
    "#": "ground",
    "-": { name: "ground", solid: "top" },
    "/": slanted("right"),
    L: slanted("left"),
    s: { ...slanted(value(preset.shape.slope)), solid: pick([true, "top"]) },
    o: { name: "ground", round: true },
    t: pick(THINGS),
  };
  // A level with only boxes takes other paths through the physics.
  const symbols = chance(0.65) ? "##--//LLsot" : "##-t";
  const hasPit = chance(0.25);
  const cell = (column: number, row: number) => {
    if (row === ROWS - 1) return hasPit && column === 7 ? "." : "#";
    if (row === 0 || column === 0 || column === COLUMNS - 1) return "#";
    return chance(row === ROWS - 2 ? 0.35 : 0.08) ? pick([...symbols]) : ".";
  };
  const rows = some(ROWS, ROWS, (row) => some(COLUMNS, COLUMNS, (column) => cell(column, row)).join(""));
  const placed = (name: string) => ({ name, x: 16 + between(0, 32) * 4, y: 16 * pick([1, 1, 2, 2, 3, 4, 5]) });
  const objects = [
    ...heroes.map(placed),
    ...THINGS.map((name) => ({ ...placed(name), id: name })),
    ...some(0, 4, () => placed(pick(THINGS))),
  ];
  if (!isPlayed) return { objects };
  return {
    ...fields(FREE_LEVEL, undefined, 0.04),
    bounds: { x: -32, y: -32, width: COLUMNS * 16 + 64, height: ROWS * 16 + 64 },
    tiles: { legend, rows },
    objects,
  };
}

function movesOf({ pick, chance, between }: Dice): Move[] {
  const moves: Move[] = [];
  for (let seat = 0, seats = pick([1, 1, 2, 3]); seat < seats; seat++) {
    for (let tick = seat > 0 && chance(0.3) ? between(1, 60) : 0; tick < TICKS; tick += between(1, 24)) {
      if (seat > 0 && chance(0.04)) moves.push({ tick, seat, leaves: true });
      else {
        const holds = [...INPUTS, "choice:1", "choice:2"].filter(() => chance(0.3));
        moves.push({ tick, seat, holds, aim: between(0, 359) });
      }
    }
  }
  return moves.sort((a, b) => a.tick - b.tick);
}

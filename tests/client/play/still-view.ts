import { forEachTile } from "../../../shared/format/level.ts";
import { Buttons } from "../../../shared/input/buttons.ts";

/** A LevelView with no server behind it: characters are dynamic entities, all else is static, and a test moves them. */
export function stillView(data, actions = ["left", "right", "jump"]) {
  const { level, presets } = data;
  const presetOf = ({ name, variant }) => level.variants[variant] ?? presets.find((preset) => preset.name === name);
  const placed = [];
  for (const layer of level.tiles) {
    forEachTile(layer, (use, x, y) =>
      placed.push({ ...use, x, y, width: layer.size, height: layer.size, isTile: true }),
    );
  }
  const objects = [...placed, ...level.objects].map(({ x, y, width, height, isTile = false, ...use }, entity) => {
    return { entity, preset: presetOf(use), x, y, width, height, isTile };
  });
  const isCharacter = ({ preset }) => preset.components.some(({ type }) => type === "PlayerComponent");
  const still = { vx: 0, vy: 0, facing: 1, pose: "idle", blinking: false, controlled: true, health: 1, ghost: false };
  const renderStates = objects.filter(isCharacter).map((object, seat) => ({ ...object, ...still, seat }));
  const around = level.bounds ? [level.bounds] : objects;
  const edge = (pick, of) => around.map(of).reduce((a, b) => pick(a, b));

  return {
    data,
    actions,
    buttons: new Buttons(actions),
    extent: {
      left: edge(Math.min, ({ x }) => x),
      bottom: edge(Math.min, ({ y }) => y),
      right: edge(Math.max, ({ x, width }) => x + width),
      top: edge(Math.max, ({ y, height }) => y + height),
    },
    renderStates: new Set(renderStates),
    focus: renderStates[0],
    anchor: { x: 0, y: 0 },
    statics: objects.filter((object) => !isCharacter(object)),
    staticChanges: 0,
    effects: [],
    markers: [],
    readings: [],
    signValues: () => undefined,
    correction: { last: 0, worst: 0 },
    advance() {},
    touching: () => [],
    takeEffects() {
      return this.effects.splice(0);
    },
    staticsIn({ left, bottom, right, top }) {
      return this.statics.filter(
        ({ x, y, width, height }) => x < right && x + width > left && y < top && y + height > bottom,
      );
    },
  };
}

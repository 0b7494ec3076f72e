import type { Game } from "../../../shared/format/game.ts";
import type { Reader } from "../../../shared/format/resolve/reader.ts";
import { advice, quote, spelt } from "../../../shared/format/resolve/spelling.ts";
import { MAX_ACTIONS_WITH_AIM } from "../../../shared/input/aim.ts";
import { DEFAULT_KEYS, MAX_INPUT_ACTIONS, needsKey } from "../../../shared/input/buttons.ts";
import { pointerInputs } from "../../../shared/level/pointer-aim.ts";
import { compiledLevelOf, validActions } from "../../../shared/simulation/create-world.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";

/** Compares the input actions that levels listen to with those that keys and playtests send. */
export function checkInputs(reader: Reader, engine: Engine, game: Game): void {
  const handled = new Set<string>();
  for (const level of game.levels) {
    const actions = validActions(engine, game, level);
    for (const action of actions) handled.add(action);
    const aims = pointerInputs(compiledLevelOf(engine, game, level)) !== undefined;
    if (actions.length <= (aims ? MAX_ACTIONS_WITH_AIM : MAX_INPUT_ACTIONS)) continue;
    const limit = aims ? `${MAX_ACTIONS_WITH_AIM} for a level with pointer aim` : MAX_INPUT_ACTIONS;
    reader.error(reader.placeOf(level), `${actions.length} input actions are over the limit of ${limit}.`);
  }

  // Only now is it known how a plugin's system spells the actions that it maps.
  const asHandled = (action: string) => spelt(action, [...handled]);
  for (const [key, action] of Object.entries(game.keys)) game.keys[key] = asHandled(action) ?? action;

  const keysFile = reader.placeOf(game.keys);
  const inputs = reader.references.filter(({ role }) => role === "input");
  const warned = new Set<string>();
  for (const { name, place } of inputs) {
    const isKey = place.file === keysFile.file;
    const unhandled = isKey
      ? !asHandled(name) && !hasDefaultKeys(game, name)
      : /^playtests\//i.test(place.file) && !handled.has(name);
    if (!unhandled || warned.has(place.file + name)) continue;
    if (!isKey) warned.add(place.file + name);
    reader.warn(place, `nothing in any level listens to the action ${quote(name)}.${advice(name, handled)}`);
  }

  const bound = new Set(Object.values(game.keys));
  for (const action of handled) {
    if (bound.has(action) || !needsKey(action)) continue;
    const place = inputs.find(({ name }) => name === action)?.place ?? keysFile;
    reader.warn(place, `the action ${quote(action)} has no key. Give it one in keys.json: {"e": ${quote(action)}}.`);
  }
}

/** Writing out an action's default keys, as a saved game does, is no mistake. */
function hasDefaultKeys({ keys }: Game, action: string): boolean {
  const own = Object.keys(keys).filter((key) => keys[key] === action);
  const defaults = Object.hasOwn(DEFAULT_KEYS, action) ? DEFAULT_KEYS[action] : [];
  const stillFree = defaults.filter((key) => keys[key] === action);
  return own.length === stillFree.length && defaults.every((key) => key in keys);
}

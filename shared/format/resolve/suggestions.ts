// What to write in place of the words and forms that authors bring from other engines.
import { PROPERTIES } from "../../expressions/vocabulary.ts";
import { sprite } from "../presentation.ts";
import type { Reader } from "./reader.ts";
import { definitionOf, optionsOf, type Schema } from "./schema-types.ts";
import { isFields } from "./source-path.ts";
import { advice, either, fold, nearest, quote, spelt } from "./spelling.ts";

const byOtherWord = (words: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(words).flatMap(([name, others]) => others.split(" ").map((other) => [fold(other), name])));

const KEYS = byOtherWord({
  onCollide: "onCollision onCollisions onCollisionEnter onTouch onContact onOverlap onHit collisions",
  onSpawn: "onStart onCreate onInit onReady",
  onDeath: "onDie onDestroy onKill onKilled",
  onHurt: "onDamage onDamaged",
  onInput: "onKey onKeyPress onPress",
  isA: "tags tag groups",
  extends: "inherits parent base",
  actions: "do then",
  if: "condition conditions",
  otherwise: "else",
  amount: "value points",
  seconds: "duration delay",
});

const ACTIONS = byOtherWord({
  change_score: "add_score score add_points increase_score give_score",
  destroy: "kill die remove delete despawn",
  change_health: "damage hurt heal take_damage add_health",
  change_lives: "add_life add_lives",
  change_counter: "add_counter increment",
  sound: "play_sound",
  spawn: "create spawn_object instantiate",
  win: "win_game finish next_level",
  lose: "lose_game game_over",
  say: "message show_text print",
  after: "wait delay",
});

export const actionMeant = (typed: string, names: string[]): string | undefined =>
  names.find((name) => name === ACTIONS.get(fold(typed))) ?? nearest(typed, names);

/** A value as an example shows it. */
const shown = (value: unknown): string => (typeof value === "object" ? "…" : quote(value));

/** Where a field that was typed on a preset belongs. */
function homeOf({ registry }: Reader, key: string, value: unknown): string | undefined {
  const homes = registry.components.flatMap(({ type, schema }) => {
    const field = spelt(key, Object.keys(schema.shape));
    return field ? { type, field } : [];
  });
  if (homes.length > 0) {
    const example = `"components": [{"type": "${homes[0].type}", "${homes[0].field}": ${shown(value)}}]`;
    return ` It is a field of ${either(homes.map(({ type }) => type))}. Write ${example}.`;
  }
  const field = spelt(key, Object.keys(sprite.shape));
  return field && ` It is a field of the sprite. Write "sprite": {"${field}": ${shown(value)}}.`;
}

/** The field that an unknown key stands for, if any, and the end of its message. */
export function keyMeant(
  reader: Reader,
  key: string,
  value: unknown,
  names: string[],
): { guess?: string; fix: string } {
  const synonym = names.find((name) => name === KEYS.get(fold(key)));
  const home = !synonym && names.includes("components") && homeOf(reader, key, value);
  const guess = synonym ?? nearest(key, names);
  return home ? { fix: home } : { guess, fix: advice(key, names, guess) };
}

/** How to write a list that was meant as a vector, or a name that was meant as a target. */
export function rightForm(schema: Schema, value: unknown): string {
  const takes = (...keys: string[]) =>
    optionsOf(schema)
      .map(definitionOf)
      .some((option) => option.type === "object" && keys.every((key) => key in option.shape));
  if (Array.isArray(value) && value.length === 2 && takes("x", "y"))
    return ` Write {"x": ${shown(value[0])}, "y": ${shown(value[1])}}.`;
  if (typeof value !== "string" || !takes("tag", "pick")) return "";
  return ` Write {"tag": ${quote(value)}} for all with that name or tag, or "other" for the one that it met.`;
}

/** `"+20"` is the number 20, where its author most likely meant 20 more. */
export function warnOfPlusSigns(reader: Reader, set: unknown, target: unknown): void {
  for (const [key, value] of Object.entries(isFields(set) ? set : {})) {
    const amount = typeof value === "string" ? /^\s*\+([\d.]+)\s*$/.exec(value)?.[1] : undefined;
    if (!amount) continue;
    // A character's `speed` in an expression is how fast it moves now, not a component's field.
    const isReadable = Object.hasOwn(PROPERTIES, key) && key !== "speed" && typeof target === "string";
    const fix = isReadable ? `To add, write "${target}.${key} + ${amount}".` : "Write the whole new value.";
    reader.warn(reader.placeOf(set, key), `${quote(value)} sets it to ${amount}, and adds nothing. ${fix}`);
  }
}

import { counterNames } from "../../../shared/format/counter-names.ts";
import type { Game } from "../../../shared/format/game.ts";
import type { Reader } from "../../../shared/format/resolve/reader.ts";
import { advice, quote } from "../../../shared/format/resolve/spelling.ts";
import type { Role } from "../../../shared/schema/fields.ts";
import { actionsIn, usesPlugin } from "./contents.ts";

/** Warns of a tag, an id, a team, a signal or a counter that is looked for and that nothing provides. */
export function checkNames(reader: Reader, game: Game): void {
  const presets = [...game.presets, ...game.levels.flatMap(({ variants }) => variants)];
  const actions = actionsIn(presets);
  const namedBy = (...archetypes: string[]) =>
    new Set(actions.filter(({ action }) => archetypes.includes(action)).map(({ name }) => String(name)));
  const ids = game.levels.flatMap(({ objects }) =>
    objects.filter(({ id }) => id !== undefined).map(({ id }) => String(id)),
  );

  const provided: Partial<Record<Role, [warningText: string, names: Set<string>]>> = {
    tag: ["nothing has the name or tag", new Set(presets.flatMap(({ name, isA }) => [name, ...isA]))],
    label: ["no level has an object with the id", new Set(ids)],
    team: ["config.json lists no team", new Set(game.config.teams.map(({ name }) => name))],
  };
  if (!usesPlugin(presets, actions)) {
    provided.signal = ["nothing sends the signal", namedBy("signal")];
    provided.counter = ["nothing changes the counter", counterNames(game.config, presets)];
  }
  for (const { role, name, place } of reader.references) {
    if (reader.full) return;
    const [warningText, names] = provided[role] ?? [];
    if (names && !names.has(name)) reader.warn(place, `${warningText} ${quote(name)}.${advice(name, names)}`);
  }
}

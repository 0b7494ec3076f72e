import type { Game } from "../../../shared/format/game.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import type { Registry } from "../../../shared/format/registry.ts";
import { isFields } from "../../../shared/format/resolve/source-path.ts";
import { either, quote } from "../../../shared/format/resolve/spelling.ts";
import { logicOf } from "../../../shared/level/nodes.ts";
import { actionsIn, componentIn, presetsOf } from "./contents.ts";

/** What one at least of the objects that a target may name has. */
export interface Traits {
  components: Set<string>;
  animations: Set<string>;
  hasPlayer: boolean;
}

/** The objects that a target may name. */
export interface Candidates {
  /** As a message calls them. */
  names: readonly string[];
  traits: Traits[];
}

function merge(into: Traits | undefined, traits: Traits): Traits {
  const merged = into ?? { components: new Set(), animations: new Set(), hasPlayer: false };
  for (const type of traits.components) merged.components.add(type);
  for (const name of traits.animations) merged.animations.add(name);
  merged.hasPlayer ||= traits.hasPlayer;
  return merged;
}

/** The names of characters, of what any object may be replaced with, and of all that those spawn. */
function namesWithPlayer(presets: Preset[]): Set<string> {
  const spawns = new Map<string, string[][]>();
  for (const preset of presets) {
    const lists = spawns.get(preset.name) ?? [];
    spawns.set(preset.name, lists);
    lists.push(logicOf(preset).flatMap(({ name = [], projectile = [] }) => [name, projectile].flat().map(String)));
  }
  const names = new Set([
    ...presets.filter((preset) => componentIn(preset, "PlayerComponent")).map(({ name }) => name),
    ...actionsIn(presets).flatMap(({ action, name }) => (action === "replace" ? String(name) : [])),
  ]);
  for (const name of names) for (const spawned of spawns.get(name)?.flat() ?? []) names.add(spawned);
  return names;
}

/** The traits of a game's presets, tags and ids, each worked out once. */
export class TraitIndex {
  private readonly byPreset = new Map<Preset, Traits>();
  private readonly byTag = new Map<string, Traits>();
  private readonly byId = new Map<string, Traits>();

  constructor(game: Game, registry: Registry) {
    const presets = presetsOf(game);
    const withPlayer = namesWithPlayer(presets);
    const bodies = new Set(registry.components.filter(({ moves }) => moves === "body").map(({ type }) => type));
    for (const preset of presets) {
      const components = new Set(preset.components.map(({ type }) => type));
      if (preset.components.some(({ type }) => bodies.has(type))) components.add("BodyComponent");
      const animations = new Set(Object.keys(preset.sprite?.animations ?? {}));
      const traits = { components, animations, hasPlayer: withPlayer.has(preset.name) };
      this.byPreset.set(preset, traits);
      for (const tag of [preset.name, ...preset.isA]) this.byTag.set(tag, merge(this.byTag.get(tag), traits));
    }
    // An object keeps its id when it is replaced, and may then be anything.
    if (actionsIn(presets).some(({ action }) => action === "replace")) return;
    for (const { id, name } of game.levels.flatMap(({ objects }) => objects)) {
      const traits = id !== undefined && this.byTag.get(name);
      if (traits) this.byId.set(String(id), merge(this.byId.get(String(id)), traits));
    }
  }

  ofPresets(presets: Preset[]): Candidates | undefined {
    const traits = presets.flatMap((preset) => this.byPreset.get(preset) ?? []);
    return traits.length > 0 ? { names: [...new Set(presets.map(({ name }) => name))], traits } : undefined;
  }

  /** Nothing, where any object may be meant or a tag is unknown. */
  ofTags(names: readonly string[] = []): Candidates | undefined {
    const traits = names.flatMap((tag) => this.byTag.get(tag) ?? []);
    return traits.length > 0 && traits.length === names.length ? { names, traits } : undefined;
  }

  /** Of a target that names a tag or an id. */
  ofTarget(target: unknown): Candidates | undefined {
    if (!isFields(target)) return undefined;
    if (typeof target.tag === "string") return this.ofTags([target.tag]);
    const traits = target.id !== undefined && this.byId.get(String(target.id));
    return traits ? { names: [String(target.id)], traits: [traits] } : undefined;
  }
}

export const nameOf = ({ names }: Candidates): string => either(names.map(quote));

// The one walk over a game's rules, which works out what `self` and `other` are at any depth.

import { RULE_LISTS } from "../../../shared/format/drafts.ts";
import type { Game } from "../../../shared/format/game.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import type { Registry } from "../../../shared/format/registry.ts";
import { type Fields, isFields } from "../../../shared/format/resolve/source-path.ts";
import { actionsIn, componentIn, presetsOf } from "./contents.ts";
import { type Candidates, TraitIndex } from "./traits.ts";

/** A rule, component, action, target, condition or stat, or a level for its `win` and `lose`. */
export interface Site {
  fields: Fields;
  /** The objects that a target may name there, if they are known. */
  candidatesFor(target: unknown): Candidates | undefined;
  /** What to call the rule or component, if it has no `other`. */
  withoutOther?: string;
  /** Whether it runs with an acting player. */
  hasPlayer: "always" | "sometimes" | "never";
}

interface Context extends Pick<Site, "withoutOther"> {
  self?: Candidates;
  other?: Candidates;
  /** A player acts, whatever `self` and `other` are. */
  isByPlayer?: boolean;
}

const COMPONENTS_WITHOUT_OTHER = ["TimerComponent", "SequenceComponent", "SpawnerComponent"];

const withoutOtherIn = (type: unknown): string | undefined =>
  COMPONENTS_WITHOUT_OTHER.includes(String(type)) ? `a ${type}` : undefined;

function contextsOf(preset: Preset, index: TraitIndex): [Fields, Context][] {
  const self = index.ofPresets([preset]);
  const isCharacter = componentIn(preset, "PlayerComponent") !== undefined;
  const rules = RULE_LISTS.flatMap((list) => {
    const lacksOther = list === "onSpawn" || list === "onCondition" || (list === "onInput" && isCharacter);
    const withoutOther = lacksOther ? `${list === "onInput" ? "a character's" : "an"} "${list}" rule` : undefined;
    return preset[list].map((rule): [Fields, Context] => [
      rule,
      { self, other: index.ofTags("with" in rule ? rule.with : undefined), withoutOther },
    ]);
  });
  const components = preset.components.map((fields): [Fields, Context] => [
    fields,
    { self, withoutOther: withoutOtherIn(fields.type) },
  ]);
  return [...rules, ...components];
}

function hasPlayerIn({ self, other, withoutOther, isByPlayer }: Context): Site["hasPlayer"] {
  const traits = [self, other].flatMap((candidates) => candidates?.traits ?? []);
  if (isByPlayer || traits.some(({ components }) => components.has("PlayerComponent"))) return "always";
  return self && (other || withoutOther) && !traits.some(({ hasPlayer }) => hasPlayer) ? "never" : "sometimes";
}

export function sitesOf(game: Game, registry: Registry): Site[] {
  const index = new TraitIndex(game, registry);
  const sites: Site[] = [];

  function add(fields: Fields, context: Context): Site {
    const candidatesFor = (target: unknown) =>
      target === "self" || target === "other" ? context[target] : index.ofTarget(target === "it" ? fields : target);
    const site = { fields, candidatesFor, withoutOther: context.withoutOther, hasPlayer: hasPlayerIn(context) };
    sites.push(site);
    return site;
  }

  function walkList(list: unknown[], start: Context): void {
    let context = start;
    for (const item of list) {
      walk(item, context);
      // The actions after a `replace` go to the new object.
      if (isFields(item) && "action" in item && actionsIn(item).some(({ action }) => action === "replace"))
        context = { ...context, self: undefined, other: undefined, isByPlayer: hasPlayerIn(context) === "always" };
    }
  }

  function walk(value: unknown, context: Context): void {
    if (Array.isArray(value)) walkList(value, context);
    if (!isFields(value)) return;
    const { candidatesFor } = add(value, context);
    for (const [key, item] of Object.entries(value)) {
      if (value.action === "say" && key === "choices") {
        // Where the rule has no `other`, the character who picks is it.
        walk(item, { ...context, withoutOther: undefined, isByPlayer: true });
      } else if (value.action === "modify" && key === "set" && isFields(item)) {
        // Its numbers are worked out here, but its lists are run by the target's component.
        const inner = { self: candidatesFor(value.target), withoutOther: withoutOtherIn(value.component) };
        add(item, "if" in item ? inner : context);
        for (const change of Object.values(item)) walk(change, Array.isArray(change) ? inner : context);
      } else walk(item, context);
    }
  }

  const presets = presetsOf(game);
  for (const [fields, context] of presets.flatMap((preset) => contextsOf(preset, index))) walk(fields, context);

  const ofLevel = {
    self: index.ofPresets(presets.filter((one) => componentIn(one, "PlayerComponent"))),
    isByPlayer: true,
  };
  for (const level of game.levels) add(level as unknown as Fields, ofLevel);
  walk([game.config.stats, ...game.levels.flatMap(({ win, lose, stats }) => [win, lose, stats])], ofLevel);
  return sites;
}

import { RULE_LISTS } from "../../../shared/format/drafts.ts";
import type { Game } from "../../../shared/format/game.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import type { Registry } from "../../../shared/format/registry.ts";
import { type Fields, isFields } from "../../../shared/format/resolve/source-path.ts";
import { advice, quote } from "../../../shared/format/resolve/spelling.ts";
import type { Action } from "../../../shared/schema/fields.ts";
import { actionsIn, componentIn, presetsOf } from "./contents.ts";
import type { Findings } from "./findings.ts";
import { TraitIndex, type Traits } from "./traits.ts";

/** A rule or a component, whose actions all have the same `self` and `other`. */
interface Scope {
  fields: Fields;
  /** The tags of `other`, where they are known. */
  otherTags?: readonly string[];
  /** What to call it, if it has no `other`. */
  withoutOther?: string;
}

const COMPONENTS_WITHOUT_OTHER = ["TimerComponent", "SequenceComponent", "SpawnerComponent"];
/** Looking for a near miss among more names, for each mistake, would take time in the square of a game's size. */
const MAX_COMPARED = 100;
const TARGET_KEYS = ["target", "of", "to", "at"];
const OTHER_IN_EXPRESSION = /\bother\.[a-z]|[(,]\s*other\s*[,)]/i;

function scopesOf(preset: Preset): Scope[] {
  const isCharacter = componentIn(preset, "PlayerComponent") !== undefined;
  const rules = RULE_LISTS.flatMap((list) => {
    const lacksOther = list === "onSpawn" || list === "onCondition" || (list === "onInput" && isCharacter);
    const withoutOther = lacksOther ? `${list === "onInput" ? "a character's" : "an"} "${list}" rule` : undefined;
    return preset[list].map((rule) => ({
      fields: rule,
      otherTags: "with" in rule ? rule.with : undefined,
      withoutOther,
    }));
  });
  const components = preset.components.map((fields) => ({
    fields,
    withoutOther: COMPONENTS_WITHOUT_OTHER.includes(fields.type) ? `a ${fields.type}` : undefined,
  }));
  return [...rules, ...components];
}

function namesOther(key: string, value: unknown): boolean {
  if (typeof value !== "string") return Array.isArray(value) && value.some((item) => namesOther(key, item));
  if (value === "other") return TARGET_KEYS.includes(key);
  return OTHER_IN_EXPRESSION.test(key === "text" ? (value.match(/\{[^{}]*\}/g) ?? []).join() : value);
}

function checkOther(findings: Findings, withoutOther: string | undefined, value: unknown): void {
  if (typeof value !== "object" || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    // A choice is made by a player, whatever asked them.
    if (key === "choices") continue;
    if (!namesOther(key, item)) checkOther(findings, withoutOther, item);
    else {
      const warning = `${withoutOther} has no "other". Use "self", or name objects as in {"tag": "player"}.`;
      findings.note("other", findings.placeOf(value, key), withoutOther && warning);
    }
  }
}

/** Why an action would do nothing to any of the objects that it may be done to. */
function whyUseless(action: Action, targets: Traits[], who: string, elsewhere: string): string | undefined {
  const has = (type: unknown) => targets.some(({ components }) => components.has(String(type)));
  switch (action.action) {
    case "change_score":
    case "set_score":
    case "change_lives":
      if (targets.some(({ hasPlayer }) => hasPlayer)) return undefined;
      return `${who} belongs to no player, so this pays nobody. ${elsewhere || 'Give it a "target" that is a character.'}`;
    case "change_health":
      if (has("HealthComponent")) return undefined;
      return `${who} has no HealthComponent, so this does nothing. ${elsewhere || 'Give it one, or use "destroy".'}`;
    case "modify":
      if (action.component === undefined || has(action.component)) return undefined;
      return `${who} has no ${action.component} to modify. ${elsewhere || "Give it one."}`;
    case "animate": {
      const name = String(action.name);
      if (targets.some(({ animations }) => animations.has(name))) return undefined;
      const known = advice(
        name,
        new Set(targets.flatMap(({ animations }) => (animations.size > MAX_COMPARED ? [] : [...animations]))),
      );
      return `${who} has no animation ${quote(name)}.${known || ` ${elsewhere || `Add it to its sprite's "animations".`}`}`;
    }
    default:
      return undefined;
  }
}

function checkActions(findings: Findings, index: TraitIndex, preset: Preset, scope: Scope): void {
  const own = index.ofPreset(preset);
  const others = index.ofTags(scope.otherTags);
  let isReplaced = false;
  for (const action of actionsIn(scope.fields)) {
    // The actions after a `replace` go to the new object.
    isReplaced ||= action.action === "replace";
    const { target } = action;
    const targets = target === "self" ? own && [own] : target === "other" ? others : index.ofTarget(target);
    const names = target === "self" ? [preset.name] : isFields(target) ? [target.tag ?? target.id] : scope.otherTags;
    const suitsOther = target === "self" && isForOther(action, scope, others);
    const elsewhere = suitsOther ? 'If it is for the other object, add "target": "other".' : "";
    const warning =
      targets && !isReplaced && whyUseless(action, targets, (names ?? []).map(quote).join(" or "), elsewhere);
    findings.note("target", findings.placeOf(action), warning);
  }
}

/** Whether an action might work on `other`. */
const isForOther = (action: Action, { withoutOther }: Scope, others: Traits[] | undefined): boolean =>
  !withoutOther && !(others && whyUseless(action, others, "", ""));

/** Warns of actions that can have no effect on their targets. */
export function checkRules(findings: Findings, registry: Registry, game: Game): void {
  const index = new TraitIndex(game, registry);
  for (const preset of presetsOf(game)) {
    for (const scope of scopesOf(preset)) {
      checkOther(findings, scope.withoutOther, scope.fields);
      checkActions(findings, index, preset, scope);
    }
  }
}

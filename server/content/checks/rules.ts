import type { Fields, SourcePath } from "../../../shared/format/resolve/source-path.ts";
import { advice, quote } from "../../../shared/format/resolve/spelling.ts";
import type { Findings } from "./findings.ts";
import type { GameLogic } from "./logic.ts";
import type { Site } from "./sites.ts";
import { nameOf, type Traits } from "./traits.ts";

/** Looking for a near miss among more names, for each mistake, would take time in the square of a game's size. */
const MAX_COMPARED = 100;
const TARGET_KEYS = ["target", "of", "to", "at"];
const OTHER_IN_EXPRESSION = /\bother\.[a-z]|[(,]\s*other\s*[,)]/i;

function namesOther(key: string, value: unknown): boolean {
  if (typeof value !== "string") return Array.isArray(value) && value.some((item) => namesOther(key, item));
  if (value === "other") return TARGET_KEYS.includes(key);
  return OTHER_IN_EXPRESSION.test(key === "text" ? (value.match(/\{[^{}]*\}/g) ?? []).join() : value);
}

function checkOther(findings: Findings, { fields, withoutOther }: Site): void {
  const warning =
    withoutOther && `${withoutOther} has no "other". Use "self", or name objects as in {"tag": "player"}.`;
  for (const [key, item] of Object.entries(fields)) {
    if (namesOther(key, item)) findings.note("other", findings.placeOf(fields, key), warning);
  }
}

/** Why an action would do nothing to any of the objects that it may be done to. */
function whyUseless(action: Fields, targets: Traits[], who: string, elsewhere: string): string | undefined {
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

function checkAction(findings: Findings, { fields: action, candidatesFor, withoutOther }: Site): void {
  const [targets, others] = [candidatesFor(action.target), candidatesFor("other")];
  const suitsOther =
    action.target === "self" && !withoutOther && !(others && whyUseless(action, others.traits, "", ""));
  const elsewhere = suitsOther ? 'If it is for the other object, add "target": "other".' : "";
  const warning = targets && whyUseless(action, targets.traits, nameOf(targets), elsewhere);
  findings.note("target", findings.placeOf(action), warning);
}

function checkHealthReads(findings: Findings, logic: GameLogic, site: Site): void {
  function check(whose: unknown, place: SourcePath | undefined): void {
    const named = site.candidatesFor(whose);
    const warning =
      named?.traits.every(({ components }) => !components.has("HealthComponent")) &&
      `${nameOf(named)} has no HealthComponent, so its health is always 0. Give it one, or say whose, as in {"measure": "health", "of": {"tag": "base"}}.`;
    findings.note(`health of ${JSON.stringify(whose)}`, place, warning);
  }
  const { measure, of = "self" } = site.fields;
  if (measure === "health") check(of, findings.placeOf(site.fields));
  for (const { term, place } of logic.termsAt(site)) {
    if (term.kind === "measure" && term.name === "health") check("self", place);
    if (term.kind === "property" && term.name === "health" && term.of.kind === "object") check(term.of.name, place);
  }
}

/** Warns of actions and conditions that need what their objects lack. */
export function checkRules(findings: Findings, logic: GameLogic): void {
  for (const site of logic.sites) {
    checkOther(findings, site);
    checkHealthReads(findings, logic, site);
    if (site.fields.action !== undefined) checkAction(findings, site);
  }
}

import { z } from "zod";
import type { ComponentDef } from "../../../../shared/schema/fields.ts";
import { componentOf, HOSTILE, isCharacter, type OogaConversion, playerMeant } from "./conversion.ts";
import { FRAMES_A_SECOND, settingsOf } from "./movement.ts";
import { flag, list, number, type OogaObject, text } from "./source.ts";

const health = z.object({ health: number(100) });
const hate = z.object({ range: number(0), damage: number(0), frequency: number(1) });
const weapon = z.object({ payLoad: number(0), attackRange: number(1) });
const attack = z.object({ frequency: number(1) });
const critical = z.object({ multiplier: number(1), chance: number(0) });
const outcomes = z.object({
  winConds: list(z.object({ condition: text, operator: text, threshold: number(0), win: flag(false) })),
});

const secondsOf = (frames: number): number => Math.round((Math.max(frames, 1) / FRAMES_A_SECOND) * 1e4) / 1e4;

/** ooga measures a range between positions, and Romp between boxes. */
function gapOf(range: number, owner: OogaObject, victim: OogaObject | undefined): number {
  return Math.max(range - (owner.width + (victim ?? owner).width) / 2, 0);
}

function hateOf(conversion: OogaConversion, object: OogaObject): ComponentDef[] {
  const { range, damage, frequency } = settingsOf(object, "HateComponent", hate) ?? hate.parse({});
  const characters = conversion.objects.filter(isCharacter);
  if (damage === 0 || characters.length === 0) return [];
  const every = secondsOf(frequency);
  const hits = characters.map(({ name }) => name);
  const pulse = {
    type: "ProximityComponent",
    range: gapOf(range, object, characters[0]),
    every,
    damage: -damage,
    hits,
  };
  // What heals must be on the players' team.
  return damage > 0 ? [pulse, { type: "TeamComponent", team: "players" }] : [pulse];
}

function weaponOf(conversion: OogaConversion, object: OogaObject): ComponentDef[] {
  const blow = settingsOf(object, "WeaponComponent", weapon);
  if (!blow) return [];
  if (!isCharacter(object)) {
    conversion.warnings.push(`no player controls "${object.name}", so its weapon is left out`);
    return [];
  }
  conversion.inputs.set("attack", conversion.inputs.get("attack") ?? "attack");
  const luck = settingsOf(object, "CriticalHitMultiplier", critical);
  const melee = {
    type: "MeleeComponent",
    range: gapOf(
      blow.attackRange,
      object,
      conversion.objects.find((other) => componentOf(other, "HateComponent")),
    ),
    damage: 0 - blow.payLoad,
    cooldown: secondsOf(settingsOf(object, "AttackComponent", attack)?.frequency ?? 1),
    criticalChance: luck && Math.min(Math.max(luck.chance, 0), 1),
    criticalMultiplier: luck && Math.max(luck.multiplier, 0),
    hits: [HOSTILE],
  };
  return [melee];
}

export function combatOf(conversion: OogaConversion, object: OogaObject): ComponentDef[] {
  const life = settingsOf(object, "HealthComponent", health);
  return [
    ...(life ? [{ type: "HealthComponent", ...life }] : []),
    ...hateOf(conversion, object),
    ...weaponOf(conversion, object),
  ];
}

const MEASURES = new Map<string, object>([
  ["score", { measure: "score" }],
  ["health", { measure: "health" }],
  ["enemy", { measure: "count", tag: HOSTILE }],
]);
const OPERATORS = new Map([
  ["equal", "equals"],
  ["lt", "below"],
  ["gt", "above"],
]);

/** A `WinComponent` as rules. */
export function outcomesOf(
  conversion: OogaConversion,
  object: OogaObject,
): { onCondition: object[]; onDeath: object[] } {
  const rules = { onCondition: [] as object[], onDeath: [] as object[] };
  for (const { condition, operator, threshold, win } of settingsOf(object, "WinComponent", outcomes)?.winConds ?? []) {
    const [measure, comparison] = [MEASURES.get(condition), OPERATORS.get(operator)];
    if (!measure || !comparison) {
      conversion.warnings.push(
        `"${object.name}" has the unknown win condition "${`${condition} ${operator}`.trim()}", which is left out`,
      );
      continue;
    }
    const actions = [{ action: win ? "win" : "lose", target: playerMeant(conversion, object) }];
    rules.onCondition.push({ if: [{ ...measure, [comparison]: threshold }], actions });
    // An object dies as its health runs out, before any condition could see that.
    const holdsAtDeath = operator === "lt" || (operator === "equal" && threshold <= 0);
    if (condition === "health" && holdsAtDeath) rules.onDeath.push({ actions });
  }
  return rules;
}

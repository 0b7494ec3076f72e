import type { Preset } from "../../../shared/format/preset.ts";
import { quote } from "../../../shared/format/resolve/spelling.ts";
import { actionsIn, componentIn, isModified } from "./contents.ts";
import type { Findings } from "./findings.ts";

const WEAPONS = ["ShooterComponent", "MeleeComponent"];

/** Warns of a weapon that waits for a key, on an object that no player controls. `presets` are those of one level. */
export function checkWeapons(findings: Findings, presets: Preset[]): void {
  const mayChange = isModified(actionsIn(presets), "trigger");
  for (const preset of presets) {
    for (const weapon of preset.components.filter(({ type }) => WEAPONS.includes(type))) {
      const isUsed =
        weapon.trigger !== "input" ||
        mayChange ||
        componentIn(preset, "PlayerComponent") ||
        actionsIn(preset).some(({ action }) => action === "attack");
      const warning = `no player controls ${quote(preset.name)}, so its ${weapon.type} is never used. Add "trigger": "auto".`;
      findings.note("trigger", findings.placeOf(weapon), !isUsed && warning);
    }
  }
}

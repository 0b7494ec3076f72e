import type { Game } from "../../../shared/format/game.ts";
import type { Preset } from "../../../shared/format/preset.ts";
import { advice, nearest, quote } from "../../../shared/format/resolve/spelling.ts";
import { actionsIn, componentIn, isModified, presetsOf } from "./contents.ts";
import type { Findings } from "./findings.ts";

/** Warns of a preset's fields that need another which it lacks. */
export function checkPresets(findings: Findings, game: Game): void {
  const presets = presetsOf(game);
  const mayTurnSolid = isModified(actionsIn(presets), "solid");
  const teams = game.config.teams.map(({ name }) => name);
  for (const preset of presets) {
    const name = quote(preset.name);
    for (const rule of preset.onHurt) {
      const warning = `${name} has no HealthComponent, so it is never hurt. Give it one, or use "onDeath".`;
      findings.note("health", findings.placeOf(rule), !componentIn(preset, "HealthComponent") && warning);
    }
    for (const rule of preset.onCollide) {
      const warning = `${name} has "collidable": false, so this never runs. Remove that: only "solid" stops bodies.`;
      findings.note("collidable", findings.placeOf(rule), !preset.collidable && warning);
    }
    if (preset.solidFor) {
      const warning = `${name} is not solid, so this has no effect. Add "solid": true.`;
      findings.note("solid", findings.placeOf(preset, "solidFor"), !preset.solid && !mayTurnSolid && warning);
    }
    checkTeams(findings, preset, teams, game.config.mode === "versus");
  }
}

/** A `TeamComponent` may name a side of its own, as monsters have, so only a near miss is a mistake there. */
function checkTeams(findings: Findings, preset: Preset, teams: string[], isVersus: boolean): void {
  for (const component of preset.components) {
    const { type, team } = component;
    if (typeof team !== "string" || teams.includes(team)) continue;
    const isImplied = teams.length === 0 && (isVersus ? /^player \d+$/.test(team) : team === "players");
    const isWrong = type === "SpawnPointComponent" ? !isImplied : type === "TeamComponent" && nearest(team, teams);
    const fix = advice(team, teams) || ' List it in "teams" in config.json.';
    if (isWrong) findings.note("team", findings.placeOf(component, "team"), `no team ${quote(team)}.${fix}`);
  }
}

import type { Game } from "../../../shared/format/game.ts";
import type { Reader } from "../../../shared/format/resolve/reader.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { checkConditions } from "./conditions.ts";
import { actionsIn, presetsOf, usesPlugin } from "./contents.ts";
import { checkCounterScopes } from "./counter-scopes.ts";
import { Findings } from "./findings.ts";
import type { ImageSizes } from "./image-sizes.ts";
import { checkInputs } from "./inputs.ts";
import { checkLevel } from "./levels.ts";
import { GameLogic } from "./logic.ts";
import { checkNames } from "./names.ts";
import { checkPresets } from "./presets.ts";
import { checkRules } from "./rules.ts";
import { checkSettings } from "./settings.ts";
import { checkSprites } from "./sprites.ts";
import { checkStuckRules } from "./stuck-rules.ts";

/** Looks at a whole game whose files are valid, mostly for what loads but is probably wrong. */
export function checkGame(reader: Reader, engine: Engine, game: Game, sizeOf: ImageSizes): void {
  const findings = new Findings(reader);
  const presets = presetsOf(game);
  checkSettings(reader, game);
  checkNames(reader, game);
  checkInputs(reader, engine, game);
  checkPresets(findings, game);
  const logic = new GameLogic(reader, engine, game);
  checkRules(findings, logic);
  checkConditions(findings, game, logic);
  // A plugin's code may write any counter.
  if (!usesPlugin(presets, actionsIn(presets))) {
    checkCounterScopes(findings, game, logic);
    checkStuckRules(findings, game, logic);
  }
  checkSprites(findings, presets, sizeOf, engine.hasPluginSystems);
  for (const level of game.levels) checkLevel(reader, findings, engine, game, level);
  findings.report();
}

import type { Game } from "../../../shared/format/game.ts";
import type { Reader } from "../../../shared/format/resolve/reader.ts";
import type { Engine } from "../../../shared/simulation/engine/engine.ts";
import { checkInputs } from "./inputs.ts";
import { checkLevel } from "./levels.ts";
import { checkNames } from "./names.ts";

/** Looks at a whole game whose files are valid, mostly for what loads but is probably wrong. */
export function checkGame(reader: Reader, engine: Engine, game: Game): void {
  checkNames(reader, game);
  checkInputs(reader, engine, game);
  for (const level of game.levels) checkLevel(reader, engine, game, level);
}

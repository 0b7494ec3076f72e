import type { LevelView } from "../net/level-view.ts";
import type { PlayHost } from "./host.ts";

export type { PlayHost } from "./host.ts";

export interface Play {
  /** Switches to a level. Resolves once its art is loaded and drawn; a missing file is no failure. */
  show(view: LevelView): Promise<void>;
  destroy(): void;
}

/** Fills `container`, which must be positioned and have a size of its own, with the game, its HUD and its controls. */
export declare function mountPlay(container: HTMLElement, host: PlayHost): Play;

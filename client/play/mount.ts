import type { LevelData } from "../../shared/format/game.ts";
import type { Vector } from "../../shared/schema/fields.ts";
import { Controls } from "../input/controls.ts";
import type { LevelView } from "../world/level-view.ts";
import { loadImages } from "./art/images.ts";
import { boxOf, centreOf } from "./camera/geometry.ts";
import type { Screen } from "./camera/transform.ts";
import type { PhaserRenderer } from "./canvas/phaser-renderer.ts";
import { Surface } from "./canvas/surface.ts";
import type { PlayHost } from "./hud/host.ts";
import { Hud } from "./hud/hud.tsx";
import { QuestionDialog } from "./hud/question-dialog.tsx";
import { LevelScene } from "./level-scene.ts";
import { isTopDown, placedCharacters } from "./objects/placements.ts";
import { probe } from "./probe.ts";
import { Speaker } from "./sound/speaker.ts";
import "./play.css";

export type { PlayHost } from "./hud/host.ts";

export interface Play {
  /** Switches to a level. Resolves once its art is loaded and drawn; a missing file is no failure. */
  show(view: LevelView): Promise<void>;
  destroy(): void;
}

/** A level from `show` on. Until it has a scene, the last level's picture stays. */
interface Showing {
  view: LevelView;
  characterHeight?: number;
  settle(): void;
  fail(error: unknown): void;
  scene?: LevelScene;
  /** In ms. */
  startedAt?: number;
  screen?: Screen;
}

/** The drawn height of the smallest character. None if the view must stay whole, or has nobody to follow. */
function characterHeightOf(data: LevelData): number | undefined {
  const heights = placedCharacters(data).map(({ preset, height }) => preset.sprite?.height ?? height);
  return data.config.view.crop && heights.length > 0 ? Math.min(...heights) : undefined;
}

/** The middle of the character that the camera follows, as last drawn, in the page's coordinates. */
function findOnPage({ view, drawn }: LevelScene, viewport: HTMLElement): Vector | undefined {
  if (!view.focus || !drawn) return undefined;
  const { transform } = drawn;
  const { left, top, width } = viewport.getBoundingClientRect();
  const { x, y } = centreOf(view.focus);
  const scale = width / transform.screen.width;
  return { x: left + transform.x(x) * scale, y: top + transform.y(y) * scale };
}

/**
 * Fills `container`, which must be positioned and have a size of its own, with the game, its HUD and its controls.
 * `onFailure` hears of each frame that cannot be drawn.
 */
export function mountPlay(
  container: HTMLElement,
  host: PlayHost,
  onFailure: (error: unknown) => void = reportError,
): Play {
  const mounted = new AbortController();
  const root = container.appendChild(Object.assign(document.createElement("div"), { className: "play" }));
  const viewport = root.appendChild(Object.assign(document.createElement("div"), { className: "play-viewport" }));
  const hud = new Hud(root, viewport);
  const dialog = new QuestionDialog(root, host, mounted.signal);
  const acceptsInput = (): boolean => host.acceptsInput() && !dialog.isOpen;
  const controls = new Controls(container, { ...host, acceptsInput }, mounted.signal);
  const surface = new Surface(root, viewport, runFrame);
  const urlOf = (path: string): string => host.assetUrl(path);
  const speaker = new Speaker(urlOf, mounted.signal);
  let showing: Showing | undefined;

  /** A throw would end Phaser's loop for good, and with it every later level. */
  function runFrame(renderer: PhaserRenderer): void {
    try {
      if (showing) advanceAndDraw(showing, renderer);
    } catch (error) {
      showing?.fail(error);
      onFailure(error);
    }
  }

  function advanceAndDraw(showing: Showing, renderer: PhaserRenderer): void {
    const { view, scene } = showing;
    const now = performance.now();
    controls.update(now, () => scene && findOnPage(scene, viewport));
    speaker.setMusicVolume(host.musicVolume());
    view.advance(now);
    dialog.update(view);
    if (!scene || (showing.screen && host.isCovered?.())) return;

    const { config } = view.data;
    const screen = surface.fit(config.view, boxOf(view.extent), showing.characterHeight);
    showing.startedAt ??= now;
    scene.draw(renderer, screen, (now - showing.startedAt) / 1000);
    renderer.present(config.backgroundColor, screen !== showing.screen);
    if (!showing.screen) {
      root.style.setProperty("--level-color", config.backgroundColor);
      window.rompPlay = probe(scene, renderer);
      showing.settle();
    }
    showing.screen = screen;
  }

  return {
    show: (view) =>
      new Promise((settle, fail) => {
        showing?.settle();
        const next: Showing = { view, settle, fail, characterHeight: characterHeightOf(view.data) };
        showing = next;
        controls.connect(view, { holds: view.data.config.feedback.holds, stick: isTopDown(view.data) });
        speaker.load(view.data.config);
        loadImages(view.data, urlOf)
          .then((imageCache) => {
            next.scene = new LevelScene(view, imageCache, host, hud, speaker, controls);
          })
          .catch(fail);
      }),

    destroy() {
      showing?.settle();
      showing = undefined;
      window.rompPlay = undefined;
      mounted.abort();
      surface.destroy();
      root.remove();
    },
  };
}

import Phaser from "phaser";
import { fitScreen, type Size } from "../camera/fit.ts";
import type { Screen } from "../camera/transform.ts";
import { PhaserRenderer } from "./phaser-renderer.ts";

/** The most pixels worth drawing. A denser display gets fewer than it has. */
const MOST_PIXELS = { gpu: 3840 * 2160, software: 1920 * 1080 };

/** WebGL that is emulated on the processor is many times slower than a plain canvas. */
function hasGraphicsCard(): boolean {
  const gl = document.createElement("canvas").getContext("webgl", { failIfMajorPerformanceCaveat: true });
  if (!gl) return false;
  const name = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension("WEBGL_lose_context")?.loseContext();
  return !/swiftshader|llvmpipe|software/i.test(name);
}

/** Phaser, set up to do nothing but draw, on a canvas whose pixels are the display's own. */
export class Surface {
  private readonly game: Phaser.Game;
  private readonly accelerated = hasGraphicsCard();
  private readonly observer: ResizeObserver;
  /** The container, without and with its padding, which is where the touch controls are. */
  private available: Size;
  private outer: Size;
  private screen?: Screen;

  /** `viewport` holds the canvas and is kept at its size; `container` is the space available for it. */
  constructor(
    container: HTMLElement,
    private readonly viewport: HTMLElement,
    onFrame: (renderer: PhaserRenderer) => void,
  ) {
    this.available = { width: container.clientWidth, height: container.clientHeight };
    this.outer = this.available;
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.available = contentRect;
      this.outer = { width: container.clientWidth, height: container.clientHeight };
    });
    this.observer.observe(container);
    let renderer: PhaserRenderer | undefined;
    this.game = new Phaser.Game({
      type: this.accelerated ? Phaser.AUTO : Phaser.CANVAS,
      parent: viewport,
      width: 1,
      height: 1,
      scale: { mode: Phaser.Scale.NONE, expandParent: false },
      // The camera's background covers every pixel. Multisampling would soften edges that are already exact.
      render: { clearBeforeRender: false, antialiasGL: false, autoMobileTextures: false },
      input: { keyboard: false, mouse: false, touch: false, gamepad: false },
      audio: { noAudio: true },
      autoFocus: false,
      banner: false,
      scene: {
        update(this: Phaser.Scene) {
          renderer ??= new PhaserRenderer(this);
          onFrame(renderer);
        },
      },
    });
  }

  /**
   * Sizes the canvas for a game's view and a level; with a character's height, the view may be cropped. The same screen
   * comes back for as long as nothing has changed.
   */
  fit(view: Size, level: Size, characterHeight?: number): Screen {
    const { available, screen: last } = this;
    const most = this.accelerated ? MOST_PIXELS.gpu : MOST_PIXELS.software;
    const screen = fitScreen(
      available,
      Math.min(devicePixelRatio, Math.sqrt(most / (available.width * available.height))),
      view,
      level,
      characterHeight ? { outer: this.outer, characterHeight } : undefined,
    );
    if (last && JSON.stringify(last) === JSON.stringify(screen)) return last;
    this.screen = screen;
    this.game.scale.resize(screen.width, screen.height);
    for (const { style } of [this.viewport, this.game.canvas]) {
      style.width = `${screen.width / screen.density}px`;
      style.height = `${screen.height / screen.density}px`;
    }
    return screen;
  }

  destroy(): void {
    this.observer.disconnect();
    this.game.destroy(true);
  }
}

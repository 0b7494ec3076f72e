import { Sign } from "../../shared/components/sign.ts";
import type { LevelData } from "../../shared/format/game.ts";
import type { Controls } from "../input/controls.ts";
import type { LevelView } from "../world/level-view.ts";
import type { ImageCache } from "./art/images.ts";
import { Camera } from "./camera/camera.ts";
import { boxOf, centreOf, overlap } from "./camera/geometry.ts";
import type { Box, Screen } from "./camera/transform.ts";
import type { Frame, Renderer } from "./canvas/renderer.ts";
import { type EffectContext, Effects } from "./effects.ts";
import { Feedback } from "./feedback/feedback.ts";
import { lineWithTotal } from "./feedback/totals.ts";
import type { PlayHost } from "./hud/host.ts";
import type { Hud } from "./hud/hud.tsx";
import { nearestSign, phrases } from "./hud/signs.ts";
import { backdropLayer } from "./layers/backdrops.ts";
import { sceneryLayer } from "./layers/scenery.ts";
import { ObjectArt } from "./objects/object-art.ts";
import { settingsOf } from "./objects/settings.ts";
import { renderStateOf, type SpriteInstance, VisibleSprites } from "./objects/visible-sprites.ts";
import { debugRows, drawBoxes } from "./overlays/debug.ts";
import { drawHealthBars, headroom } from "./overlays/health-bars.ts";
import { PlayerLabels } from "./overlays/player-labels.ts";
import type { Speaker } from "./sound/speaker.ts";

/** The weight of each new frame in the frame rate shown. */
const RATE_SMOOTHING = 0.05;

/** How far from the screen a static entity may be and yet matter: by its picture, its sign, or joining one in sight. */
function staticReach({ presets, level }: LevelData): number {
  const reaches = [...presets, ...level.variants].map((preset) => {
    const { width = 0, height = 0, offset } = preset.sprite ?? {};
    return Math.max(
      Math.max(width, height) + Math.hypot(offset?.x ?? 0, offset?.y ?? 0),
      settingsOf(preset, Sign)?.range ?? 0,
    );
  });
  return reaches.reduce((most, reach) => Math.max(most, reach), 1);
}

/** One level on screen. Each frame is drawn anew from the view, in the order that `draw` reads. */
export class LevelScene {
  /** What the last frame drew. */
  drawn?: Frame & { instances: readonly SpriteInstance[] };
  private readonly camera: Camera;
  private readonly sprites: VisibleSprites;
  private readonly art: ObjectArt;
  private readonly effects: Effects;
  private readonly feedback: Feedback;
  private readonly labels: PlayerLabels;
  private readonly layers: ((frame: Frame) => void)[];
  private frameSeconds = 1 / 60;

  constructor(
    readonly view: LevelView,
    imageCache: ImageCache,
    private readonly host: PlayHost,
    private readonly hud: Hud,
    speaker: Speaker,
    private readonly controls: Pick<Controls, "hold">,
  ) {
    const { config, level } = view.data;
    const { layers = [], pictures = [] } = level.scenery ?? {};
    this.camera = new Camera(view);
    this.sprites = new VisibleSprites(view, staticReach(view.data));
    this.art = new ObjectArt(imageCache);
    this.effects = new Effects(config, imageCache, speaker, host);
    this.feedback = new Feedback(view, host);
    this.labels = new PlayerLabels(view, host);
    this.layers = [
      ...config.background.map((backdrop) => backdropLayer(backdrop, imageCache, config.view)),
      ...layers.map((layer) => sceneryLayer(layer, pictures, imageCache)),
    ];
  }

  /** `now` is in seconds since the first frame. */
  draw(renderer: Renderer, screen: Screen, now: number): void {
    const { view, effects, host } = this;
    const seconds = now - (this.drawn?.now ?? now);
    this.frameSeconds += (seconds - this.frameSeconds) * RATE_SMOOTHING;
    const transform = this.camera.follow(screen, seconds, effects.shake.offset(now));
    const frame = { renderer, transform, now };
    const shown = boxOf(transform.area);
    this.sprites.update(transform.area, now);
    this.runEffects({ now, shown, listener: centreOf(view.focus ?? shown) });

    const instances = this.sprites.instances(now);
    for (const layer of this.layers) layer(frame);
    // One's own character is never hidden behind another's.
    const focus = instances.findLast(({ body }) => body === view.focus);
    for (const instance of instances) if (instance !== focus) this.drawInstance(frame, instance);
    if (focus) this.drawInstance(frame, focus);
    effects.particles.draw(frame);
    drawHealthBars(frame, view.renderStates);
    this.labels.draw(frame, seconds);
    if (host.debug()) drawBoxes(frame, instances, view);
    this.updateHud(frame, instances);
    this.drawn = { ...frame, instances };
  }

  private drawInstance(frame: Frame, instance: SpriteInstance): void {
    const seat = renderStateOf(instance)?.seat ?? -1;
    this.art.draw(frame, instance, seat < 0 ? undefined : this.host.seat(seat)?.color);
  }

  private runEffects(context: EffectContext): void {
    for (const effect of this.view.takeEffects()) {
      if (effect.action === "animate") this.sprites.animate(effect, context.now);
      else if (effect.action === "knockout" || effect.action === "held") this.feedback.notices.add(effect, context.now);
      else this.effects.run(effect, context);
    }
    this.feedback.celebrate(
      context.now,
      (name) => this.effects.sound(name, context.listener, context),
      (name, at) => this.effects.burst(name, at, context),
    );
    for (const { animation, body } of this.sprites.takeStarted())
      this.effects.runAnimationEffects(animation, body, context);
  }

  private updateHud({ transform, now }: Frame, instances: readonly SpriteInstance[]): void {
    const { view, host, hud } = this;
    const sign = view.focus && nearestSign(instances, view.focus);
    const debug = host.debug();
    const { hold } = this.controls;
    hud.show({
      ...this.feedback.content(now),
      hold: hold && { text: host.text("feedback.hold", { action: host.actionName(hold.action) }), share: hold.share },
      stats: view.readings.map((reading) => lineWithTotal(reading, view.data, host)),
      lines: this.effects.lines(now).map(({ id, text, values }) => ({ id, phrases: phrases(text, host, values) })),
      sign: sign && phrases(sign.text, host, view.signValues(sign.text, sign.body.entity)),
      debug: debug && debugRows(view, debug, 1 / this.frameSeconds),
    });
    const inCssPixels = (body: Box): Box => {
      const { x, y, width, height } = transform.box(body);
      const { density } = transform.screen;
      return { x: x / density, y: y / density, width: width / density, height: height / density };
    };
    const character = view.focus && { ...view.focus, height: headroom(view.focus) };
    const goals = this.feedback.goals.filter((goal) => overlap(goal, boxOf(transform.area)));
    const subjects = [character ?? [], goals].flat().map(inCssPixels);
    hud.arrange(subjects, sign && character && inCssPixels(spanning(sign.body, character)));
  }
}

/** A sign's box, reaching up and down as far as its reader does. */
function spanning(sign: Box, reader: Box): Box {
  const y = Math.min(sign.y, reader.y);
  return { x: sign.x, y, width: sign.width, height: Math.max(sign.y + sign.height, reader.y + reader.height) - y };
}
